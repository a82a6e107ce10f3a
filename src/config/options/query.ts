import type { ContextSize, IndexPlan } from '../../model/entity-index.js';
import { choice, type SpecsOf } from '../spec.js';
import type { CallOptions } from './call.js';

export interface QueryOptions extends CallOptions {
  /** By default `index` where the provider has an entity index, else `search`. */
  retrieval?: 'index' | 'search';
  /** How much text a predicate's entities and phrases must share. */
  context?: ContextSize;
  /** How the entity index is read. By default the cheapest way is chosen. */
  indexPlan?: IndexPlan;
}

export const QUERY_OPTIONS: SpecsOf<Omit<QueryOptions, keyof CallOptions>> = {
  retrieval: {
    shape: choice('index', 'search'),
    flag: '--retrieval <way>',
    description: "through the provider's entity index, or through keyword search",
  },
  context: {
    shape: choice('sentence', 'paragraph', 'document'),
    flag: '--context <size>',
    description: "how much text a predicate's entities and phrases must share",
  },
  indexPlan: {
    shape: choice('dcr', 'basic-ecr', 'ecr', 'joined-dcr', 'joined-ecr'),
    flag: '--index-plan <plan>',
    description: 'how the entity index is read, in place of the cheapest way',
  },
};
