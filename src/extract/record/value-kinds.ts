import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { findDates } from '../values/dates.js';

/** `words` is a short value, and `prose` a long one. An `id` is looked for in pages, but never searched for. */
export type ValueKind =
  'alias' | 'words' | 'prose' | 'phone' | 'url' | 'email' | 'date' | 'year' | 'number' | 'code' | 'id';

const LONGEST_KEYWORD = 10;
const SAYS_NOTHING = /^(yes|no|y|n|true|false|n a|na|nan|none|null|nil|unknown|undefined|tb[ad]|other|not available)$/;
const ID_KEY = /(^| )(id|ids|uuid|guid|pk|row|index|hash)$/;
const BOOKKEEPING_KEY =
  /^(created|updated|modified) (at|on)$|^last (updated|modified)$|^(timestamp|lat|latitude|lon|lng|longitude)$/;
const PHONE_KEY = /\b(phones?|tel|telephone|telefone?|telefono|mobile|cell|fax)\b/;
const OPAQUE = /^(?=.*\d)[\da-f]{8}(-?[\da-f]{4}){2,}[\da-f-]*$/i;
const SMALL_AMOUNT = /^[-+]?[$€£¥]? ?(\d{1,3}|[\d,]*\.\d+|[\d. ]*\d,\d\d?) ?[%$€£¥]?$/;
const URL_LIKE = /^(https?:\/\/\S+|(?:[a-z\d-]{1,63}\.){1,6}[a-z]{2,24}(\/\S*)?)$/i;

function isPhone(text: string, key: string): boolean {
  const number = text.replace(/ ?(ext\.?|x) ?\d{1,5}$/i, '');
  const digits = number.replace(/\D/g, '').length;
  if (digits < 7 || digits > 15 || !/^\+?[\d ().\-–/]+$/.test(number)) return false;
  return PHONE_KEY.test(key) || /^[+(]|^\d{3}[ .-]\d{3}[ .-]\d{4}$|^0\d{1,4}[ .-]\d/.test(number);
}

function isDate(text: string): boolean {
  const [date] = findDates(text);
  return date?.start === 0 && /^([T ]\d\d:[\d:.+Z-]+)?$/.test(text.slice(date.end));
}

/** `Node.js` and `St.Louis` are words, unless their field says otherwise. */
function isUrl(text: string, key: string): boolean {
  if (!URL_LIKE.test(text) || !URL.canParse(text.includes('://') ? text : `http://${text}`)) return false;
  return /^(https?:|www\.)/i.test(text) || /url|site|web|domain|homepage|link/.test(key) || !/[A-Z]|\.js$/.test(text);
}

/** What sort of value a text is, given its key's words; nothing for a value that says nothing about the entity. */
export function kindOf(text: string, keyWords: readonly string[]): ValueKind | undefined {
  const key = keyWords.join(' ');
  const words = terms(text);
  const isCapitals = /^\p{Lu}{2,}$/u.test(text);
  if (SAYS_NOTHING.test(words.join(' ')) || BOOKKEEPING_KEY.test(key)) return undefined;
  if (words.length <= 1 && !isCapitals && words.every(isStopword)) return undefined;
  if (text.length > 2000) return 'prose';
  if (ID_KEY.test(key) || OPAQUE.test(text)) return words.join('').length >= 8 && /\d/.test(text) ? 'id' : undefined;
  if (/^[^\s@]+@[^\s@.]+\.[^\s@]+$/.test(text)) return 'email';
  if (isUrl(text, key)) return 'url';
  if (!PHONE_KEY.test(key) && isDate(text)) return 'date';
  if (isPhone(text, key)) return 'phone';
  // A count, a rating or a price is on most pages by chance, or changes from one to the next.
  if (SMALL_AMOUNT.test(text)) return undefined;
  if (/^(1\d|20)\d\d$/.test(text)) return 'year';
  if (/^[\d,]+$/.test(text)) return 'number';
  if (/\d/.test(text) && !text.includes(' ') && words.join('').length >= 5 && words.length <= 6) return 'code';
  return words.length > LONGEST_KEYWORD || text.length > 120 ? 'prose' : 'words';
}
