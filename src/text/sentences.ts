export interface Span {
  start: number;
  end: number;
}

export interface Sentence extends Span {
  /** Counts from 0; a blank line starts the next. */
  paragraph: number;
}

/** Text with no punctuation at all is cut into sentences of about this many characters. */
const LONGEST_SENTENCE = 1000;

const BREAK = /\n\s*|(?:[.!?…]["'”’)\]]{0,3}[^\S\n]+|[。！？][^\S\n]*)/g;
const ABBREVIATION =
  /(?:^|[^\p{L}\d])(?:\p{L}|Mrs?|Ms|Dr|Prof|St|Mt|Ft|Jr|Sr|Gen|Col|Lt|Sgt|Capt|Gov|Sen|Rep|Rev|Hon|Inc|Ltd|Co|Corp|Bros|No|Ave|Tel|vs|ca|est|Jan|Feb|Aug|Sept?|Oct|Nov|Dec)$/u;

function endsSentence(text: string, at: number, next: number): boolean {
  if (text[at] === '\n' || text[next] === '\n' || text.startsWith('...', at - 2)) return true;
  if (/\p{Ll}/u.test(text[next] ?? '')) return false;
  return text[at] !== '.' || !ABBREVIATION.test(text.slice(Math.max(0, at - 6), at));
}

/** Splits at line breaks and closing punctuation, but not after an initial or a usual abbreviation. */
export function sentences(text: string): Sentence[] {
  const found: Sentence[] = [];
  let start = 0;
  let paragraph = 0;
  const add = (from: number, to: number): void => {
    const piece = text.slice(from, to);
    const trimmed = piece.trim();
    const offset = from + piece.length - piece.trimStart().length;
    if (trimmed !== '') found.push({ start: offset, end: offset + trimmed.length, paragraph });
  };
  const close = (end: number): void => {
    while (end - start > LONGEST_SENTENCE) {
      const cut = start + (text.slice(start, start + LONGEST_SENTENCE).lastIndexOf(' ') + 1 || LONGEST_SENTENCE);
      add(start, cut);
      start = cut;
    }
    add(start, end);
    start = end;
  };
  for (const { 0: gap, index } of text.matchAll(BREAK)) {
    if (!endsSentence(text, index, index + gap.length)) continue;
    close(index + gap.length);
    if (found.at(-1)?.paragraph === paragraph && gap.indexOf('\n') !== gap.lastIndexOf('\n')) paragraph++;
  }
  close(text.length);
  return found;
}

/** The words around a span, within its line, with the span's offsets in that passage. */
export function passage(text: string, { start, end }: Span, reach = 100): Span & { text: string } {
  const before = text.slice(Math.max(0, start - reach), start);
  const after = text.slice(end, end + reach);
  const [firstLine = ''] = after.split('\n', 1);
  const lastLine = before.slice(before.lastIndexOf('\n') + 1);
  // A side that was cut at the reach loses its broken word.
  const left = (lastLine.length === reach ? lastLine.slice(lastLine.indexOf(' ') + 1) : lastLine).trimStart();
  const right = (firstLine.length === reach ? firstLine.replace(/\s\S*$/, '') : firstLine).trimEnd();
  return { text: left + text.slice(start, end) + right, start: left.length, end: left.length + end - start };
}
