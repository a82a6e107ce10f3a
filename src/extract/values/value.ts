import type { Span } from '../../text/sentences.js';

/** A value recognised in a text. */
export interface Value extends Span {
  /** The same for every spelling. */
  value: string;
  confidence: number;
}

/** `country` says how to read local spellings. */
export type Recogniser = (text: string, country?: string) => Value[];

type Reading = Pick<Value, 'value' | 'confidence'>;

/** The matches of a global pattern that `read` accepts. */
export function scan(text: string, pattern: RegExp, read: (match: RegExpExecArray) => Reading | undefined): Value[] {
  const values: Value[] = [];
  for (const match of text.matchAll(pattern)) {
    const reading = read(match);
    if (reading) values.push({ start: match.index, end: match.index + match[0].length, ...reading });
  }
  return values;
}

export function textBefore({ input, index }: RegExpExecArray, length: number): string {
  return input.slice(Math.max(0, index - length), index);
}
