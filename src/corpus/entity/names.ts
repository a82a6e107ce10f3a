import { entryOf } from '../../model/collections.js';
import type { IndexFile } from '../store/file.js';
import type { Label } from './annotations.js';

interface SegmentEntity {
  /** The same in every segment, so that their lists join. */
  number: number;
  types: Set<string>;
  documents: number;
  lastDocument?: number;
  labels: { label: Label; number: number }[];
}

function isSame(a: Label, b: Label): boolean {
  return a.kind === b.kind && a.name === b.name && (a.types === b.types || a.types.join('\n') === b.types.join('\n'));
}

/** Numbers the entities and labels of a segment that is being built. */
export class SegmentNames {
  readonly entities = new Map<string, SegmentEntity>();
  private readonly file: IndexFile;
  private readonly segment: number;
  private readonly newNumber: () => number;
  private labels = 0;

  constructor(file: IndexFile, segment: number, newNumber: () => number) {
    this.file = file;
    this.segment = segment;
    this.newNumber = newNumber;
  }

  /** The number of an entity that a document mentions. */
  mention(id: string, document: number): number {
    const entity = this.entity(id);
    if (entity.lastDocument !== document) entity.documents++;
    entity.lastDocument = document;
    return entity.number;
  }

  labelNumber(given: Label): number {
    const entity = this.entity(given.id);
    for (const known of entity.labels) if (isSame(known.label, given)) return known.number;
    const { id, name, types, kind } = given;
    const label = { id, name, types, kind };
    for (const type of types) entity.types.add(type);
    entity.labels.push({ label, number: this.labels });
    this.file.run('INSERT INTO labels VALUES (?, ?, ?)', this.segment, this.labels, JSON.stringify(label));
    return this.labels++;
  }

  save(): void {
    for (const [id, { number, documents }] of this.entities) {
      this.file.run('INSERT INTO entities VALUES (?, ?, ?, ?)', JSON.stringify(id), this.segment, number, documents);
    }
  }

  private entity(id: string): SegmentEntity {
    return entryOf(this.entities, id, () => {
      const known = this.file.get<{ number: number }>('SELECT number FROM entities WHERE id = ?', JSON.stringify(id));
      return { number: known?.number ?? this.newNumber(), types: new Set(), documents: 0, labels: [] };
    });
  }
}
