import type { Job } from '../../config/options/client.js';
import { cellText } from '../../files/csv-output.js';
import { resultRow } from '../../files/result-rows.js';
import { groupBy } from '../../model/collections.js';
import type { Report, StopReason } from '../../model/report.js';
import type { AnyResult, Evidence } from '../../model/results.js';
import { percent, plural } from '../../text/figures.js';
import type { Format } from '../flags.js';
import { printJson, printRows } from '../output.js';
import { dollars, note, printWarnings } from '../terminal.js';
import { type Entry, listing } from './listing.js';

const EVIDENCE_SHOWN = 3;

const STOPS: Readonly<Record<StopReason, string>> = {
  done: '',
  dry: '; stopped when new matches dried up',
  budget: '; stopped at the budget (--max-calls, --max-cost)',
};

/** A CSV file without results still has headings, since most readers refuse an empty file. */
const CSV_HEADINGS: Readonly<Record<Job, string[]>> = {
  search: ['url', 'title', 'snippet', 'score', 'providers'],
  reverse: ['url', 'title', 'snippet', 'match', 'confidence', 'score', 'evidence'],
  federate: ['id', 'name', 'types', 'score', 'confidence', 'evidence', 'evidence_urls'],
  query: ['id_1', 'name_1', 'score', 'confidence', 'evidence', 'evidence_urls'],
};

const figure = (score: number): string =>
  Math.abs(score) < 0.01 && score !== 0 ? score.toExponential(1) : score.toFixed(2);

/** The first passage of each attribute or predicate, since each says something new. */
function firstOfEach(evidence: readonly Evidence[]): Evidence[] {
  return [...groupBy(evidence, (item) => item.attribute ?? item.predicate).values()].map(([first]) => first!);
}

function entryOf(result: AnyResult): Entry & { headings: string[] } {
  const { explanation } = result;
  if ('providers' in result) {
    const { title, url, snippet, providers } = result;
    const details = [url, snippet, providers.length > 1 ? providers.join(', ') : ''];
    return {
      headings: ['score', 'page'],
      cells: [result.score.toFixed(4)],
      title: title || url,
      details,
      evidence: [],
    };
  }
  if ('match' in result) {
    const { title, url, match, confidence, entities = [] } = result;
    const evidence = firstOfEach(result.evidence).slice(0, match ? EVIDENCE_SHOWN : 1);
    const details = [url, evidence.length > 0 ? '' : result.snippet, entities.map(({ name }) => name).join(', ')];
    const cells = [match ? 'yes' : 'no', percent(confidence)];
    return { headings: ['match', 'sure', 'page'], cells, title: title || url, details, evidence, explanation };
  }
  const [heading, cell] =
    result.confidence === undefined ? ['score', figure(result.score)] : ['sure', percent(result.confidence)];
  if ('row' in result) {
    const { name, id, types, table, row } = result;
    const columns = Object.entries(row).map(([column, value]) => `${column}: ${cellText(value)}`);
    const details = [[table, id === name ? '' : id, types[0], ...columns].filter(Boolean).join(' · ')];
    const evidence = result.evidence.slice(0, 1);
    return { headings: [heading, 'row'], cells: [cell], title: name, details, evidence, explanation };
  }
  const title = result.entities.map(({ name }) => name).join(' · ');
  const evidence = firstOfEach(result.evidence);
  return { headings: [heading, 'answer'], cells: [cell], title, details: [], evidence, explanation };
}

function printResults(job: Job, results: readonly AnyResult[], format: Format): void {
  const [first] = results;
  if (format === 'jsonl') printRows(format, results as unknown as Record<string, unknown>[]);
  else if (format === 'csv') printRows(format, results.map(resultRow), first ? undefined : CSV_HEADINGS[job]);
  else if (first) process.stdout.write(listing(entryOf(first).headings, results.map(entryOf), !('url' in first)));
}

function summary({ results, usage, stopped, estimate }: Report<AnyResult>): string {
  if (estimate)
    return `Dry run: at most ${plural(estimate.calls, 'call')} and ${dollars(estimate.cost)}. Nothing was sent.`;
  const matches = results.filter((result) => 'match' in result && result.match).length;
  const found = results.some((result) => 'match' in result)
    ? `${plural(results.length, 'result')}, ${matches} matching`
    : plural(results.length, 'result');
  const cached = usage.cached > 0 ? ` and ${usage.cached} cached` : '';
  return `${found}; ${plural(usage.calls, 'call')}${cached}, ${plural(usage.pages, 'page')} read, ${dollars(usage.cost)}${STOPS[stopped]}`;
}

/** Results go to stdout; warnings and the spend go to stderr. */
export function printReport(job: Job, report: Report<AnyResult>, format: Format): void {
  const { plan = [], estimate } = report;
  if (format === 'json') printJson(report);
  else {
    if (estimate || (format === 'table' && plan.length > 0)) {
      const steps = plan.map(({ text, reason, found }, i) => ({ step: i + 1, text, reason, ...(found && { found }) }));
      printRows(format, steps);
      if (!estimate) process.stdout.write('\n');
    }
    if (!estimate) printResults(job, report.results, format);
  }
  printWarnings(report.warnings);
  if (format === 'table' || (estimate && format !== 'json')) note(summary(report));
}
