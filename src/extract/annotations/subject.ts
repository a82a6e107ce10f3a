import type { Annotation } from '../../model/entity-index.js';
import { terms } from '../../text/tokens.js';
import type { Lexicon, Referent } from './lexicon.js';

/** A page names its subject within this many characters, if it opens with it. */
const OPENING = 100;
const LONGEST_TITLE = 300;

const withoutQualifier = (name: string): string => name.replace(/ ?\([^()]*\)/g, '');

/** A title's first part, before a site's name: "Ada Lovelace" in "Ada Lovelace - Wikipedia". */
const headOf = (title: string): string => title.slice(0, LONGEST_TITLE).split(/ [-–—|·] |: /, 1)[0]!;

/** The entities that a title may be the name of. "Georgia (state)" does not name "Georgia (country)". */
export function titleEntities(title: string, lexicon: Lexicon): Referent[] {
  const head = headOf(title);
  for (const name of new Set([title, head])) {
    const named = lexicon.named(name);
    if (named.length > 0) return named;
  }
  const bare = withoutQualifier(head);
  return bare === head ? [] : lexicon.named(bare).filter(({ name }) => name === withoutQualifier(name));
}

/** The mention that opens the text, if it spells most of the title. */
function openingSubject(title: string, text: string, mentions: readonly Annotation[]): Referent | undefined {
  const words = terms(withoutQualifier(headOf(title)));
  return mentions.find(({ start, end }) => {
    if (start > OPENING) return false;
    const written = new Set(terms(text.slice(start, end)));
    return words.filter((word) => written.has(word)).length > words.length / 2;
  });
}

/** The entity that a page is about: of those that its title names, the one that its text mentions most surely. */
export function findSubject(
  { title, text }: { title: string; text: string },
  candidates: readonly Referent[],
  mentions: readonly Annotation[],
): Referent | undefined {
  if (candidates.length === 0) return openingSubject(title, text, mentions);
  const weights = new Map(candidates.map(({ id }) => [id, 0]));
  for (const { id, confidence } of mentions) if (weights.has(id)) weights.set(id, weights.get(id)! + confidence);
  return candidates.reduce((best, other) => (weights.get(other.id)! > weights.get(best.id)! ? other : best));
}
