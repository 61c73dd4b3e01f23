// The cipher that hides spoilers.

/** Moves each ASCII letter 13 places along the alphabet. */
export function rot13(text: string): string {
  return text.replace(
    /[a-z]/gi,
    (letter) => String.fromCharCode(letter.charCodeAt(0) + (/[a-m]/i.test(letter) ? 13 : -13)),
  );
}
