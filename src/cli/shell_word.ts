// Quoting for the shell scripts that dxvt writes.

/** `text` as one word of sh, bash or zsh. */
export function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
