import { EntrawlError, type ErrorCode } from '../model/errors.js';
import { quoted } from '../text/escape.js';
import { terms } from '../text/tokens.js';

/** A mistake at an offset of a query. */
export function queryError(
  source: string,
  at: number,
  problem: string,
  code: ErrorCode = 'invalid_query',
): EntrawlError {
  const lines = source.slice(0, at).split(/\r\n?|\n/);
  const place = { line: lines.length, column: [...lines.at(-1)!].length + 1 };
  const where = /[\r\n]/.test(source.trim()) ? `line ${place.line}, column` : 'column';
  return new EntrawlError(code, `Query, ${where} ${place.column}: ${problem}`, { place });
}

/** White space and comments: from `//` or `--` to the end of the line, and between the marks of a block comment. */
const BLANK = /\s+|(?:\/\/|--).*|\/\*[\s\S]*?\*\//y;
export const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*(?:-[\p{L}\p{N}][\p{L}\p{M}\p{N}_]*)*/uy;

/** Word processors turn either quote of a pair, so any of a family closes a phrase. */
const QUOTE_FAMILIES = ['"“”„«»', "'‘’"];

/** Any text as one literal phrase. */
export function quotePhrase(text: string): string {
  return `"${text.replace(new RegExp(`[\\\\${QUOTE_FAMILIES[0]}]`, 'g'), '\\$&')}"`;
}

/** A cursor over a query. It always rests at the start of something that is not blank. */
export class Reader {
  readonly source: string;
  at = 0;
  /** Where the last thing taken ended. */
  end = 0;

  constructor(source: string) {
    this.source = source;
    this.moveTo(0);
  }

  get done(): boolean {
    return this.at === this.source.length;
  }

  /** What a sticky pattern matches here. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source)?.[0];
  }

  take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found !== undefined) this.moveTo(this.at + found.length);
    return found;
  }

  expect(pattern: RegExp, what: string): string {
    return this.take(pattern) ?? this.unexpected(what);
  }

  takeKeyword(keyword: string): boolean {
    return this.peek(WORD)?.toUpperCase() === keyword && this.take(WORD) !== undefined;
  }

  /** A quoted phrase, in which a backslash makes the next character literal. */
  takePhrase(): string | undefined {
    const { source, at } = this;
    const quotes = this.done ? undefined : QUOTE_FAMILIES.find((family) => family.includes(source[at]!));
    if (!quotes) return undefined;
    let end = at + 1;
    while (end < source.length && !quotes.includes(source[end]!)) end += source[end] === '\\' ? 2 : 1;
    if (end >= source.length) this.fail('this phrase has no closing quote.');
    const phrase = source.slice(at + 1, end).replace(/\\([\s\S])/g, '$1');
    if (terms(phrase).length === 0) this.fail('this phrase has no letters or digits to look for.');
    this.moveTo(end + 1);
    return phrase;
  }

  /** An optional `LIMIT n` and semicolon, then the end. `instead` names what else could have followed. */
  finish(instead: string): { limit?: number } {
    const limited = this.takeKeyword('LIMIT');
    const limit = limited ? Number(this.expect(/0*[1-9]\d{0,8}\b/y, 'a number above 0 after LIMIT')) : undefined;
    this.take(/;/y);
    if (!this.done) this.unexpected(`${limited ? '' : `${instead} or `}the end of the query`);
    return limited ? { limit } : {};
  }

  unexpected(what: string): never {
    const found = this.peek(WORD) ?? this.peek(/[\s\S]/uy);
    return this.fail(`expected ${what}, but ${found === undefined ? 'the query ends' : `found ${quoted(found)}`}.`);
  }

  fail(problem: string, at: number = this.at): never {
    throw queryError(this.source, at, problem);
  }

  private moveTo(end: number): void {
    this.end = end;
    this.at = end;
    for (let blank = this.peek(BLANK); blank; blank = this.peek(BLANK)) this.at += blank.length;
  }
}
