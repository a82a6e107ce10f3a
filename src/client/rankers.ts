import { existsSync } from 'node:fs';
import type { Job } from '../config/options/client.js';
import type { Ranker } from '../jobs/context.js';
import { REVERSE_METHODS } from '../jobs/reverse-methods.js';
import { type Model, readModel } from '../learn/model.js';
import { entryOf } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import { packagePath } from '../model/package.js';
import { FEDERATE_METHODS } from '../rank/rows/methods.js';
import { QUERY_METHODS } from '../rank/tuples/methods.js';
import { quoted } from '../text/escape.js';
import { didYouMean } from '../text/suggest.js';

/** The name of the shipped model, which is every job's default. */
export const LEARNED = 'learned';

/** The rankers of each job that need no model. */
export const PLAIN_METHODS: Readonly<Record<Job, readonly string[]>> = {
  search: [],
  reverse: REVERSE_METHODS,
  federate: FEDERATE_METHODS,
  query: QUERY_METHODS,
};

/** Turns the `ranker` option into a method or a model. A client reads each model file once. */
export class Rankers {
  private readonly models = new Map<string, Model>();

  resolve<Method extends string>(job: Job, methods: readonly Method[], name = LEARNED): Ranker<Method> {
    const method = methods.find((known) => known === name);
    if (method) return { method };
    if (name !== LEARNED && !/[./\\]/.test(name) && !existsSync(name)) {
      const names = [LEARNED, ...methods];
      const fix = didYouMean(name, names) || ` Use ${names.join(', ')} or a model file.`;
      throw new EntrawlError('invalid_option', `${job} has no ranker ${quoted(name)}.${fix}`);
    }
    const file = name === LEARNED ? packagePath('config', 'models', `${job}.json`) : name;
    return { model: entryOf(this.models, `${job} ${file}`, () => readModel(file, job)) };
  }
}
