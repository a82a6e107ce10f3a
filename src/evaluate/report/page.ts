import type { Job } from '../../config/options/client.js';
import { groupBy } from '../../model/collections.js';
import { escapeHtml } from '../../text/escape.js';
import type { Comparison, Score } from '../compare.js';
import { VARIANTS } from '../experiments.js';
import type { Account } from '../runner.js';
import { plot } from './plot.js';
import { STYLE } from './style.js';
import { differenceTable, featureTable, scoreTable } from './tables.js';

const pair = (...parts: string[]): string => `<div class="pair">${parts.join('\n')}</div>`;

function recallPlot(scores: readonly Score[]): string {
  const series = scores.map(({ name, recallByCalls }) => ({ name, points: recallByCalls }));
  return plot('Recall against calls', 'calls for each case', series);
}

function rankersPart(rankers: Comparison['rankers']): string {
  const figures = [...new Set(rankers.flatMap((score) => Object.keys(score.figures)))];
  const isMeasure = (figure: string): boolean => figure in rankers[0]!.intervals || figure === 'calls';
  const ofConfidence = figures.filter((figure) => !isMeasure(figure));
  const confident = rankers.filter((score) => 'f1' in score.figures);
  const precision = rankers.map(({ name, precisionAtK }) => ({ name, points: precisionAtK }));
  return [
    `<p>Means over the cases (${rankers[0]!.cases}), against all known answers, with 95% bootstrap intervals.</p>`,
    scoreTable('Ranker', rankers, figures.filter(isMeasure)),
    pair(plot('Precision at k', 'k', precision), recallPlot(rankers)),
    pair(
      rankers.length > 1 ? differenceTable(rankers) : '',
      confident.length > 0 ? scoreTable('Confidence', confident, ofConfidence) : '',
    ),
  ].join('\n');
}

function experimentsPart(job: Job, experiments: Comparison['experiments']): string {
  const parts = [...groupBy(experiments, ({ experiment }) => experiment)].map(
    ([name, scores]) =>
      `<h3>${escapeHtml(name)}</h3>${pair(scoreTable('Variant', scores, ['recall', 'map', 'calls']), recallPlot(scores))}`,
  );
  const names = [...new Set(VARIANTS[job].map(({ experiment }) => experiment))].join(', ');
  const hint = `<h3>Experiments</h3><p>Add <code>--experiments</code> to vary the ${names}. That spends calls.</p>`;
  return parts.join('\n') || (names && hint);
}

function featuresPart(features: Comparison['features']): string {
  if (features.length === 0) return '';
  return `<h3>One feature at a time</h3>
<p>The results of ${escapeHtml(features[0]!.ranker)}, put in order by each feature alone, and by all the others.</p>
${featureTable(features)}`;
}

function jobPart(job: Job, { rankers, experiments, features }: Comparison): string {
  const own = <Item extends { job: Job }>(items: Item[]): Item[] => items.filter((item) => item.job === job);
  const parts = [rankersPart(own(rankers)), experimentsPart(job, own(experiments)), featuresPart(own(features))];
  return `<section><h2>${job}</h2>\n${parts.join('\n')}</section>`;
}

function notesPart({ failed, warnings }: Account): string {
  const notes = [
    ...failed.map(({ id, message }) => `Case ${id} is left out: ${message}`),
    ...warnings.map((w) => w.message),
  ];
  return notes.length > 0
    ? `<ul class="notes">${notes.map((text) => `<li>${escapeHtml(text)}</li>`).join('')}</ul>`
    : '';
}

/** One file, with no script and nothing from outside. */
export function reportHtml(title: string, whole: Comparison & Account): string {
  const { calls, cached, cost } = whole.usage;
  const jobs = new Set(whole.rankers.map(({ job }) => job));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>entrawl eval: ${escapeHtml(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Evaluation of ${escapeHtml(title)}</h1>
<p>Calls sent: ${calls}. Replies reused: ${cached}. Cost: $${cost.toFixed(4)}. Cases that failed: ${whole.failed.length}.</p>
${notesPart(whole)}
${[...jobs].map((job) => jobPart(job, whole)).join('\n')}
</body>
</html>
`;
}
