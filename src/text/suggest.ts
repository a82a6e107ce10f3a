/** Edits between two words, counting a swap of neighbours as one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = previous[j - 1]! + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(previous[j]! + 1, row[j - 1]! + 1, replaced, swapped ? older[j - 2]! + 1 : replaced));
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length]!;
}

const mostEdits = (length: number): number => (length < 4 ? 1 : Math.max(2, Math.floor(length / 3)));

/** ` Did you mean "x"?` for the closest choice, or '' when none is close. */
export function didYouMean(word: string, choices: Iterable<string>): string {
  const plain = (text: string): string => text.slice(0, 100).toLowerCase().replace(/[-_ ]/g, '');
  let best = { choice: '', distance: mostEdits(plain(word).length) + 1 };
  for (const choice of choices) {
    const distance = editDistance(plain(word), plain(choice));
    if (distance < best.distance) best = { choice, distance };
  }
  return best.choice && ` Did you mean "${best.choice}"?`;
}
