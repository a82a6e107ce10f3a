import { scan, textBefore, type Value } from './value.js';

const CURRENCIES: Readonly<Record<string, string>> = {
  $: 'USD',
  US$: 'USD',
  C$: 'CAD',
  CA$: 'CAD',
  A$: 'AUD',
  AU$: 'AUD',
  '€': 'EUR',
  '£': 'GBP',
  '¥': 'JPY',
  '₹': 'INR',
  dollars: 'USD',
  euros: 'EUR',
};
const SCALES: Readonly<Record<string, number>> = { thousand: 1e3, million: 1e6, billion: 1e9, trillion: 1e12 };

const CODE = 'USD|EUR|GBP|JPY|CAD|AUD|CHF|INR|CNY';
const AMOUNT = `(?<whole>\\d{1,3}(?:[,.]\\d{3}){1,4}|\\d{1,12})(?:[.,](?<cents>\\d\\d?))?(?![.,]?\\d)(?: (?<scale>${Object.keys(SCALES).join('|')}))?`;
const CURRENCY_FIRST = new RegExp(`(?<currency>\\b(?:US|CA?|AU?)\\$|[$€£¥₹]|\\b(?:${CODE}))[ \\u00a0]?${AMOUNT}`, 'g');
const CURRENCY_LAST = new RegExp(
  `(?<![\\w.,$€£¥₹])${AMOUNT}[ \\u00a0]?(?<currency>[€£](?! ?\\d)|(?:${CODE}|dollars|euros)\\b(?! ?\\d))`,
  'g',
);

function readPrice({ groups = {} }: RegExpExecArray): { value: string; confidence: number } {
  const { whole = '', cents = '0', scale = '', currency = '' } = groups;
  // Before "billion" a lone point is a decimal point, however many digits follow it.
  const decimal = scale !== '' && /^\d+\.\d+$/.test(whole);
  const amount = Number(decimal ? whole : `${whole.replace(/\D/g, '')}.${cents}`) * (SCALES[scale] ?? 1);
  return { value: `${amount.toFixed(2)} ${CURRENCIES[currency] ?? currency}`, confidence: 0.95 };
}

/** Amounts of money, as `59.99 USD`. */
export function findPrices(text: string): Value[] {
  return [...scan(text, CURRENCY_FIRST, readPrice), ...scan(text, CURRENCY_LAST, readPrice)];
}

const ZIP_CODE = /(?<![\w$€£#./+-]|\d,)(\d{5})(-\d{4})?(?![\w%-]|[.,]\d)/g;

/** US ZIP codes, as five digits. Without a state or the word "zip" before them, they may be any number. */
export function findZipCodes(text: string): Value[] {
  return scan(text, ZIP_CODE, (match) => {
    const before = textBefore(match, 24);
    const cued = /\b[A-Z]{2},? $/.test(before) || /\b(?:zip|postal)\b/i.test(before) || match[2] !== undefined;
    return { value: match[1]!, confidence: cued ? 0.95 : /\b[A-Z][a-z]+,? $/.test(before) ? 0.6 : 0.3 };
  });
}
