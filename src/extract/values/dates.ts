import { scan, textBefore, type Value } from './value.js';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH =
  '(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\.?';
const DAY = '(\\d\\d?)(?:st|nd|rd|th)?';

const DAY_FIRST = new RegExp(`\\b${DAY}[\\s-](?:of )?${MONTH},?[\\s-](\\d{4})\\b`, 'gi');
const MONTH_FIRST = new RegExp(`\\b${MONTH}\\s${DAY} ?,?\\s(\\d{4})\\b`, 'gi');
const YEAR_FIRST = /\b(\d{4})([-/])(\d\d?)\2(\d\d?)(?!\d)/g;
const YEAR_LAST = /\b(\d\d?)([-/.])(\d\d?)\2(\d{4})\b/g;
const YEAR = /(?<![\p{L}\d$€£#+]|\d[.,]|\d{3}[-.)] ?(?<!\b[12]\d{3}-))(?:1\d|20)\d\d(?![\p{L}\d%]|[.,]\d)/gu;

type Reading = { value: string; confidence: number } | undefined;

function dateOf(year: string, month: number, day: number, confidence = 0.95): Reading {
  const date = new Date(Date.UTC(Number(year), month - 1, day));
  const exists = date.getUTCFullYear() === Number(year) && date.getUTCMonth() === month - 1;
  return exists ? { value: date.toISOString().slice(0, 10), confidence } : undefined;
}

const monthNumber = (name: string): number => MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;

function numericDate([, first, separator, second, year]: RegExpExecArray, country: string): Reading {
  const [a, b] = [Number(first), Number(second)];
  const monthFirst = b > 12 || (a <= 12 && separator !== '.' && country.toUpperCase() === 'US');
  const confidence = a <= 12 && b <= 12 && a !== b ? 0.6 : 0.9;
  return monthFirst ? dateOf(year!, a, b, confidence) : dateOf(year!, b, a, confidence);
}

/** Whole dates, as YYYY-MM-DD. `country` decides whether 3/4/2020 is in March or in April. */
export function findDates(text: string, country = 'US'): Value[] {
  return [
    ...scan(text, DAY_FIRST, ([, day, month, year]) => dateOf(year!, monthNumber(month!), Number(day))),
    ...scan(text, MONTH_FIRST, ([, month, day, year]) => dateOf(year!, monthNumber(month!), Number(day))),
    ...scan(text, YEAR_FIRST, ([, year, , month, day]) => dateOf(year!, Number(month), Number(day))),
    ...scan(text, YEAR_LAST, (match) => numericDate(match, country)),
  ];
}

const YEAR_CUE = new RegExp(`(?:\\b(?:in|since|until|from|by|year|${MONTH})(?: \\d\\d?,?)? |[(–©] ?)$`, 'i');

/** The years from 1000 to 2099. Four digits with no cue before them may be a quantity. */
export function findYears(text: string): Value[] {
  return scan(text, YEAR, (match) => ({
    value: match[0],
    confidence: YEAR_CUE.test(textBefore(match, 16)) ? 0.95 : 0.6,
  }));
}
