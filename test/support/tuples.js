// Two small corpora for structured queries, with the papers' own questions.
import { newClient } from './client.js';
import { newFile } from './files.js';

export const QUERY_1 = `SELECT x, y
FROM   PERSON x, COMPANY y
WHERE  x:["Stanford", "graduate"]  // Predicate p1
  AND  y:["Silicon Valley"]        // Predicate p2
  AND  x, y:["found"]              // Predicate p3`;

export const PHONE_QUERY = 'ow(amazon customer service #phone)';

export const rowsOf = (namesByType) =>
  Object.entries(namesByType).flatMap(([type, names]) => names.map((name) => ({ id: name, name, types: [type] })));

/** Each text is a page on a site of its own; `[title, text]` gives it a title. */
export const pagesOf = (texts) =>
  texts.map((page, i) => {
    const [title, text] = Array.isArray(page) ? page : ['Notes', page];
    return { url: `https://site${i}.example/`, title, text };
  });

export const FOUNDERS_TABLE = rowsOf({
  PERSON: ['Jerry Yang', 'Larry Page', 'Bill Gates', 'Steve Jobs', 'Colin Marlow', 'Ric Weiland'],
  COMPANY: ['Yahoo!', 'Google', 'Microsoft', 'Pixar', 'IKEA'],
});

export const FOUNDERS = pagesOf([
  'Jerry Yang graduated from Stanford University in 1990.',
  'Stanford graduate Jerry Yang spoke at the dinner.',
  'She is a senior manager at Yahoo! in Silicon Valley.',
  'Jerry Yang co-founded Yahoo! in 1994.',
  'Larry Page met his partner while he was a graduate student in the computer science department at Stanford.',
  'Google has grown into one of the largest employers anywhere in Silicon Valley.',
  'Two years later Larry Page rented a garage and founded Google.',
  'After Ric Weiland graduated from Stanford University, Bill Gates hired him.',
  'Bill Gates founded Microsoft, which is based near Seattle.',
  'Steve Jobs founded Pixar. Pixar is a short drive from Silicon Valley.',
  'A professor at Stanford University, Colin Marlow taught her before she graduated.',
]);

export const PHONES = pagesOf([
  'Amazon customer service: (800) 201-7575. From abroad, ring (206) 266-2992.',
  'To reach Amazon customer service, dial 1.800.201.7575 at any hour.',
  'Amazon US Customer Service\nToll free\n+1 800-201-7575',
  'Amazon is good at customer service, but for eBay the number to ring is 888-749-3229.',
  'Ring 408-376-7400 for the front desk. It is not Amazon customer service.',
]);

export const namesOf = ({ results }) => results.map(({ entities }) => entities.map(({ name }) => name).join(' + '));

/** A client on its own corpus and table. */
export function corpusClient(documents, rows, options = {}) {
  const table = rows && newFile('table.jsonl', rows);
  return newClient({ providers: [`local:${newFile('corpus.jsonl', documents)}`], table, ...options });
}
