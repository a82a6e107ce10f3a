import { Parser } from 'htmlparser2';
import { fileFault, tooLarge } from './faults.js';
import { MAX_ROW_LENGTH } from './row.js';
import type { Stream } from './streams.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Takes each element by its name without a prefix. `text` is what stands between its last child and its end. */
export interface XmlReader<Item> {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): Item | undefined;
}

const MAX_DEPTH = 100;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams XML through a reader, and yields what its `close` returns. Declared entities are never expanded. */
export async function* readXml<Item>(
  texts: AsyncIterable<string>,
  file: string,
  reader: XmlReader<Item>,
): Stream<Item[]> {
  const items: Item[] = [];
  let text = '';
  let depth = 0;
  let sinceTag = 0;
  const onopentag = (name: string, attributes: Attributes): void => {
    if (++depth > MAX_DEPTH)
      throw fileFault({ file }, `the XML is nested over ${MAX_DEPTH} levels deep.`, 'limit_exceeded');
    text = '';
    sinceTag = 0;
    reader.open?.(localName(name), attributes);
  };
  const onclosetag = (name: string): void => {
    depth--;
    const item = reader.close?.(localName(name), text);
    if (item !== undefined) items.push(item);
    text = '';
  };
  const ontext = (more: string): void => {
    text += more;
  };
  const parser = new Parser({ onopentag, onclosetag, ontext }, { xmlMode: true });
  for await (const piece of texts) {
    sinceTag += piece.length;
    if (sinceTag > MAX_ROW_LENGTH)
      throw tooLarge({ file }, 'one XML element', MAX_ROW_LENGTH, 'Check that it is whole.');
    parser.write(piece);
    yield items.splice(0);
  }
  if (depth > 0) throw fileFault({ file }, 'the XML ends too soon. Check that the file is whole.');
}
