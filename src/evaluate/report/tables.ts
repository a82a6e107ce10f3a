import { max } from '../../model/collections.js';
import { escapeHtml } from '../../text/escape.js';
import type { Comparison, Score } from '../compare.js';
import type { FeatureFigures } from '../experiments.js';
import { differenceText, intervalText } from '../figures.js';

const HEADINGS: Readonly<Record<string, string>> = {
  map: 'MAP',
  mrr: 'MRR',
  ndcg: 'nDCG',
  p: 'P',
  rprec: 'R-precision',
  recall: 'Recall',
  f1: 'F1 of matches',
  calibrationError: 'Calibration error',
  falseMatches: 'False matches',
  calls: 'Calls',
};

const headingOf = (figure: string): string => figure.replace(/^\w+/, (name) => HEADINGS[name] ?? name);

/** A row is its name, as text, and then its cells, as HTML. */
function table(headings: readonly string[], rows: readonly [name: string, ...cells: string[]][]): string {
  const head = headings.map((heading) => `<th scope="col">${escapeHtml(heading)}</th>`).join('');
  const body = rows.map(
    ([name, ...cells]) =>
      `<tr><th scope="row">${escapeHtml(name)}</th>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`,
  );
  return `<div class="table"><table><thead><tr>${head}</tr></thead><tbody>\n${body.join('\n')}\n</tbody></table></div>`;
}

function figureCell(score: Score, figure: string, rivals: readonly Score[]): string {
  const value = score.figures[figure];
  if (value === undefined) return '';
  if (!(figure in score.intervals)) return value.toFixed(figure === 'calls' ? 1 : 3);
  const values = rivals.map(({ figures }) => figures[figure]!);
  const isBest = value === max(values) && values.some((other) => other < value);
  const text = isBest ? `<b>${value.toFixed(3)}</b>` : value.toFixed(3);
  return `${text}<small>${intervalText(score.intervals[figure])}</small>`;
}

export function scoreTable(what: string, scores: readonly Score[], figures: readonly string[]): string {
  return table(
    [what, ...figures.map(headingOf)],
    scores.map((score) => [score.name, ...figures.map((figure) => figureCell(score, figure, scores))]),
  );
}

export function differenceTable([first, ...others]: Comparison['rankers']): string {
  const verdict = ([low, high] = [0, 0]): string => (low > 0 ? 'better' : high < 0 ? 'worse' : 'no clear difference');
  return table(
    [`Against ${first!.name}`, 'MAP, case by case', 'Verdict'],
    others.map(({ name, difference }) => [name, differenceText(difference!), verdict(difference!.interval)]),
  );
}

export function featureTable(features: readonly FeatureFigures[]): string {
  const bar = (share: number): string =>
    `${share.toFixed(3)}<span class="bar" style="--share: ${(100 * share).toFixed(1)}%"></span>`;
  return table(
    ['Feature', 'Weight', 'MAP with it alone', 'MAP without it'],
    features.map(({ feature, weight, alone, without }) => [feature, weight.toPrecision(3), bar(alone), bar(without)]),
  );
}
