import { newFile, newFolder } from '../support/files.js';

const GIVEN = ['Ada', 'Boris', 'Clara', 'Dmitri', 'Elena', 'Farid'];
const FAMILY = ['Quill', 'Marsh', 'Okafor', 'Lindqvist'];
const NAMES = FAMILY.flatMap((family) => GIVEN.map((given) => `${given} ${family}`));

const urlOf = (name, page) => `https://${page}.example/${name.replace(' ', '-')}`;
const result = (name, page, text) => ({ url: urlOf(name, page), title: name, snippet: `${name} ${text}.` });

/** Each name has a violinist in Lisbon with two pages, below two pages about namesakes. */
export const resultsFor = (name) => [
  result(name, 'farm', 'sells tractors and ploughs'),
  result(name, 'dentist', 'has opened a dental surgery'),
  result(name, 'concert', 'is a violinist who plays in Lisbon'),
  result(name, 'festival', 'the Lisbon violinist, joins the festival'),
];

export const casesFor = (count, pages = ['concert', 'festival']) =>
  NAMES.slice(0, count).map((name) => ({
    id: name,
    entity: { name, job: 'violinist', city: 'Lisbon' },
    relevant: pages.map((page) => urlOf(name, page)),
  }));

/** The flags for a recording in which a query on the city finds one more page, and one on the job nothing new. */
export function replayFlags() {
  const serps = NAMES.flatMap((name) => [
    { query: name, results: resultsFor(name) },
    { query: `${name} violinist`, results: resultsFor(name).slice(2) },
    { query: `${name} Lisbon`, results: [result(name, 'archive', 'violinist, born in Lisbon')] },
  ]);
  const folder = newFolder();
  newFile('serps.jsonl', serps, folder);
  return ['--provider', `replay:${folder}`, '--pages', '0', '--no-cache'];
}

export const casesFlags = (cases) => ['--cases', newFile('cases.jsonl', cases)];
