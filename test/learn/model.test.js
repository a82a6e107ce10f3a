import { expect, test } from 'vitest';
import { readModel } from '../../src/learn/model.ts';
import { newFile } from '../support/files.js';

const MODEL = { format: 'entrawl-model', version: 1, job: 'query', weights: {} };

test.each([
  [{ calibration: null }, 'has weights that are not numbers'],
  [{ calibration: { bias: 0 } }, 'has weights that are not numbers'],
  [{ job: 'a\u001b[2J\nb' }, 'is a model for a [2J b, not for query'],
])('a model with %j is refused', (fields, cause) => {
  const file = newFile('model.json', JSON.stringify({ ...MODEL, ...fields }));
  expect(() => readModel(file, 'query')).toThrow(cause);
});
