import { countBy, groupBy, sum } from '../../model/collections.js';
import { type Span, sentences } from '../../text/sentences.js';
import { stem } from '../../text/stem.js';
import { Scanner } from '../../text/tokens.js';
import type { Clause } from './clauses.js';

const SNIPPET_CHARS = 320;
/** A further sentence is added only where this much of it fits. */
const SHORTEST_PIECE = 60;
/** Sentence splitting ends a sentence at this mark, so that words of two pieces are never read as one statement. */
const GAP = ' ... ';

interface Match extends Span {
  clause: number;
}

interface Candidate extends Span {
  matches: Match[];
}

/** Where the clauses stand in a text. Porter's rules change only endings, so few words need stemming to be ruled out. */
function findMatches(text: string, clauses: readonly Clause[]): Match[] {
  const runs = clauses.flatMap((found, clause) => found.runs.map((run) => ({ run, clause })));
  const byInitial = groupBy(new Set(runs.flatMap(({ run }) => run)), (wanted) => wanted.charCodeAt(0));
  const byLastStem = groupBy(runs, ({ run }) => run.at(-1));
  const matches: Match[] = [];
  let streak: { stem: string; start: number }[] = [];
  for (const scanner = new Scanner(text); scanner.next(); ) {
    const near = byInitial.get(scanner.folded?.charCodeAt(0) ?? text.charCodeAt(scanner.start) | 32);
    const term = near ? scanner.term : '';
    if (!near?.some((wanted) => term.startsWith(wanted.slice(0, -2)))) {
      if (streak.length > 0) streak = [];
      continue;
    }
    streak.push({ stem: stem(term), start: scanner.start });
    for (const { run, clause } of byLastStem.get(streak.at(-1)!.stem) ?? []) {
      const first = streak.length - run.length;
      if (run.every((wanted, i) => streak[first + i]?.stem === wanted)) {
        matches.push({ clause, start: streak[first]!.start, end: scanner.end });
      }
    }
  }
  return matches;
}

function candidatesOf(text: string, matches: readonly Match[]): Candidate[] {
  let next = 0;
  return sentences(text).map(({ start, end }) => {
    const first = next;
    while (next < matches.length && matches[next]!.end <= end) next++;
    return { start, end, matches: matches.slice(first, next) };
  });
}

/** What the clauses among these matches are worth, each counted once. */
function worth(matches: readonly Match[], weights: ReadonlyMap<number, number>): number {
  return sum([...new Set(matches.map(({ clause }) => clause))].map((clause) => weights.get(clause)!));
}

/** The stretch of a sentence, of at most `room` characters and in whole words, whose matches are worth most. */
function clip(text: string, sentence: Candidate, room: number, weights: ReadonlyMap<number, number>): Span {
  if (sentence.end - sentence.start <= room) return sentence;
  const starts = [sentence.start, ...sentence.matches.map(({ start }) => start - Math.floor(room / 4))];
  const windows = starts.map((wanted) => {
    const start = Math.max(sentence.start, Math.min(wanted, sentence.end - room));
    const inside = sentence.matches.filter((match) => match.start >= start && match.end <= start + room);
    return { start, value: worth(inside, weights) };
  });
  const { start } = windows.reduce((best, other) => (other.value > best.value ? other : best));
  const piece = text.slice(start, start + room);
  const head = start > sentence.start ? (/^\S{0,15}\s|^[\udc00-\udfff]/.exec(piece)?.[0].length ?? 0) : 0;
  const tail = start + room < sentence.end ? (/\s\S{0,15}$|[\ud800-\udbff]$/.exec(piece)?.[0].length ?? 0) : 0;
  return { start: start + head, end: start + room - tail };
}

/**
 * The sentences that best show the query, in the page's order. A word that is rare in the page is worth more, one that
 * is already shown is worth little, and of equal sentences the earlier wins, so that the page's opening fills any room.
 */
export function snippet(text: string, clauses: readonly Clause[]): string {
  const matches = findMatches(text, clauses);
  const counts = countBy(matches.map(({ clause }) => clause));
  const weights = new Map([...counts].map(([clause, count]) => [clause, 1 + 1 / count]));
  const left = candidatesOf(text, matches).filter((candidate, i) => i < 3 || candidate.matches.length > 0);
  const pieces: Span[] = [];
  for (let room = SNIPPET_CHARS; room >= SHORTEST_PIECE && left.length > 0; ) {
    const values = left.map((candidate) => worth(candidate.matches, weights));
    const [best] = left.splice(
      values.reduce((top, value, i) => (value > values[top]! ? i : top), 0),
      1,
    ) as [Candidate];
    const piece = clip(text, best, room, weights);
    pieces.push(piece);
    room -= piece.end - piece.start + GAP.length;
    for (const { clause } of best.matches) weights.set(clause, 0.1);
  }
  pieces.sort((a, b) => a.start - b.start);
  const follows = (i: number): boolean => text.slice(pieces[i - 1]!.end, pieces[i]!.start) === ' ';
  return pieces.map(({ start, end }, i) => (i === 0 ? '' : follows(i) ? ' ' : GAP) + text.slice(start, end)).join('');
}
