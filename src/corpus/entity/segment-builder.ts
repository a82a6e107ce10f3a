import { entryOf } from '../../model/collections.js';
import type { AnnotatedDocument } from '../../model/entity-index.js';
import { stem } from '../../text/stem.js';
import { Scanner } from '../../text/tokens.js';
import type { IndexFile } from '../store/file.js';
import { byWord } from '../store/word-map.js';
import { bySentence, encodeSentences } from './annotations.js';
import { type SegmentText, UNINDEXED, writeLists } from './invert.js';
import { emptyLayout, encodeLayout } from './layout.js';
import { ListWriter } from './list-writer.js';
import { SegmentNames } from './names.js';
import { isIndexed } from './phrases.js';

/** Gathers a run of documents in memory, and then writes their lists. A segment goes by its first document's id. */
export class SegmentBuilder {
  private readonly file: IndexFile;
  private readonly id: number;
  private readonly names: SegmentNames;
  private readonly layout = emptyLayout();
  private readonly text: SegmentText = { terms: new Map(), tokens: [], starts: this.layout.sentence, entities: [] };
  private readonly termNumber = byWord((word) => {
    const [{ terms }, term] = [this.text, stem(word)];
    return isIndexed(term) ? entryOf(terms, term, () => terms.size) : UNINDEXED;
  });
  private annotations = 0;
  private last: number;

  constructor(file: IndexFile, id: number, newEntityNumber: () => number) {
    this.file = file;
    this.id = id;
    this.last = id;
    this.names = new SegmentNames(file, id, newEntityNumber);
  }

  /** In tokens and annotations. */
  get size(): number {
    return this.text.tokens.length + this.annotations;
  }

  add(id: number, document: AnnotatedDocument): void {
    const { layout, names, text } = this;
    const sentences = bySentence(document);
    const bytes = encodeSentences(sentences, (label) => names.labelNumber(label));
    this.file.run('INSERT INTO annotations VALUES (?, ?, ?)', id, document.subject ?? null, bytes);
    this.last = id;
    this.annotations += document.annotations.length;
    for (const [i, { start, end, paragraph, annotations }] of sentences.entries()) {
      const position = text.tokens.length;
      if (i === 0) layout.ids.push(id);
      if (i === 0) layout.document.push(position);
      if (paragraph !== sentences[i - 1]?.paragraph) layout.paragraph.push(position);
      layout.sentence.push(position);
      text.entities.push([...new Set(annotations.map((annotation) => names.mention(annotation.id, id)))]);
      this.addTokens(document.text.slice(start, end));
    }
  }

  async write(breathe: () => Promise<void>): Promise<void> {
    const { file, id, names } = this;
    const types = new Map([...names.entities.values()].map(({ number, types }) => [number, types]));
    const writer = new ListWriter(file, id);
    await writeLists(writer, this.text, types, breathe);
    writer.close();
    names.save();
    file.run('INSERT INTO segments VALUES (?, ?, ?, ?)', id, this.last, this.size, encodeLayout(this.layout));
  }

  private addTokens(sentence: string): void {
    const { tokens } = this.text;
    const before = tokens.length;
    for (const scanner = new Scanner(sentence); scanner.next(); ) tokens.push(this.termNumber(scanner));
    // A sentence needs a position to go by, even if it has no words.
    if (tokens.length === before) tokens.push(UNINDEXED);
  }
}
