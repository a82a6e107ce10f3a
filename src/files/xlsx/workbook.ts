import { posix } from 'node:path';
import { fileFault, tooLarge } from '../faults.js';
import { type Attributes, readXml } from '../xml.js';
import { type NumberFormat, numberFormat } from './numbers.js';
import type { Zip } from './zip.js';

export interface Sheet {
  name: string;
  path: string;
  isHidden: boolean;
}

export interface Workbook {
  zip: Zip;
  sheets: Sheet[];
  /** The text that cells share, by number. */
  strings: string[];
  /** By a cell's style number. */
  formats: NumberFormat[];
}

const MAX_SHARED_LENGTH = 512 * 2 ** 20;
/** Of a part that is held whole. Excel itself stops at 65,490 styles. */
const MAX_ELEMENTS = 1_000_000;

/** Gathers the runs of one rich text, without the pronunciation that Japanese cells carry. */
export class RichText {
  #text = '';
  #isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.#isPhonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#isPhonetic = false;
    else if (name === 't' && !this.#isPhonetic) this.#text += text;
  }

  /** Returns the text so far, and starts afresh. */
  take(): string {
    const text = this.#text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    );
    this.#text = '';
    return text.replace(/\r\n?/g, '\n').trim();
  }
}

/** The attributes of a small part's elements, by their path's last two names, such as `sheets/sheet`. */
async function elementsOf(zip: Zip, path: string): Promise<(key: string) => Attributes[]> {
  const open: { key: string; name: string; attributes: Attributes }[] = [];
  const batches = readXml(zip.text(path), zip.file, {
    open: (name, attributes) => void open.push({ key: `${open.at(-1)?.name}/${name}`, name, attributes }),
    close: () => open.pop(),
  });
  const elements: typeof open = [];
  for await (const batch of batches) {
    for (const element of batch) elements.push(element);
    if (elements.length > MAX_ELEMENTS) {
      const cause = `it has over ${MAX_ELEMENTS} styles, names or parts. Save it as CSV.`;
      throw fileFault({ file: zip.file }, cause, 'limit_exceeded');
    }
  }
  return (wanted) => elements.filter(({ key }) => key === wanted).map(({ attributes }) => attributes);
}

/** The parts that a part refers to. */
async function relationsOf(zip: Zip, path: string): Promise<{ id: string; type: string; path: string }[]> {
  const { dir, base } = posix.parse(path);
  const elements = await elementsOf(zip, posix.join(dir, '_rels', `${base}.rels`));
  return elements('Relationships/Relationship').map(({ Id = '', Type = '', Target = '' }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve('/', dir, Target).slice(1),
  }));
}

async function sharedStrings(zip: Zip, path: string): Promise<string[]> {
  const rich = new RichText();
  const batches = readXml(zip.text(path), zip.file, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === 'si' ? rich.take() : void rich.close(name, text)),
  });
  const strings: string[] = [];
  let length = 0;
  for await (const batch of batches) {
    for (const text of batch) length += strings[strings.push(text) - 1]!.length + 16;
    if (length > MAX_SHARED_LENGTH)
      throw tooLarge({ file: zip.file }, 'its text', MAX_SHARED_LENGTH, 'Save it as CSV.');
  }
  return strings;
}

async function formatsOf(zip: Zip, path: string, system: 1900 | 1904): Promise<NumberFormat[]> {
  const styles = await elementsOf(zip, path);
  const codes = new Map(styles('numFmts/numFmt').map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return styles('cellXfs/xf').map(({ numFmtId }) => numberFormat(Number(numFmtId), codes.get(numFmtId), system));
}

/** Reads all of a workbook but its sheets' cells. */
export async function openWorkbook(zip: Zip): Promise<Workbook> {
  const main = (await relationsOf(zip, '')).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const book = await elementsOf(zip, main.endsWith('.xml') ? main : '');
  const parts = await relationsOf(zip, main);
  const pathOf = (wanted: string): string => parts.find(({ type }) => type === wanted)?.path ?? '';
  const sheetPaths = new Map(parts.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]));
  const sheets = book('sheets/sheet').flatMap(({ name = '', state = 'visible', ...others }) => {
    const path = sheetPaths.get(Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
    return path && zip.has(path) ? [{ name, path, isHidden: state !== 'visible' }] : [];
  });
  if (sheets.length === 0) {
    throw fileFault(
      { file: zip.file },
      'this zip archive is not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
    );
  }
  const system = /^(1|true)$/.test(book('workbook/workbookPr')[0]?.date1904 ?? '') ? 1904 : 1900;
  const strings = await sharedStrings(zip, pathOf('sharedStrings'));
  return { zip, sheets, strings, formats: await formatsOf(zip, pathOf('styles'), system) };
}
