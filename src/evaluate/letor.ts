import { fileFault } from '../files/faults.js';
import type { Example, Ranking } from '../learn/examples.js';
import { compareText, entryOf } from '../model/collections.js';
import { quoted } from '../text/escape.js';
import { asField, forEachLine, LineFault, numberIn } from './lines.js';
import type { Trial } from './trial.js';

interface Letor {
  /** What the features are for, when entrawl exported them. */
  job?: string;
  rankings: Ranking[];
}

const MOST_GRADES = 100;
/** Sums of squares must not overflow. */
const LARGEST_VALUE = 1e100;

function parseLine(line: string, names: ReadonlyMap<string, string>): [query: string, example: Example] {
  const [label = '', query = '', ...pairs] = line.split('#', 1)[0]!.trim().split(/\s+/);
  if (!/^qid:./.test(query)) throw new LineFault('A LETOR line looks like "1 qid:7 1:0.5 2:0.25".');
  const features: Record<string, number> = {};
  for (const pair of pairs) {
    const colon = pair.indexOf(':');
    const id = pair.slice(0, Math.max(0, colon));
    if (!/^\d+$/.test(id)) throw new LineFault(`${quoted(pair)} is not a feature's number and value, as in 3:0.5.`);
    const value = numberIn(pair.slice(colon + 1), 'value');
    if (Math.abs(value) > LARGEST_VALUE)
      throw new LineFault(`${quoted(pair)} is beyond ${LARGEST_VALUE}. Scale it down.`);
    features[names.get(id) ?? id] = value;
  }
  return [query.slice('qid:'.length), { features, label: numberIn(label, 'label') }];
}

/** Reads LETOR (SVMlight) lines. A feature is named by its number, unless a comment that entrawl wrote names it. */
export async function readLetor(file: string): Promise<Letor> {
  const queries = new Map<string, Example[]>();
  const names = new Map<string, string>();
  const grades = new Set<number>();
  let job: string | undefined;
  await forEachLine(file, (line) => {
    if (line.startsWith('#')) {
      const [, key, name] = /^# entrawl (job|\d+) (.+)$/.exec(line) ?? [];
      if (key === 'job') job = name;
      else if (key) names.set(key, name!);
      return;
    }
    const [query, example] = parseLine(line, names);
    if (grades.add(example.label).size > MOST_GRADES) {
      throw new LineFault(`There are more than ${MOST_GRADES} different labels. Round them to a few grades.`);
    }
    entryOf(queries, query, () => []).push(example);
  });
  if (queries.size === 0) throw fileFault({ file }, 'there are no LETOR lines in it.');
  return { job, rankings: [...queries].map(([group, examples]) => ({ group, examples })) };
}

/** Other tools want numbers for features and queries, so comments carry the names. */
export function letorText(job: string, trials: readonly Trial[]): string {
  const seen = new Set<string>();
  for (const { examples } of trials) for (const { features } of examples) for (const name in features) seen.add(name);
  const names = [...seen].sort(compareText);
  const header = [`# entrawl job ${job}`, ...names.map((name, index) => `# entrawl ${index + 1} ${name}`)];
  const lines = trials.flatMap(({ id, examples }, query) =>
    examples.map(({ label, features, answer }) => {
      const values = names.map((name, index) => `${index + 1}:${features[name] ?? 0}`);
      return `${label} qid:${query + 1} ${values.join(' ')} # ${asField(id)} ${asField(answer)}`;
    }),
  );
  return `${[...header, ...lines].join('\n')}\n`;
}
