import type { CorpusDocument } from '../../model/page.js';
import { allSynsets, CATEGORY, type Synset, synset } from '../../text/wordnet.js';
import { fullSentence } from './wording.js';

const DETERMINER = /^(an?|the|one|any|either|according)\b/i;
/** A life's years, as in "(1756-1791)" or "(427-347 BC)". */
const LIFE_ENDED = /\([^()]*\d-[^()]*\)/;

function related({ pointers }: Synset, symbol: string): string[] {
  return pointers.filter((pointer) => pointer.symbol === symbol).map((pointer) => synset(pointer).words[0]!);
}

function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

function withArticle(phrase: string): string {
  if (DETERMINER.test(phrase)) return phrase;
  if (/^(\S+ )?(capital|largest|first|last|son|daughter|wife|king|queen|\d+(st|nd|rd|th)|President)\b/.test(phrase)) {
    return `the ${phrase}`;
  }
  return `${/^(?!uni|eu|uk|ur[au]|ug)[aeiou]/i.test(phrase) ? 'an' : 'a'} ${phrase}`;
}

/** WordNet lists a person's surname first; a page is better named by the full name. */
function nameOf({ words, category }: Synset): string {
  const first = words[0]!;
  return (category === CATEGORY.person && words.find((word) => word.endsWith(` ${first}`))) || first;
}

/** A gloss is a fragment, such as "Austrian composer (1732-1809)". This makes it a statement about its subject. */
function definition(name: string, { gloss, category }: Synset): string {
  const [, field, body = ''] = /^(?:\(([^()]*)\) ?)?(.*)$/.exec(gloss.replace(/[;:]? *".*$/, ''))!;
  const verb = category === CATEGORY.person && LIFE_ENDED.test(body) ? 'was' : 'is';
  return fullSentence(`${name}${field ? ` (${field})` : ''} ${verb} ${withArticle(body)}`);
}

function pageOf(entity: Synset): CorpusDocument {
  const name = nameOf(entity);
  const otherNames = entity.words.filter((word) => !name.includes(word));
  const wholes = related(entity, '#p');
  const parts = related(entity, '%p');
  const [kind] = related(entity, '@i');
  const text = [
    definition(name, entity),
    wholes.length > 0 ? fullSentence(`${name} is part of ${listed(wholes)}`) : '',
    parts.length > 0 ? fullSentence(`Parts: ${parts.join(', ')}`) : '',
    otherNames.length > 0 ? fullSentence(`Other names: ${otherNames.join(', ')}`) : '',
  ];
  return {
    url: `https://wordnet-rdf.princeton.edu/id/${String(entity.offset).padStart(8, '0')}-n`,
    title: `${name} (${kind})`,
    text: text.filter(Boolean).join(' '),
  };
}

/** A small page for each of WordNet's named entities. */
export function wordNetPages(): CorpusDocument[] {
  return [...allSynsets('noun', ' @i ')].map(pageOf);
}
