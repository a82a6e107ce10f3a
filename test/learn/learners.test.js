import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { meanInterval } from '../../src/learn/bootstrap.js';
import { calibrate, calibrationError, matchF1 } from '../../src/learn/calibrate.js';
import { foldsOf } from '../../src/learn/folds.js';
import { averagePrecision } from '../../src/learn/metrics.js';
import { dot, sigmoid } from '../../src/learn/model.js';
import { trainRankSvm } from '../../src/learn/ranksvm.js';
import { trainSvm } from '../../src/learn/svm.js';
import { LEARNERS, trainModel } from '../../src/learn/train.js';
import { mean } from '../../src/model/collections.js';
import { seededRandom } from '../../src/model/random.js';

/** A candidate is right when `good` (in thousands) outweighs `bad`. */
function rankings(count) {
  const random = seededRandom(7);
  return Array.from({ length: count }, (_, query) => ({
    group: `q${query}`,
    examples: Array.from({ length: 20 }, () => {
      const features = { good: 1000 * random(), bad: random(), noise: random(), 'call.size': query };
      return { features, label: Number(features.good / 1000 - features.bad > 0.2) };
    }),
  }));
}

describe.each(Object.keys(LEARNERS))('%s', (method) => {
  const learn = LEARNERS[method];

  test('ranks unseen queries, whatever the units of a feature', () => {
    const { model, heldOut } = trainModel(rankings(15), { job: 'letor', method });
    expect(mean(heldOut.map(averagePrecision))).toBeGreaterThan(0.97);
    expect(Object.keys(model.weights)).toEqual(['bad', 'good', 'noise']);
    expect(Object.keys(model.calibration.weights)).toEqual(['call.size']);
  });

  test('gives the same weights every time', () => {
    expect(learn(rankings(5))).toEqual(learn(rankings(5)));
  });

  test('keeps a sign that it is given, and a weight that is held', () => {
    const weights = learn(rankings(5), { signs: { bad: 1, noise: 0 }, prior: { noise: 0.25 } });
    expect(weights.bad).toBeGreaterThanOrEqual(0);
    expect(weights.noise).toBe(0.25);
    expect(weights.good).toBeGreaterThan(0);
  });

  test('returns the prior when the labels say nothing', () => {
    const silent = [{ group: 'a', examples: [{ features: { x: 1 }, label: 0 }] }];
    expect(learn(silent, { prior: { x: 2 } })).toEqual({ x: 2 });
  });
});

test('RankSVM finds the minimum that visiting every pair gives', () => {
  const example = fc.record({ x: fc.integer({ min: -5, max: 5 }), label: fc.nat(2) });
  const property = fc.property(fc.array(example, { minLength: 2, maxLength: 12 }), (rows) => {
    const gaps = rows.flatMap((a) => rows.filter((b) => a.label > b.label).map((b) => a.x - b.x));
    const variance = mean(rows.map(({ x }) => x ** 2)) - mean(rows.map(({ x }) => x)) ** 2;
    fc.pre(gaps.length > 0 && variance > 0.5);
    const cost = (w) => mean(gaps.map((gap) => Math.max(0, 1 - w * gap) ** 2)) + (variance * w ** 2) / 2;
    const { x } = trainRankSvm([{ group: '', examples: rows.map(({ x, label }) => ({ features: { x }, label })) }]);
    expect(cost(x)).toBeLessThan(Math.min(cost(x - 0.01), cost(x + 0.01)));
  });
  fc.assert(property, { seed: 1 });
});

test('a prior outweighs a few labels, and many labels outweigh it', () => {
  const beliefs = { prior: { bad: 1 }, regularisation: 30 };
  expect(trainRankSvm(rankings(1), beliefs).bad).toBeGreaterThan(0);
  expect(trainRankSvm(rankings(60), beliefs).bad).toBeLessThan(0);
});

test('the SVM separates examples with sparse features of any name', () => {
  const rows = [
    [{ constructor: 1, capital: 1 }, 1],
    [{ capital: 1 }, 1],
    [{ constructor: 1 }, 0],
    [{}, 0],
  ];
  const { weights, bias } = trainSvm(rows.map(([features, label]) => ({ features, label })));
  expect(rows.map(([features]) => Number(bias + dot(weights, features) > 0))).toEqual([1, 1, 0, 0]);
});

test('calibration recovers the curve that made the labels', () => {
  const random = seededRandom(3);
  const examples = Array.from({ length: 5000 }, (_, index) => {
    const [score, easy] = [4 * random() - 2, index % 2];
    return { score, features: { 'call.easy': easy }, label: Number(random() < sigmoid(2 * score - 1 + easy)) };
  });
  const { bias, slope, weights } = calibrate(examples);
  expect([bias, slope, weights['call.easy']].map(Math.round)).toEqual([-1, 2, 1]);
});

test('calibration error and the F1 of matches', () => {
  const predictions = [0.9, 0.9, 0.2, 0.2].map((confidence, index) => ({ confidence, label: Number(index === 0) }));
  expect(calibrationError(predictions)).toBeCloseTo(0.3);
  expect(matchF1(predictions, 3)).toBeCloseTo(0.4);
});

test('every item is tested once, and never beside its own group in training', () => {
  const property = fc.property(fc.array(fc.record({ group: fc.string({ maxLength: 1 }) })), (items) => {
    const folds = foldsOf(items);
    expect(folds.flatMap((fold) => fold.test)).toHaveLength(items.length);
    for (const fold of folds) {
      expect(fold.train.filter((a) => fold.test.some((b) => a.group === b.group))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('a call feature that never varies keeps its prior weight', () => {
  const examples = [0, 1, 2, 3].map((score) => ({ score, features: { 'call.pages': 0.1 }, label: Number(score > 0) }));
  const prior = { bias: -3, slope: 1, weights: { 'call.pages': 2 } };
  expect(calibrate(examples, { prior }).weights).toEqual({ 'call.pages': 2 });
});

test('the bootstrap gives the normal interval, and is no surer for copies within a group', () => {
  const samples = Array.from({ length: 100 }, (_, index) => ({ group: `g${index}`, value: index % 2 }));
  const [low, high] = meanInterval(samples);
  expect(low).toBeCloseTo(0.5 - 1.96 * 0.05, 1.7);
  expect(high).toBeCloseTo(0.5 + 1.96 * 0.05, 1.7);
  expect(meanInterval([...samples, ...samples])).toEqual([low, high]);
  expect(meanInterval(samples.slice(0, 1))).toBeUndefined();
});

test('cross-validation gives up a prior only when the labels clearly do better without it', () => {
  const weightsFrom = (count, weights) =>
    trainModel(rankings(count), { job: 'letor', method: 'ranksvm', prior: { weights }, regularisations: [1e6, 1] })
      .model.weights;
  expect(weightsFrom(10, { bad: 1 }).bad).toBeLessThan(0);
  expect(weightsFrom(1, { bad: 1 }).bad).toBeCloseTo(1);
  expect(weightsFrom(10, { good: 0.001, bad: -1 }).bad).toBeCloseTo(-1);
});
