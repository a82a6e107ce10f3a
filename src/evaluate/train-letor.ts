import { type Ranking, teachesOrder } from '../learn/examples.js';
import { averagePrecision } from '../learn/metrics.js';
import type { Model } from '../learn/model.js';
import { trainRankSvm } from '../learn/ranksvm.js';
import { applyModel, trainModel, trainWithValidation } from '../learn/train.js';
import { mean } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import { type Figures, meansOf } from './figures.js';
import { readLetor } from './letor.js';
import type { Learning } from './train-cases.js';

interface LetorFiles {
  letor: readonly string[];
  validate?: string;
  test?: string;
}

type Part = 'train' | 'crossValidated' | 'validate' | 'test';

interface LetorTraining extends Partial<Record<Part, Figures>> {
  method: string;
  regularisation: number;
}

const USUAL_REGULARISATION = 10;
const REGULARISATIONS = [1000, 100, 10, 1, 0.1];

/** RankSVM is quick, and coordinate ascent starts from it, so it chooses for both. The strongest wins a tie. */
function bestRegularisation(train: readonly Ranking[], validate: readonly Ranking[]): number {
  const maps = REGULARISATIONS.map((regularisation) => {
    const weights = trainRankSvm(train, { regularisation });
    return mean(validate.map((ranking) => averagePrecision(applyModel({ weights }, ranking))));
  });
  return REGULARISATIONS[maps.indexOf(Math.max(...maps))]!;
}

/** As in LETOR's own tools, a query with no relevant row counts, as 0. The test file never affects the model. */
export async function trainOnLetor(files: LetorFiles, learning: Learning): Promise<[Model, LetorTraining]> {
  const parts = await Promise.all(files.letor.map(readLetor));
  const train = parts.flatMap(({ rankings }) => rankings);
  const [validate, test] = await Promise.all(
    [files.validate, files.test].map(async (file) => (file === undefined ? file : (await readLetor(file)).rankings)),
  );
  if (!train.some(teachesOrder)) {
    const message = `There is nothing to learn from ${files.letor.join(', ')}: no query has rows with different labels.`;
    throw new EntrawlError('invalid_input', message);
  }
  const { regularisation = validate ? bestRegularisation(train, validate) : USUAL_REGULARISATION } = learning;
  const recipe = { ...learning, regularisation, job: parts[0]?.job ?? 'letor' };
  const { model, heldOut } = validate
    ? { model: trainWithValidation(train, validate, recipe), heldOut: undefined }
    : trainModel(train, recipe);
  const measure = (rankings: readonly Ranking[]): Figures => ({
    queries: rankings.length,
    ...meansOf(rankings.map((ranking) => applyModel(model, ranking))),
  });
  return [
    model,
    {
      method: model.method,
      regularisation,
      train: measure(train),
      crossValidated: heldOut && { queries: train.length, ...meansOf(heldOut) },
      validate: validate && measure(validate),
      test: test && measure(test),
    },
  ];
}
