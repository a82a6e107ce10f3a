import type { Reading } from './reading.js';

const OPENING = 400;
const TITLE_BREAK = /[,:|(]|\s[-–—·]\s/;
const DEFINES = /^(?: \([^()]{0,200}\))?(?:,[^.]{0,120},)? (?:is|was|are|were) /;

/**
 * What a result is a page about. `own`: its title is the name, as in `Georgia (state)` or `Ada Quill - Home`. `other`: its
 * title is something else, which it opens by defining, so the entity is only mentioned in passing.
 */
export function subjectOf(title: Reading, openings: readonly Reading[]): 'own' | 'other' | undefined {
  const head = title.text.split(TITLE_BREAK, 1)[0]!.trim();
  const [first] = title.names;
  if (first) {
    const isWhole = /^(the )?$/i.test(head.slice(0, first.start)) && first.end >= head.length;
    return isWhole && first.quality >= 0.8 ? 'own' : undefined;
  }
  if (head === '' || title.nameKeys.size > 0) return undefined;
  const defines = ({ text, names }: Reading): boolean => {
    const opening = text.slice(0, OPENING);
    const at = opening.lastIndexOf(head, 'The '.length);
    const end = at + head.length;
    // "Foo (formerly Bar) is" gives another name for the same thing.
    const verb = at < 0 ? undefined : DEFINES.exec(opening.slice(end))?.[0];
    return verb !== undefined && !(names[0] && names[0].start < end + verb.length);
  };
  return openings.some(defines) ? 'other' : undefined;
}
