import type { HttpRequest } from '../../model/provider.js';
import { SEARCH_TERMS } from '../discover/opensearch.js';
import type { SourceForm } from '../repository/types.js';

/** What to send in place of a form's defaults, by field. A checkbox that is cleared sends nothing. */
export type Filling = ReadonlyMap<string, string | undefined>;

type Encode = (text: string) => string;

const utf8: Encode = (text) => new URLSearchParams({ '': text }).toString().slice(1);

/** As a browser does it, a character that the encoding lacks goes as a numeric reference. */
async function encoderFor(charset: string | undefined): Promise<Encode> {
  if (!charset) return utf8;
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(charset)) return utf8;
  const escaped = (character: string): string => {
    const bytes = iconv.encode(character, charset);
    if (iconv.decode(bytes, charset) !== character) return utf8(`&#${character.codePointAt(0)};`);
    return bytes.toString('hex').toUpperCase().replace(/../g, '%$&');
  };
  return (text) => [...text].map((character) => (character < '\x80' ? utf8(character) : escaped(character))).join('');
}

/** Fields keep their places, since some servers read them in order. */
function pairsOf(defaults: SourceForm['defaults'], filling: Filling): [string, string | undefined][] {
  const left = new Map(filling);
  const pairs = defaults.map(([name, value]): [string, string | undefined] => {
    const own = filling.has(name) ? left.get(name) : value;
    left.delete(name);
    return [name, own];
  });
  return [...pairs, ...left];
}

export async function requestFor(
  form: Omit<SourceForm, 'attributes'>,
  filling: Filling = new Map(),
): Promise<HttpRequest> {
  const encode = await encoderFor(form.charset);
  const query = pairsOf(form.defaults, filling)
    .flatMap(([name, value]) =>
      value === undefined || name === SEARCH_TERMS ? [] : `${encode(name)}=${encode(value)}`,
    )
    .join('&');
  const url = form.action.replace(SEARCH_TERMS, () => encode(filling.get(SEARCH_TERMS) ?? '').replaceAll('+', '%20'));
  if (form.method === 'GET') return { url: query ? `${url}${url.includes('?') ? '&' : '?'}${query}` : url };
  return { url, method: 'POST', headers: { 'content-type': 'application/x-www-form-urlencoded' }, body: query };
}
