import { wordKeys } from '../../extract/record/words.js';
import type { Answer } from '../../model/session.js';
import type { Keyword } from './keywords.js';
import type { Prospect } from './order.js';

/** What one query brought. */
export interface Yield {
  /** None for the bare name. */
  keyword?: Keyword;
  status: Answer['status'];
  /** Pages that no earlier query found. */
  fresh: number;
  /** The matches among them. Where results have no text to judge, every one counts. */
  gained: number;
}

/** Queries in a row that bring no match before the search stops. */
const PATIENCE = 5;
/** The same while nothing has matched and new pages still come: the entity may lie under better-known namesakes. */
const PATIENCE_WITHOUT_MATCH = 11;
const PHRASES_A_WAVE = 3;
/** What a keyword's promise is multiplied by after a query from its field, or with one of its words. */
const HELD_BACK = 0.6;
const ENCOURAGED = 1.1;
const OVERLAPPING = 0.6;

/**
 * How many queries to send side by side. Small waves waste few calls when matches dry up; a search that has gone on
 * paying earns larger ones, which are faster.
 */
export function waveSize(sent: number): number {
  return sent < 8 ? 4 : Math.max(6, Math.ceil(sent / 4));
}

/** Whether new matches have dried up. A miss or a failure says nothing either way. */
export function isDry(yields: readonly Yield[]): boolean {
  const answered = yields.filter(({ status }) => status === 'ok');
  const barren = answered.slice(answered.findLastIndex(({ gained }) => gained > 0) + 1);
  const isSearching = barren.length === answered.length && barren.slice(-PATIENCE).some(({ fresh }) => fresh > 0);
  return barren.length >= (isSearching ? PATIENCE_WITHOUT_MATCH : PATIENCE);
}

/** The keywords still to send. */
export class Agenda {
  private readonly waiting: { prospect: Prospect; words: string[] }[] = [];
  private readonly known = new Set<string>();
  private readonly reorders: boolean;

  /** An order that the user chose is kept, whatever the answers. */
  constructor(prospects: readonly Prospect[], reorders: boolean) {
    this.reorders = reorders;
    for (const prospect of prospects) this.add(prospect);
  }

  get size(): number {
    return this.waiting.length;
  }

  /** Takes the first few phrases whose words are all new. */
  learn(phrases: readonly Prospect[]): void {
    const full = this.size + PHRASES_A_WAVE;
    for (const phrase of phrases) {
      if (this.size < full && !wordKeys(phrase.text).some((word) => this.known.has(word))) this.add(phrase);
    }
  }

  /** The most promising keywords, holding back those of a field, or with a word, that has brought nothing. */
  take(count: number, yields: readonly Yield[]): Keyword[] {
    const fields = new Map<string | undefined, number>();
    const spent = new Set<string>();
    for (const { keyword, status, gained } of yields) {
      if (keyword === undefined || status !== 'ok') continue;
      fields.set(keyword.attribute, (fields.get(keyword.attribute) ?? 1) * (gained > 0 ? ENCOURAGED : HELD_BACK));
      if (gained === 0) for (const word of wordKeys(keyword.text)) spent.add(word);
    }
    const promise = ({ prospect, words }: Agenda['waiting'][number]): number =>
      prospect.promise *
      (fields.get(prospect.attribute) ?? 1) *
      (words.some((word) => spent.has(word)) ? OVERLAPPING : 1);
    if (this.reorders) this.waiting.sort((a, b) => promise(b) - promise(a));
    return this.waiting.splice(0, count).map(({ prospect }) => prospect);
  }

  private add(prospect: Prospect): void {
    const words = wordKeys(prospect.text);
    for (const word of words) this.known.add(word);
    this.waiting.push({ prospect, words });
  }
}
