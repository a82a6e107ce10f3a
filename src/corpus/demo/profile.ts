import { fullSentence } from './wording.js';

type Field = (...headings: string[]) => string;

/** A sentence with `@` for the country and `%` for the value, then the headings of the field that holds the value. */
type Template = readonly [sentence: string, ...headings: string[]];

const GOVERNMENT: readonly Template[] = [
  ['The capital of @ is %', 'Capital', 'name'],
  ['The full name of @ is %', 'Country name', 'conventional long form'],
  ['The local name of @ is %', 'Country name', 'local short form'],
  ['@ was formerly called %', 'Country name', 'former'],
  ['The form of government of @ is %', 'Government type'],
  ['The status of @ is %', 'Dependency status'],
  ['The chief of state of @ is %', 'Executive branch', 'chief of state'],
  ['The head of government of @ is %', 'Executive branch', 'head of government'],
  ['The independence of @ dates from %', 'Independence'],
];

const GEOGRAPHY: readonly Template[] = [
  ['The area of @ is %', 'Area', 'total'],
  ['The climate of @ is %', 'Climate'],
  ['The terrain of @ is %', 'Terrain'],
  ['The highest point of @ is %', 'Elevation extremes', 'highest point'],
  ['The natural resources of @ are %', 'Natural resources'],
];

const PEOPLE: readonly Template[] = [
  ['The population of @ is %', 'Population'],
  ['The languages spoken in @ are %', 'Languages'],
  ['The religions of @ are %', 'Religions'],
  ['The ethnic groups of @ are %', 'Ethnic groups'],
];

const ECONOMY: readonly Template[] = [
  ['The farms of @ produce %', 'Agriculture - products'],
  ['The industries of @ are %', 'Industries'],
  ['@ exports %', 'Exports - commodities'],
];

const TAKES_ARTICLE = /^(United |Netherlands|Philippines|US$|UK$|UAE$)| (Republic|Islands|Ocean|Union|Strip|Bank)$/;

function inSentence(name: string): string {
  return TAKES_ARTICLE.test(name) ? `the ${name}` : name.replace(/^The /, 'the ');
}

/** The Factbook sets surnames in capitals, and parts paragraphs with "++". */
function prose(text: string): string {
  return text
    .replace(/(?<=\p{Lu}\p{Ll}+[ -])\p{Lu}{5,}\b/gu, (surname) => surname[0] + surname.slice(1).toLowerCase())
    .replace(/^(?=Caribbean,|Middle East,)/, 'the ')
    .replace(/( *\+\+ *)+/g, '\n')
    .trim();
}

/** A field's value without its notes and the year of its estimate. */
function bareValue(text: string): string {
  const [value = ''] = prose(text).split(/\n|[;(] ?note\b/, 1);
  return /^(none|NA|operates)\b/.test(value) ? '' : value.replace(/ ?\((July )?\d{4}( est\.| census)?\)/, '');
}

function statements(name: string, templates: readonly Template[], field: Field): string[] {
  return templates.flatMap(([sentence, ...headings]) => {
    const value = bareValue(field(...headings));
    if (value === '' || value === name) return [];
    return fullSentence(sentence.replace(/[@%]/g, (mark) => (mark === '@' ? inSentence(name) : value)));
  });
}

/** One sentence for each neighbour, so that two neighbours are not read as bordering each other. */
function borders(name: string, list: string): string[] {
  const neighbours = list
    .replace(/\([^()]*\)/g, '')
    .split(/[\d,.]+ km[,;]?/)
    .slice(0, -1);
  return neighbours.map((neighbour) => fullSentence(`${inSentence(name)} borders ${inSentence(neighbour.trim())}`));
}

function currency(name: string, rates: string): string[] {
  const [, unit] = /^([^\d+]+?) per US dollar/.exec(rates) ?? [];
  return unit ? [`The currency of ${inSentence(name)} is ${unit}.`] : [];
}

/** A profile as prose in which each fact is a sentence that names its country. */
export function profileText(name: string, field: Field): string {
  const section = (heading: string, templates: readonly Template[]): string[] =>
    statements(name, templates, (...headings) => field(heading, ...headings));
  const kind = field('Government', 'Independence') && !field('Government', 'Dependency status') ? 'a country in' : 'in';
  const paragraphs = [
    [...section('Geography', [[`@ is ${kind} %`, 'Location']]), ...section('Government', GOVERNMENT)],
    [prose(field('Introduction', 'Background'))],
    [...borders(name, field('Geography', 'Land boundaries', 'border countries')), ...section('Geography', GEOGRAPHY)],
    section('People and Society', PEOPLE),
    [...currency(name, field('Economy', 'Exchange rates')), ...section('Economy', ECONOMY)],
    [prose(field('Economy', 'Economy - overview'))],
  ];
  return paragraphs
    .map((sentences) => sentences.join(' '))
    .filter(Boolean)
    .join('\n\n');
}
