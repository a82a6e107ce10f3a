import { createAnnotator } from '../../extract/annotate.js';
import type { EntityIndex, Vocabulary } from '../../model/entity-index.js';
import type { Watch } from '../../model/report.js';
import { digestOf } from '../../table/store/folder.js';
import type { Corpus } from '../provider.js';
import { cachedIndex } from '../store/cache.js';
import type { IndexFile } from '../store/format.js';
import { SharedWork } from '../store/shared-work.js';
import type { EntityNote } from './build.js';
import { openEntityIndex } from './open.js';

/** A corpus's entity indexes, one for each way of annotating it: the one in its own file, or one in the cache. */
export class EntityIndexes {
  private readonly corpus: Corpus;
  private readonly folder: () => string;
  private readonly opened = new SharedWork<{ index: EntityIndex; file: IndexFile }>();

  constructor(corpus: Corpus, folder: () => string) {
    this.corpus = corpus;
    this.folder = folder;
  }

  async open(vocabulary: Vocabulary, watch: Watch): Promise<EntityIndex> {
    const { file: documents, key } = this.corpus;
    const annotator = createAnnotator(vocabulary);
    const { index } = await this.opened.get(annotator.fingerprint, async () => {
      const file =
        documents.note<EntityNote>('entities')?.fingerprint === annotator.fingerprint
          ? documents
          : await cachedIndex(this.folder(), { ...key, part: digestOf(annotator.fingerprint) }, async (draft) => {
              await (await import('./build.js')).indexEntities(documents, draft, annotator, watch);
            });
      return { file, index: openEntityIndex(documents, file) };
    });
    return index;
  }

  async close(): Promise<void> {
    for (const { file } of await this.opened.settled()) file.close();
  }
}
