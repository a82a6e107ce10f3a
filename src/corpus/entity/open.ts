import { memoize, sum } from '../../model/collections.js';
import type { EntityIndex, IndexPlan, IndexRequest, Retrieval } from '../../model/entity-index.js';
import { anyRun } from '../keyword/clauses.js';
import type { IndexFile } from '../store/file.js';
import type { EntityNote } from './build.js';
import { ContextLoader } from './contexts.js';
import { cheapestPlan } from './cost.js';
import { documentCentric } from './dcr.js';
import { entityCentric } from './ecr.js';
import { joinedPlaces, type Occurrences } from './join.js';
import { ListReader } from './list-reader.js';
import { type Predicate, predicatesOf } from './phrases.js';
import { segmentsOf } from './segment.js';

const PLANS: Readonly<Record<IndexPlan, (segments: ListReader[], predicates: Predicate[]) => Occurrences>> = {
  dcr: (...query) => documentCentric(...query, false),
  'joined-dcr': (...query) => documentCentric(...query, true),
  'basic-ecr': (...query) => entityCentric(...query, { joined: false, pruning: false }),
  ecr: (...query) => entityCentric(...query, { joined: false, pruning: true }),
  'joined-ecr': (...query) => entityCentric(...query, { joined: true, pruning: true }),
};

/** The entity index in `entities`, over the text in `documents`, which may be the same file. */
export function openEntityIndex(documents: IndexFile, entities: IndexFile): EntityIndex {
  const segments = entities.decoding(() => segmentsOf(entities));

  function retrieve(request: IndexRequest, asked?: IndexPlan): Retrieval {
    const predicates = predicatesOf(request);
    const readers = segments.map((segment) => new ListReader(entities, segment));
    const { plan, reason } = asked ? { plan: asked, reason: 'it was asked for' } : cheapestPlan(readers, predicates);
    const places = joinedPlaces(predicates, PLANS[plan](readers, predicates));
    const loader = new ContextLoader(documents, entities, sum(places.map(({ length }) => length)));
    const loaderOf = memoize((segment: number) => loader.forSegment(segments[segment]!));
    const contexts = predicates.map(({ context }, i) =>
      places[i]!.map(({ segment, position }) => loaderOf(segment)(position, context)),
    );
    return { contexts, plan, reason, postingsRead: sum(readers.map(({ postingsRead }) => postingsRead)) };
  }

  return {
    documents: documents.count('documents'),
    types: new Set(entities.note<EntityNote>('entities')?.types),
    retrieve: (request, asked) => entities.decoding(() => retrieve(request, asked)),
    documentsWithEntity: memoize((id) => {
      const sql = 'SELECT total(documents) AS count FROM entities WHERE id = ?';
      return entities.one<{ count: number }>(sql, JSON.stringify(id)).count;
    }),
    documentsWithPhrase: (phrase) =>
      phrase.length === 0 ? 0 : documents.count('words WHERE words MATCH ?', `text: ${anyRun(phrase)}`),
  };
}
