import fc from 'fast-check';

/** Made-up words, so that no stemmer or dictionary joins any two, and two function words, which have no lists. */
const WORDS = ['blick', 'dax', 'fep', 'wug', 'of', 'the'];
const TYPES = ['RED', 'GREEN', 'BLUE'];

/** Some rows have two types, and one has none. */
export const TABLE = ['RED', 'RED', 'RED GREEN', 'GREEN', 'GREEN', 'GREEN BLUE', 'BLUE', 'RED', ''].map((types, i) => ({
  id: `e${i}`,
  name: `Qua${'bcdfghjkl'[i]}ix`,
  types: types.split(' ').filter(Boolean),
}));

const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const word = fc.constantFrom(...WORDS);
const sentence = list(fc.oneof({ arbitrary: word, weight: 2 }, fc.constantFrom(...TABLE)), 2, 8);

/** A document is paragraphs of sentences of words and rows. Few numbers, so that a later batch replaces some. */
export const documents = fc.uniqueArray(
  fc.record({ number: fc.nat(11), paragraphs: list(list(sentence, 1, 3), 0, 3) }),
  { selector: ({ number }) => number, minLength: 2, maxLength: 10, size: 'max' },
);

export const queries = list(fc.constantFrom(...TYPES), 1, 3).chain((types) => {
  const names = types.map((_, i) => 'xyz'[i]);
  const phrases = list(fc.oneof({ arbitrary: list(word, 1, 1), weight: 4 }, list(word, 2, 3)), 1, 2);
  const apart = phrases.filter((found) => found.length === 1 || !found[0].some((text) => found[1].includes(text)));
  const predicate = fc.record({ variables: fc.subarray(names, { minLength: 1 }), phrases: apart });
  return fc.record({
    types: fc.constant(Object.fromEntries(names.map((name, i) => [name, types[i]]))),
    predicates: list(predicate, 1, 3).filter((all) =>
      names.every((name) => all.some((p) => p.variables.includes(name))),
    ),
    context: fc.constantFrom('sentence', 'sentence', 'sentence', 'paragraph', 'document'),
  });
});

export const urlOf = ({ number }) => `https://example.org/${number}`;

/** A corpus line. Each sentence has a line of its own, and opens with a word that no other has. */
export function written(document) {
  const mentions = [];
  let text = '';
  for (const sentences of document.paragraphs) {
    for (const tokens of sentences) {
      text += `line${document.number}x${text.length}`;
      for (const token of tokens) {
        if (token.id) mentions.push({ id: token.id, start: text.length + 1, end: text.length + 1 + token.name.length });
        text += ` ${token.name ?? token}`;
      }
      text += '.\n';
    }
    text += '\n';
  }
  return { url: urlOf(document), title: 'Untitled', text: text || '.', mentions };
}

export function ssq({ types, predicates }) {
  const from = Object.entries(types).map(([name, type]) => `${type} ${name}`);
  const where = predicates.map((p) => `${p.variables}:${JSON.stringify(p.phrases.map((words) => words.join(' ')))}`);
  return `SELECT ${Object.keys(types)} FROM ${from} WHERE ${where.join(' AND ')}`;
}

/** Each context's tokens, under the document's URL and the number of its first sentence. */
function contextsOf(document, size) {
  const { paragraphs } = document;
  const groups = {
    sentence: paragraphs.flat().map((one) => [one]),
    paragraph: paragraphs,
    document: [paragraphs.flat()],
  };
  return groups[size].map((sentences, i, all) => ({
    place: `${urlOf(document)} ${all.slice(0, i).flat().length}`,
    tokens: sentences.flatMap((tokens) => ['opening', ...tokens]),
  }));
}

/** Tries every tuple in every context. Gives the answers, and for each predicate the places of their evidence. */
export function bruteForce(corpus, { types, predicates, context }) {
  const contexts = corpus.flatMap((document) => contextsOf(document, context));
  const tuples = Object.entries(types).reduce(
    (partials, [name, type]) =>
      partials.flatMap((partial) =>
        TABLE.filter((row) => row.types.includes(type) && !Object.values(partial).includes(row.id)).map((row) => ({
          ...partial,
          [name]: row.id,
        })),
      ),
    [{}],
  );
  const holds = (tuple, { variables, phrases }, { tokens }) =>
    variables.every((name) => tokens.some((token) => token.id === tuple[name])) &&
    phrases.every((words) => tokens.some((_, at) => words.every((text, i) => tokens[at + i] === text)));
  const answers = tuples.filter((tuple) => predicates.every((p) => contexts.some((found) => holds(tuple, p, found))));
  return {
    answers: answers.map((tuple) => Object.values(tuple).join()).sort(),
    places: predicates.map((p) =>
      contexts.filter((found) => answers.some((tuple) => holds(tuple, p, found))).map(({ place }) => place),
    ),
  };
}
