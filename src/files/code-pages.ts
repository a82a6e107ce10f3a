/** Turns bytes into text piece by piece, keeping a character that is split between two pieces. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** A decoder for an encoding by any of its usual names, or undefined if there is none. */
export async function decoderFor(encoding: string): Promise<Decoder | undefined> {
  // iconv-lite comes first, since some releases of Node read windows-1252 as Latin-1.
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(encoding)) return iconv.getDecoder(encoding);
  try {
    const decoder = new TextDecoder(encoding);
    return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
  } catch {
    return undefined;
  }
}

/** The bytes without a last UTF-8 character that is cut short. */
export function wholeCharacters(bytes: Buffer): Buffer {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < Math.clz32(~byte << 24) ? bytes.subarray(0, -back) : bytes;
  }
  return bytes;
}

/** chardet names the ISO sets where Windows would have written its own. */
const WINDOWS_PAGES: Readonly<Record<string, string>> = {
  'ISO-8859-1': 'windows-1252',
  'ISO-8859-2': 'windows-1250',
  'ISO-8859-7': 'windows-1253',
  'ISO-8859-8': 'windows-1255',
  'ISO-8859-9': 'windows-1254',
};
const LATIN_PAGE = /^windows-125[02478]$/;
/** Letters of windows-1250, such as ł, ą and ż, that windows-1252 would make symbols in the middle of a word. */
const CENTRAL_LETTER = /[a-z][\xb3\xb9\xbf\xbe\x9d\x9f][a-z]|[\xa3\xaf\x8f\x8d][a-z\xe0-\xff]{2}/;
/** chardet's statistics need more than a few names. The bytes of a script's everyday words tell with less. */
const WORD_SHAPES = [
  ['windows-1251', /^[\xc0-\xff\xa8\xaa\xaf\xb2][\xe0-\xff\xb8\xba\xbf\xb3]*$|^[\xc0-\xdf]+$/],
  ['euc-kr', /^(?:[\xb0-\xc8][\xa1-\xfe]|[A-~])+$/],
  ['gb18030', /^(?:[\xa1-\xf7][\xa1-\xfe]|[A-~])+$/],
  ['shift_jis', /^(?:[\x81-\x9f\xe0-\xea][A-\xfc]|[A-~])+$/],
] as const;
const SURE = 40;
const ENOUGH_WORDS = 50;

/** The likeliest code page of text that is not Unicode. chardet alone misreads short Western files. */
export async function guessCodePage(bytes: Buffer): Promise<string> {
  const { analyse } = await import('chardet');
  const words = bytes.toString('latin1').split(/[\0-@]+/);
  const foreign = words.filter((word) => /[\x80-\xff]/.test(word)).slice(0, 2000);
  const sample = foreign.join(' ').slice(0, 20_000);
  const guesses = analyse(Buffer.from(sample, 'latin1'))
    .filter(({ name }) => !/^(UTF|ASCII|ISO-2022)/.test(name))
    .map(({ name, confidence }) => ({ page: WINDOWS_PAGES[name] ?? name.toLowerCase(), confidence }));

  // Latin scripts put an accent here and there; the others fill whole words with high bytes.
  const isLatin = foreign.filter((word) => /[\x80-\xff]{3}/.test(word)).length * 3 < foreign.length;
  const best = guesses.find(({ page }) => LATIN_PAGE.test(page) === isLatin);
  if (best && best.confidence >= SURE && foreign.length >= ENOUGH_WORDS) return best.page;
  if (isLatin) return CENTRAL_LETTER.test(sample) ? 'windows-1250' : 'windows-1252';
  const fits = (shape: RegExp): boolean => foreign.filter((word) => shape.test(word)).length >= 0.9 * foreign.length;
  return WORD_SHAPES.find(([, shape]) => fits(shape))?.[0] ?? best?.page ?? 'windows-1252';
}

/** Whether the start of a decoded file has more control characters than a stray one or two would explain. */
export function looksBinary(head: string): boolean {
  const controls = head.match(/(?![\s\x7f-\x9f])\p{Cc}/gu) ?? [];
  return controls.length > 2 && controls.length * 25 > head.length;
}
