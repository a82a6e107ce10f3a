// Records come from one template, so their links stand at the same path in the tree. Each such run of links is a
// candidate list, and each link's record is the most of the page that it shares with no other link of its run.
import { type Element, isTag } from 'domhandler';
import { MAX_LINKS } from '../../extract/page/limits.js';
import { entryOf, groupBy } from '../../model/collections.js';
import { markupWords, parentOf } from '../html.js';
import type { Head } from './heads.js';
import type { Outline, Span } from './outline.js';

const LONGEST_RECORD = 3000;
const MOST_LEVELS = 8;
const RECORD_NAME = /\b(result|hit|record|item|product|card|entry|listing)\b/;

export interface Region extends Head, Pick<Span, 'start' | 'end'> {
  /** The outermost element that is this record's alone. */
  top: Element;
}

const isItem = ({ name }: Element): boolean => /^(li|tr|article)$/.test(name);

/** Paths as numbers. Only the classes of a link and its parent count, since those further up often mark a record's state. */
function pathFinder(): (element: Element) => string {
  const [ids, known] = [new Map<string, number>(), new Map<Element, number>()];
  const tagPath = (element?: Element): number =>
    element
      ? entryOf(known, element, () => entryOf(ids, `${tagPath(parentOf(element))} ${element.name}`, () => ids.size + 1))
      : 0;
  const kind = (element?: Element): string =>
    element && !isItem(element)
      ? (/[^\s\d]+/.exec(element.attribs.class ?? '')?.[0] ?? '').replace(/odd|even|first|last|alt/, '')
      : '';
  return (element) => `${tagPath(element)} ${kind(element)} ${kind(parentOf(element))}`;
}

/** Heads by path. Links side by side on a line are different parts of a record, such as its title and its author. */
function runsOf(heads: readonly Head[], { spans }: Outline): Head[][] {
  const pathOf = pathFinder();
  const onLine = new Map<string, number>();
  const runs = groupBy(heads.slice(0, MAX_LINKS), ({ element }) => {
    const path = pathOf(element);
    const place = `${path} ${spans.get(element)!.line}`;
    onLine.set(place, (onLine.get(place) ?? 0) + 1);
    return `${path} ${onLine.get(place)}`;
  });
  // A picture and a title, one after the other, are one record's.
  return [...runs.values()].map((run) => run.filter(({ url }, i) => !url || url.href !== run[i + 1]?.url?.href));
}

/** Without neighbours to bound it, a record is the nearest element that is named or tagged as one, or else the block that its line starts. */
function topOf(head: Element, [before, after]: readonly (Span | undefined)[], { spans }: Outline): Element {
  const owned = [head];
  for (
    let parent = parentOf(head);
    parent && !isItem(owned.at(-1)!) && owned.length < MOST_LEVELS;
    parent = parentOf(parent)
  ) {
    const { start, end } = spans.get(parent)!;
    if (start < (before?.end ?? 0) || end > (after?.start ?? Infinity) || end - start > LONGEST_RECORD) break;
    owned.push(parent);
  }
  if (before || after) return owned.at(-1)!;
  const onItsLine = owned.filter((element) => spans.get(element)!.line === spans.get(head)!.line);
  return owned.findLast((element) => isItem(element) || RECORD_NAME.test(markupWords(element))) ?? onItsLine.at(-1)!;
}

/** A record may go on in the elements that follow, as a `dt` does in its `dd`. The last takes no more of them than the others. */
function endOf(
  top: Element,
  next: Span | undefined,
  siblings: number,
  { spans }: Outline,
): { end: number; taken: number } {
  let [{ end }, taken] = [spans.get(top)!, 0];
  for (let node = top.next; node && taken < siblings; node = node.next) {
    const span = isTag(node) ? spans.get(node) : undefined;
    if (!isTag(node) || !span) continue;
    const passesNext = span.end > (next?.start ?? Infinity);
    // Loose text before the next record, or before a line break, is still this one's.
    if (passesNext || span.aside || /^(h[1-6]|hr|form)$/.test(node.name)) return { end: span.start, taken };
    [end, taken] = [span.end, taken + 1];
  }
  const parent = parentOf(top);
  return { end: taken < siblings && parent ? Math.min(spans.get(parent)!.end, next?.start ?? Infinity) : end, taken };
}

function regionsOf(run: readonly Head[], outline: Outline): Region[] {
  const spans = run.map(({ element }) => outline.spans.get(element)!);
  let siblings = 2;
  return run.map((head, i) => {
    const top = topOf(head.element, [spans[i - 1], spans[i + 1]], outline);
    const whole = run.length === 1 && (isItem(top) || top.name === 'div');
    const { end, taken } = endOf(top, spans[i + 1], spans[i + 1] ? MOST_LEVELS : whole ? 0 : siblings, outline);
    const { start } = outline.spans.get(top)!;
    siblings = taken;
    return { ...head, top, start, end: Math.min(end, start + LONGEST_RECORD) };
  });
}

/** For each run, its lists: a run is cut where its records have different parents, as a menu and the results may. */
export function candidateLists(heads: readonly Head[], outline: Outline): Region[][][] {
  return runsOf(heads, outline).map((run) => [...groupBy(regionsOf(run, outline), ({ top }) => top.parent).values()]);
}

/** Whether the markup around a record calls it a result. */
export function isNamedResult({ element, top }: Region): boolean {
  const levels: Element[] = [];
  for (let level: Element | undefined = element; level && levels.at(-3) !== top; level = parentOf(level))
    levels.push(level);
  return levels.some(
    (level) =>
      level.name !== 'body' &&
      /\b(results?|hits?|serp|searchresults?)\b/.test(markupWords(level).replace(/\bno results?\b/, '')),
  );
}
