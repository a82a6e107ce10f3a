import type { Model } from '../learn/model.js';
import type { EntityIndex, Vocabulary } from '../model/entity-index.js';
import type { Session } from '../model/session.js';
import type { Table } from '../model/table.js';

/** A learned model, or one of a job's plain methods by name. */
export type Ranker<Method extends string> =
  { model: Model; method?: undefined } | { method: Method; model?: undefined };

/** All that the client gives a job for one call. */
export interface JobContext {
  session: Session;
  /** Whether the user gave a table. If not, `tables` holds WordNet's named entities. */
  ownTable: boolean;
  tables(): Promise<readonly Table[]>;
  vocabulary(): Promise<Vocabulary>;
  /** Set when the one provider has an entity index. */
  entityIndex?: () => Promise<EntityIndex>;
  /** Resolves the `ranker` option, or the name given: one of `methods`, a model file, or `learned`, the default. */
  ranker<Method extends string>(methods: readonly Method[], name?: string): Ranker<Method>;
}
