// Suggests what a misspelt name was meant to be.

/** Edits between two words, where swapping two neighbours counts as one. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}

/** The candidate most like `name`, or undefined if none is close enough to be of help. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    // An abbreviation is as good a hint as a single slip, but yields to one.
    const distance = wanted.length >= 3 && known !== wanted && known.startsWith(wanted)
      ? Math.min(1.5, known.length - wanted.length)
      : Math.abs(known.length - wanted.length) < least
      ? editDistance(wanted, known)
      : least;
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}
