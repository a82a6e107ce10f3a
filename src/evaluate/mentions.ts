// Trains the federation paper's mention classifier, and measures it on pages that it did not train on.
import { calibrate } from '../learn/calibrate.js';
import { isRight } from '../learn/examples.js';
import { crossFit } from '../learn/folds.js';
import { dot, MODEL_VERSION, type Model } from '../learn/model.js';
import { trainSvm } from '../learn/svm.js';
import { compareText, countBy, groupBy, mean } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import type { MentionExample } from './mentions-examples.js';

/** The paper's numbers of phrases of each kind. */
const MOST_PHRASES: Readonly<Record<string, number>> = { page: 30_000, before: 10_000, after: 10_000 };
/** A phrase that fewer pages have would be learnt by heart. */
const LEAST_PAGES = 3;
/** The classifier starts from the untrained odds, and leaves them only as far as the links demand. */
const PRIOR = { untrained: 0.25 };
const REGULARISATION_PER_EXAMPLE = 0.05;

export interface MentionTraining {
  pages: number;
  /** Labelled candidates. */
  examples: number;
  /** The share of them that is told rightly. `trained` is cross-validated by page. */
  accuracy: { trained: number; untrained: number; alwaysTrue: number };
}

const kindOf = (feature: string): string => feature.split(':', 1)[0]!;

function frequentPhrases(examples: readonly MentionExample[]): Set<string> {
  const pages = groupBy(examples, ({ group }) => group).values();
  const counts = countBy(
    [...pages].flatMap((page) => [...new Set(page.flatMap(({ features }) => Object.keys(features)))]),
  );
  const frequent = [...counts]
    .filter(([, count]) => count >= LEAST_PAGES)
    .sort(([a, m], [b, n]) => n - m || compareText(a, b));
  const byKind = groupBy(frequent, ([name]) => kindOf(name));
  return new Set([...byKind].flatMap(([kind, named]) => named.slice(0, MOST_PHRASES[kind]).map(([name]) => name)));
}

function fit(examples: readonly MentionExample[]): ReturnType<typeof trainSvm> {
  const frequent = frequentPhrases(examples);
  const isKept = ([name]: [string, number]): boolean => frequent.has(name) || !name.includes(':');
  const sparse = examples.map(({ features, label }) => ({
    features: Object.fromEntries(Object.entries(features).filter(isKept)),
    label,
  }));
  return trainSvm(sparse, { prior: PRIOR, regularisation: 10 + REGULARISATION_PER_EXAMPLE * examples.length });
}

function checkEnough(examples: readonly MentionExample[], pages: number, corpus: string): void {
  const right = examples.filter(isRight).length;
  if (pages > 1 && right > 0 && right < examples.length) return;
  const found = `${right} true and ${examples.length - right} false mentions of the table's rows, on ${pages} pages`;
  const message = `The links of ${corpus} give ${found}. Training needs both, on two pages or more, with links whose ids or titles the table has.`;
  throw new EntrawlError('invalid_input', message, { place: { file: corpus } });
}

export function trainMentionModel(examples: readonly MentionExample[], corpus: string): [Model, MentionTraining] {
  const pages = new Set(examples.map(({ group }) => group)).size;
  checkEnough(examples, pages, corpus);
  const heldOut = crossFit(examples, fit).map(({ weights, bias }, i) => {
    const { features, label, group } = examples[i]!;
    return { features: {}, label, group, score: bias + dot(weights, features) };
  });
  const { weights, bias } = fit(examples);
  const { slope, bias: shift } = calibrate(heldOut);
  const calibrations = crossFit(heldOut, calibrate);
  const accuracyOf = (isTrue: (i: number) => boolean): number =>
    mean(examples.map((example, i) => Number(isTrue(i) === isRight(example))));
  const accuracy = {
    trained: accuracyOf((i) => calibrations[i]!.bias + calibrations[i]!.slope * heldOut[i]!.score >= 0),
    untrained: accuracyOf((i) => examples[i]!.features.untrained! >= 0),
    alwaysTrue: accuracyOf(() => true),
  };
  const calibration = { bias: shift + slope * bias, slope };
  return [
    { format: 'entrawl-model', version: MODEL_VERSION, job: 'mentions', method: 'svm', weights, calibration },
    { pages, examples: examples.length, accuracy },
  ];
}
