// A terminal gives two columns to an East Asian character or an emoji, and none to an accent (Unicode Annex 11).
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
const UNSEEN = /[\p{Mn}\p{Me}\p{Cf}]/u;

const columnsOf = (character: string): number => (UNSEEN.test(character) ? 0 : WIDE.test(character) ? 2 : 1);

export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += columnsOf(character);
  return width;
}

/** The first characters that fit beside an ellipsis. */
function fitting(characters: Iterable<string>, width: number): string[] {
  const kept: string[] = [];
  let used = 1;
  for (const character of characters) {
    used += columnsOf(character);
    if (used > width) break;
    kept.push(character);
  }
  return kept;
}

export function cutEnd(text: string, width: number): string {
  return widthOf(text) <= width ? text : `${fitting(text, width).join('')}…`;
}

/** Drops a word that is cut in two, too. */
export function cutStart(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const kept = fitting([...text].reverse(), width).reverse();
  return `…${kept.join('').replace(/^\S*\s/, '')}`;
}
