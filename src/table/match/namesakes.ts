// Tells apart the rows that share a name, by what their other columns have in common with the text around it.
import { lazy, memoize, sum } from '../../model/collections.js';
import type { Entity } from '../../model/table.js';
import { backgroundIdf } from '../../text/background.js';
import { stem } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { type Synset, senses, synset } from '../../text/wordnet.js';
import type { Compiled } from '../compiled.js';
import { detailsOf } from '../row-text.js';
import { FORM, formOf } from '../trie/traits.js';
import { CACHED_ROWS, type Candidate, isTrue, type Match, shareOut } from './match.js';
import type { ScannedText } from './scanned.js';

/** Tokens on each side of a match that count as its context. */
const REACH = 25;
/** A word elsewhere in the opening of the page counts this much, beside 1 for the word next door. */
const PAGE_WEIGHT = 0.12;
const PAGE_TOKENS = 500;
const MOST_DETAIL_WORDS = 300;
const MOST_RELATIVES = 30;

/** Log-odds for a row that the page names in full elsewhere, and for one that is spelled exactly as the text. */
const ON_PAGE = 4;
const SAME_SPELLING = 1;
const ALIAS = -0.3;
const SYNONYM = -1;
/** A match with lower odds, such as most uses of "in" for Indiana, is not worth the reading of its context. */
const HOPELESS = -4;

interface Profile {
  names: string[];
  /** How much each stem of the row's text says for it. */
  weights: Map<string, number>;
  fame: number;
}

/** The synset of a row that has a WordNet id, as those of the default table do. */
function synsetOf({ id, name }: Entity): Synset | undefined {
  const sense = /^wn:\d{8}$/.test(id) && senses(name, 'noun').find(({ offset }) => offset === Number(id.slice(3)));
  return sense ? synset(sense) : undefined;
}

/** How much likelier a row is to be meant, before any context: by its population, or by its links in WordNet. */
function fameOf({ row }: Entity, sense: Synset | undefined): number {
  const population = Number(Object.entries(row).find(([heading]) => /^population$/i.test(heading))?.[1]);
  return population > 1 ? 0.4 * Math.log(Math.min(population, 1e10)) : 0.7 * Math.log(sense?.pointers.length ?? 1);
}

function stemsOf(texts: readonly string[]): string[] {
  const words = terms(texts.join('\n')).filter((term) => !isStopword(term));
  return [...new Set(words.slice(0, MOST_DETAIL_WORDS).map(stem))];
}

function profileOf(entity: Entity): Profile {
  const names = [entity.name, ...entity.aliases];
  const sense = synsetOf(entity);
  const own = stemsOf([...names, detailsOf(entity)]);
  const partsAndWholes = sense?.pointers.filter(({ symbol }) => symbol[1] === 'p').slice(0, MOST_RELATIVES) ?? [];
  const stems = [...own, ...stemsOf(partsAndWholes.map((pointer) => synset(pointer).words[0]!))];
  // A long description shares more words with any text by chance.
  const scale = 0.55 / Math.sqrt(Math.max(1, own.length / 25));
  const weights = new Map(stems.map((word) => [word, scale * Math.min(10, backgroundIdf(word))]));
  return { names, weights, fame: fameOf(entity, sense) };
}

/** The stems around a match, each with the weight of its nearest use. Another sentence counts half. */
function contextOf(text: ScannedText, { first, last }: Match): Map<string, number> {
  const context = new Map<string, number>();
  for (const step of [-1, 1]) {
    let token = step < 0 ? first - 1 : last + 1;
    for (let distance = 0, sentence = 1; distance < REACH && text.has(token); distance++, token += step) {
      if (text.opensSentence(step < 0 ? token + 1 : token)) sentence = 0.5;
      const word = text.stemAt(token);
      context.set(word, Math.max(context.get(word) ?? 0, sentence / (1 + distance / 4)));
    }
  }
  return context;
}

export class Namesakes {
  private readonly profile: (row: number) => Profile;

  constructor(table: Compiled) {
    this.profile = memoize((row) => profileOf(table.entity(row)), CACHED_ROWS);
  }

  /** Shares each match out among its rows. `onPage` holds the rows that the page is sure to mention. */
  settle(text: ScannedText, matches: readonly Match[], onPage: ReadonlySet<number>, doubtfulToo: boolean): void {
    const page = lazy(
      () => new Set(Array.from({ length: Math.min(text.count, PAGE_TOKENS) }, (_, i) => text.stemAt(i))),
    );
    const pageFit = memoize((row: number) =>
      sum(Array.from(this.profile(row).weights, ([word, weight]) => (page().has(word) ? weight : 0))),
    );
    for (const match of matches) {
      if (match.candidates.length === 1 || !(doubtfulToo || isTrue(match))) continue;
      const context = match.odds < HOPELESS ? new Map<string, number>() : contextOf(text, match);
      const written = text.text.slice(text.starts[match.first], text.ends[match.last]);
      const scores = match.candidates.map((candidate) => {
        const fit = PAGE_WEIGHT * pageFit(candidate.row) + (onPage.has(candidate.row) ? ON_PAGE : 0);
        return fit + this.score(candidate, written, context);
      });
      shareOut(match.candidates, scores);
    }
  }

  private score({ row, traits, odds }: Candidate, written: string, context: ReadonlyMap<string, number>): number {
    const { names, weights, fame } = this.profile(row);
    let fit = 0;
    for (const [word, nearness] of context) fit += nearness * (weights.get(word) ?? 0);
    const form = formOf(traits) === FORM.name ? 0 : formOf(traits) === FORM.alias ? ALIAS : SYNONYM;
    const isSpelledSo = names.some(
      (name) => name === written || name.startsWith(`${written} (`) || name.startsWith(`${written},`),
    );
    return odds + form + fame + fit + (isSpelledSo ? SAME_SPELLING : 0);
  }
}
