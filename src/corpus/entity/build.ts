import type { Annotator } from '../../extract/annotate.js';
import type { Watch } from '../../model/report.js';
import { asDocument, type StoredDocument } from '../store/documents.js';
import type { IndexFile } from '../store/file.js';
import { Steps } from '../store/steps.js';
import { SegmentBuilder } from './segment-builder.js';

interface Range {
  id: number;
  last: number;
}

/** What a file says of its entity index. */
export interface EntityNote {
  fingerprint: string;
  types: string[];
}

export interface BuildOptions extends Watch {
  /** Tokens and annotations in a full segment. It bounds a build's memory, and the work of changing one document. */
  segmentSize?: number;
}

function dropSegments(file: IndexFile, condition: string, ...values: number[]): void {
  for (const { id, last } of file.all<Range>(`SELECT id, last FROM segments WHERE ${condition}`, ...values)) {
    file.run('DELETE FROM segments WHERE id = ?', id);
    file.run('DELETE FROM annotations WHERE document BETWEEN ? AND ?', id, last);
    for (const table of ['labels', 'entities', 'lists', 'blocks'])
      file.run(`DELETE FROM ${table} WHERE segment = ?`, id);
  }
}

/** Drops the segment that holds a changed document, for `indexEntities` to build again. */
export function forgetDocument(file: IndexFile, id: number): void {
  dropSegments(file, '? BETWEEN id AND last', id);
}

/** The runs of document ids that no segment covers. */
function gapsOf(file: IndexFile): Range[] {
  const segments = file.all<Range>('SELECT id, last FROM segments ORDER BY id');
  const starts = [0, ...segments.map(({ last }) => last + 1)];
  return starts.map((id, i) => ({ id, last: (segments[i]?.id ?? Number.MAX_SAFE_INTEGER) - 1 }));
}

function* documentsIn(file: IndexFile, { id, last }: Range): Generator<StoredDocument> {
  const sql = 'SELECT * FROM documents WHERE id BETWEEN ? AND ? ORDER BY id';
  for (let found = file.get<StoredDocument>(sql, id, last); found; found = file.get(sql, found.id + 1, last))
    yield found;
}

/** Brings the entity index in `target` up to date with the documents in `source`, which may be the same file. */
export async function indexEntities(
  source: IndexFile,
  target: IndexFile,
  annotator: Annotator,
  { segmentSize = 2_000_000, ...watch }: BuildOptions,
): Promise<void> {
  const { fingerprint, types } = annotator;
  const missing = (): number => source.count('documents') - target.count('annotations');
  if (target.note<EntityNote>('entities')?.fingerprint !== fingerprint) dropSegments(target, 'true');
  // Small segments are built again with their neighbours, so that many small changes do not splinter the index.
  if (missing() > 0) dropSegments(target, 'size < ?', segmentSize / 2);
  let highest = target.get<{ number: number | null }>('SELECT max(number) AS number FROM entities')?.number ?? 0;
  const steps = new Steps('Indexing entities', watch, missing());
  for (const gap of gapsOf(target)) {
    let segment: SegmentBuilder | undefined;
    for (const document of documentsIn(source, gap)) {
      await steps.step();
      segment ??= new SegmentBuilder(target, document.id, () => ++highest);
      segment.add(document.id, annotator.annotate(asDocument(source, document)));
      if (segment.size < segmentSize) continue;
      await segment.write(steps.breathe);
      segment = undefined;
    }
    await segment?.write(steps.breathe);
  }
  target.setNote('entities', { fingerprint, types: [...types] } satisfies EntityNote);
  steps.finish();
}
