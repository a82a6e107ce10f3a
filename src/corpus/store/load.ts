import type { CorpusDocument } from '../../model/page.js';
import type { Watch } from '../../model/report.js';
import { type Change, mergeWords, putDocument } from './documents.js';
import type { IndexFile } from './format.js';
import { Steps } from './steps.js';

/** Streams documents into a draft, and says what became of each. */
export async function loadDocuments(
  file: IndexFile,
  documents: AsyncIterable<CorpusDocument> | readonly CorpusDocument[],
  { label, onChange, ...watch }: Watch & { label: string; onChange?(id: number, change: Change): void },
): Promise<void> {
  const steps = new Steps(label, watch, 'length' in documents ? documents.length : undefined);
  for await (const document of documents) {
    await steps.step();
    const { id, change } = putDocument(file, document);
    onChange?.(id, change);
  }
  mergeWords(file);
  steps.finish();
}
