// The federation paper's partial mention (section 4): part of a name means the one entity of the page that has it.
import { memoize } from '../../model/collections.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { senses } from '../../text/wordnet.js';
import type { Compiled } from '../compiled.js';
import { isLegalSuffix } from '../names/companies.js';
import { parsePerson } from '../names/people.js';
import { sortRow } from '../names/synonyms.js';
import { isLabel, isRole, ordinariness } from '../words.js';
import { CACHED_ROWS, type Candidate, isTrue, type Match, merged } from './match.js';
import { nameAfter, nameBefore } from './neighbours.js';
import type { ScannedText } from './scanned.js';

const SEVERAL = -1;

const LONGEST_NAME_WORDS = 8;
/** Log-odds that a part of a name, standing alone, means its owner. */
const ODDS = { surname: 2.4, givenName: 1, coinedWord: 0.8, other: -Infinity } as const;
/** What a surname leaves to the rows that have it as their whole name, as the country Jordan has. */
const LEFT_TO_OTHERS = 0.15;

interface Parts {
  isPerson: boolean;
  /** For each word of the name, by its number in the lexicon. */
  odds: Map<number, number>;
}

/** Of anything but a person, only a word that is nobody else's name stands for the whole. */
function oddsOfWord(term: string, leadsOrganization: boolean): number {
  if (ordinariness(term) > 0.3 || isLabel(term) || isLegalSuffix(term)) return ODDS.other;
  return leadsOrganization || senses(term, 'noun').length === 0 ? ODDS.coinedWord : ODDS.other;
}

function partsOf(table: Compiled, row: number): Parts {
  const entity = table.entity(row);
  const { kind, spoken } = sortRow({ ...entity, name: entity.name.slice(0, 500) });
  const words = terms(spoken).filter((term) => term.length > 1 && !isStopword(term));
  const person = kind === 'person' || kind === 'unsorted' ? parsePerson(spoken) : undefined;
  const isPerson = kind === 'person' || (person !== undefined && words.every((term) => ordinariness(term) < 0.5));
  const surname = terms(person?.surname ?? '');
  const oddsOf = (term: string, i: number): number => {
    if (kind === 'product') return ODDS.other;
    if (!isPerson) return oddsOfWord(term, kind === 'organization' && i === 0);
    if (surname.includes(term)) return term === surname.at(-1) || term.length > 3 ? ODDS.surname : ODDS.other;
    return (person || i === 0) && !isRole(term) && !/^[js]r$|^[ivx]+$/.test(term) ? ODDS.givenName : ODDS.other;
  };
  const parts = terms(spoken).length > 1 && words.length <= LONGEST_NAME_WORDS ? words : [];
  return { isPerson, odds: new Map(parts.map((term, i) => [table.lexicon.wordOf(term), oddsOf(term, i)])) };
}

function doubtIn(text: ScannedText, first: number, last: number): number {
  const term = text.termAt(first);
  const ordinary = first === last ? ordinariness(term) : 0;
  const longerName = Math.max(1.2 * nameBefore(text, first, last, true), 1.4 * nameAfter(text, first, last, true));
  const unmarked = text.caseless ? 4 : text.expectsCapital(first) ? 1.5 : 0;
  return 3.6 * longerName + unmarked * ordinary + (first === last && isLabel(term) ? 1.5 : 0);
}

export class Partials {
  private readonly parts: (row: number) => Parts;

  constructor(table: Compiled) {
    this.parts = memoize((row) => partsOf(table, row), CACHED_ROWS);
  }

  /** The matches, with partial mentions of the rows `onPage` among them. */
  add(text: ScannedText, matches: Match[], onPage: ReadonlySet<number>): Match[] {
    const owners = new Map<number, number>();
    for (const row of onPage) {
      for (const word of this.parts(row).odds.keys()) if (word >= 0) owners.set(word, owners.has(word) ? SEVERAL : row);
    }
    if (owners.size === 0) return matches;
    const partials: Match[] = [];
    for (let token = 0, next = 0; token < text.count; token++) {
      while (next < matches.length && matches[next]!.last < token) next++;
      const row = owners.get(text.words[token]!) ?? SEVERAL;
      if (row === SEVERAL || !(text.caseless || text.hasCapital(token))) continue;
      const inside = matches[next] && matches[next]!.first <= token ? matches[next] : undefined;
      if (inside && isTrue(inside) && inside.last > inside.first) continue;
      const partial = this.partialAt(text, token, row);
      if (!partial) continue;
      if (inside && inside.first === partial.first && inside.last === partial.last) this.contest(text, inside, partial);
      else partials.push(partial);
      token = partial.last;
    }
    return merged(matches, partials);
  }

  private partialAt(text: ScannedText, first: number, row: number): Match | undefined {
    const { odds: oddsOf } = this.parts(row);
    let last = first;
    let best = oddsOf.get(text.words[first]!)!;
    while (
      last - first < LONGEST_NAME_WORDS &&
      oddsOf.has(text.words[last + 1]!) &&
      /^[ -]$/.test(text.gapBefore(last + 1))
    ) {
      if (!text.caseless && !text.hasCapital(last + 1)) break;
      best = Math.max(best, oddsOf.get(text.words[++last]!)!);
    }
    if (best === ODDS.other) return undefined;
    const odds = best - doubtIn(text, first, last);
    return odds < -2
      ? undefined
      : { first, last, odds, candidates: [{ row, traits: 0, odds, share: 1, partial: true }], unsettled: false };
  }

  /** Settles words that are both a partial mention and some row's whole name. */
  private contest(text: ScannedText, match: Match, partial: Match): void {
    const [own] = partial.candidates as [Candidate];
    const same = match.candidates.find(({ row }) => row === own.row);
    const isSurname = this.parts(own.row).isPerson && partial.odds > ODDS.givenName;
    const takesOver = isTrue(partial) && (!isTrue(match) || (isSurname && text.termAt(match.first - 1) !== 'in'));
    if (!takesOver) return;
    const others = match.candidates.filter((candidate) => candidate !== same);
    const left = others.length === 0 ? 0 : Math.min(LEFT_TO_OTHERS, 1 - (same?.share ?? 0));
    const total = others.reduce((shares, { share }) => shares + share, 0) || 1;
    for (const other of others) other.share *= left / total;
    match.candidates = [{ ...(same ?? own), share: 1 - left }, ...others];
    match.odds = Math.max(match.odds, partial.odds);
  }
}
