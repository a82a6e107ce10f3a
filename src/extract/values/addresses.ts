import { memoize } from '../../model/collections.js';
import type { Anchor } from '../../model/page.js';
import { scan, type Value } from './value.js';

const EMAIL =
  /(?<![\w.%+-])([\w.%+-]{1,64})(?:@| ?[[(]at[\])] ?)((?:[a-z\d-]{1,63}(?:\.| ?[[(]dot[\])] ?)){1,8}[a-z]{2,24})\b/gi;
/** An address may end in a bracket only if that closes one of its own, as in `/wiki/Georgia_(country)`. */
const WEB_ADDRESS =
  /\b(?:https?:\/\/|(?<![@./])www\.)[^\s<>"“”]{0,2000}(?:[^\s<>"“”.,;:!?'’)\]}]|(?<=\([^\s()]{1,100})\))/gi;
const FILE_NAME = /(?<![\w.%/@:-])[\w%/-][\w.%/-]{0,200}\.[a-z]{3,4}\b(?![/@-]|\.\w)/gi;

/** The endings of each type of file link. */
export const FILE_TYPES: Readonly<Record<string, RegExp>> = {
  image: /\.(?:jpe?g|png|gif|webp|svg|avif|bmp|tiff?)$/i,
  pdf_file: /\.pdf$/i,
  ppt_file: /\.(?:pptx?|ppsx?|odp)$/i,
  doc_file: /\.(?:docx?|odt|rtf)$/i,
  xls_file: /\.(?:xlsx?|ods|csv)$/i,
};

/** Email addresses in lower case, those written as `ada [at] example [dot] org` too. */
export function findEmails(text: string): Value[] {
  if (!/@|[[(]at[\])]/i.test(text)) return [];
  return scan(text, EMAIL, ([written, user, host]) => {
    const value = `${user}@${host!.replace(/ ?[[(]dot[\])] ?/gi, '.')}`.toLowerCase();
    return FILE_TYPES.image!.test(value) ? undefined : { value, confidence: written.includes('@') ? 0.98 : 0.8 };
  });
}

/** An address as a browser would send it, without its fragment. */
function normalUrl(written: string): string | undefined {
  const address = /^www\./i.test(written) ? `https://${written}` : written;
  return URL.canParse(address) ? new URL(address).href.split('#', 1)[0] : undefined;
}

export function findUrls(text: string): Value[] {
  return scan(text, WEB_ADDRESS, ([written]) => {
    const value = normalUrl(written);
    return value === undefined ? undefined : { value, confidence: 0.98 };
  });
}

function isFileOf(type: string, address: string): boolean {
  return FILE_TYPES[type]!.test(address.split('?', 1)[0]!);
}

/** Finds an ending of the type anywhere, which spares most texts the two slower scans. */
const endingIn: (type: string) => RegExp = memoize((type) => new RegExp(FILE_TYPES[type]!.source.slice(0, -1), 'i'));

/** Links to files of a type. A bare file name is less sure, since it does not say where the file is. */
export function findFiles(text: string, type: string): Value[] {
  if (!endingIn(type).test(text)) return [];
  const urls = findUrls(text).filter(({ value }) => isFileOf(type, value));
  const names = scan(text, FILE_NAME, ([value]) => (isFileOf(type, value) ? { value, confidence: 0.7 } : undefined));
  return [...urls, ...names.filter(({ value }) => !/^www\./i.test(value))];
}

/** The links of a web page that are of a type. Their addresses are not in its text, so their spans are empty. */
export function linkedValues(anchors: readonly Anchor[], type: string): Value[] {
  if (type !== 'url' && !Object.hasOwn(FILE_TYPES, type)) return [];
  return anchors.flatMap(({ url, offset }) => {
    const value = normalUrl(url);
    const fits = value !== undefined && (type === 'url' || isFileOf(type, value));
    return fits ? { start: offset, end: offset, value, confidence: 0.98 } : [];
  });
}
