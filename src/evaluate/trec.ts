import { fileFault } from '../files/faults.js';
import { sourceName } from '../files/source.js';
import { averagePrecision, type Judged, ndcgAt, precisionAt, reciprocalRank, rPrecision } from '../learn/metrics.js';
import { compareText, entryOf } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import type { Warning } from '../model/report.js';
import { quoted } from '../text/escape.js';
import type { Case } from './cases.js';
import { type Figures, meansOf } from './figures.js';
import { asField, forEachLine, LineFault, numberIn } from './lines.js';
import type { Trial } from './trial.js';

/** By query, then by document: a grade or a score. */
type Entries = Map<string, Map<string, number>>;

interface Layout {
  fields: number;
  /** Which field holds the grade or the score. */
  value: number;
  what: string;
  example: string;
}

const QRELS: Layout = { fields: 4, value: 3, what: 'grade', example: 'A qrels line looks like "301 0 doc7 1".' };
const RUN: Layout = { fields: 6, value: 4, what: 'score', example: 'A run line looks like "301 Q0 doc7 1 9.5 tag".' };

const MEASURES = {
  map: averagePrecision,
  recip_rank: reciprocalRank,
  P_10: (judged: Judged) => precisionAt(judged, 10),
  Rprec: rPrecision,
  ndcg_cut_10: (judged: Judged) => ndcgAt(judged, 10),
};

async function readEntries(file: string, layout: Layout): Promise<Entries> {
  const entries: Entries = new Map();
  await forEachLine(file, (line) => {
    if (line.startsWith('#')) return;
    const fields = line.split(/\s+/);
    // A run's lines may go on. Qrels' may not, which also catches the two files given the wrong way round.
    const extra = layout === QRELS && fields[layout.fields]?.startsWith('#') === false;
    if (fields.length < layout.fields || extra) throw new LineFault(layout.example);
    const [query, , document] = fields as [string, string, string];
    const documents = entryOf(entries, query, () => new Map<string, number>());
    if (documents.has(document)) throw new LineFault(`Query ${quoted(query)} lists ${quoted(document)} twice.`);
    documents.set(document, numberIn(fields[layout.value]!, layout.what));
  });
  if (entries.size === 0) throw fileFault({ file: sourceName(file) }, `it has no entries. ${layout.example}`);
  return entries;
}

/** The rank column is ignored: results go by score, and ties by document id, both falling. */
function judge(grades: ReadonlyMap<string, number>, scores: ReadonlyMap<string, number> = new Map()): Judged {
  const ordered = [...scores].sort(([a, aScore], [b, bScore]) => bScore - aScore || compareText(b, a));
  return {
    ranked: ordered.map(([document]) => grades.get(document) ?? 0),
    known: [...grades.values()].filter((grade) => grade > 0),
  };
}

interface TrecScores {
  all: Figures;
  queries: Record<string, Figures>;
  warnings: Warning[];
}

/** Scores a run as trec_eval does. `complete` is its `-c`: a judged query that the run lacks counts, as 0. */
export async function scoreRun(qrelsFile: string, runFile: string, complete = false): Promise<TrecScores> {
  const qrels = await readEntries(qrelsFile, QRELS);
  const run = await readEntries(runFile, RUN);
  const ids = [...qrels.keys()].filter((id) => complete || run.has(id)).sort(compareText);
  if (ids.length === 0) throw new EntrawlError('invalid_input', `${runFile} and ${qrelsFile} have no query in common.`);
  const judged = ids.map((id) => judge(qrels.get(id)!, run.get(id)));
  const missing = qrels.size - ids.length;
  const message = `The run lacks ${missing} of the ${qrels.size} judged queries. Add --complete to count them as 0.`;
  return {
    all: { num_q: ids.length, ...meansOf(judged, MEASURES) },
    queries: Object.fromEntries(ids.map((id, index) => [id, meansOf([judged[index]!], MEASURES)])),
    warnings: missing > 0 ? [{ code: 'missing_queries', message }] : [],
  };
}

export function qrelsText(cases: readonly Case[]): string {
  const lines = cases.flatMap(({ id, answers }) =>
    [...answers.values()].map((answer) => `${asField(id)} 0 ${asField(answer)} 1\n`),
  );
  return lines.join('');
}

/** Scores count down by rank, since trec_eval would put real scores that tie in an order of its own. */
export function runText(tag: string, trials: readonly Trial[]): string {
  const lines = trials.flatMap(({ id, examples }) =>
    [...new Set(examples.map(({ answer }) => answer))].map(
      (answer, index) =>
        `${asField(id)} Q0 ${asField(answer)} ${index + 1} ${examples.length - index} ${asField(tag)}\n`,
    ),
  );
  return lines.join('');
}
