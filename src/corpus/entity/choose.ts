import { createAnnotator } from '../../extract/annotate.js';
import { digestOf } from '../../model/digest.js';
import type { EntityIndex, Vocabulary } from '../../model/entity-index.js';
import type { Watch } from '../../model/report.js';
import { RULES_REVISION } from '../../table/cache.js';
import type { Corpus } from '../provider.js';
import { cachedIndex } from '../store/cache.js';
import type { IndexFile } from '../store/file.js';
import { SharedWork } from '../store/shared-work.js';
import { keepsTables, withKeptTables } from '../store/tables.js';
import type { EntityNote } from './build.js';
import { openEntityIndex } from './open.js';

/** What decides a document's annotations, apart from the tables' rows. */
export function recognition({ patterns, country }: Omit<Vocabulary, 'tables'>): string {
  return digestOf(RULES_REVISION, createAnnotator({ tables: [], patterns, country }).fingerprint);
}

/** A corpus's entity indexes, one for each way of annotating it: the one in its own file, or one in the cache. */
export class EntityIndexes {
  private readonly corpus: Corpus;
  private readonly folder: () => string;
  private readonly files = new SharedWork<IndexFile>();
  private readonly indexes = new SharedWork<EntityIndex>();

  constructor(corpus: Corpus, folder: () => string) {
    this.corpus = corpus;
    this.folder = folder;
  }

  open(vocabulary: Vocabulary, { ownTable, ...watch }: Watch & { ownTable: boolean }): Promise<EntityIndex> {
    const documents = this.corpus.file;
    const key = digestOf(ownTable, recognition(vocabulary), ...vocabulary.tables.map((table) => table.fingerprint));
    return this.indexes.get(key, async () => {
      const usesKept = !ownTable && keepsTables(documents);
      return openEntityIndex(
        documents,
        await (usesKept ? this.withKept(vocabulary, watch) : this.fileFor(vocabulary, watch)),
      );
    });
  }

  async close(): Promise<void> {
    await this.indexes.settled();
    for (const file of await this.files.settled()) file.close();
  }

  private async withKept(vocabulary: Vocabulary, watch: Watch): Promise<IndexFile> {
    const { file, key } = this.corpus;
    if (file.note('recognition') === recognition(vocabulary)) return file;
    const context = { ...key, ...watch, folder: this.folder() };
    return withKeptTables(file, context, (tables) => this.fileFor({ ...vocabulary, tables }, watch));
  }

  private async fileFor(vocabulary: Vocabulary, watch: Watch): Promise<IndexFile> {
    const { file, key } = this.corpus;
    const annotator = createAnnotator(vocabulary);
    if (file.note<EntityNote>('entities')?.fingerprint === annotator.fingerprint) return file;
    const part = digestOf(annotator.fingerprint);
    return this.files.get(part, () =>
      cachedIndex(this.folder(), { ...key, part }, async (draft) => {
        await (await import('./build.js')).indexEntities(file, draft, annotator, watch);
      }),
    );
  }
}
