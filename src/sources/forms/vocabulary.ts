// The few words by which forms say what a control is for. Each pattern is tested on a short text in lower case.
import type { Operator } from './types.js';

/** "Search" in the web's commonest languages. */
export const SEARCH =
  /search|\b(find|look ?up|query|keywords?|such(e|en)\b|suchbegriff|zoek|cerca|ricerca|busca|busqueda|pesquis|procura|szuka|wyszuk|hled|keres|sok\b|haku\b|arama\b|cari\b|tim kiem|poisk)|cherche|поиск|наити|искать|пошук|αναζητ|بحث|جستجو|חיפוש|搜|検索|查询|查找|검색|ค้นหา/;

/** The names that keyword boxes go by. */
export const QUERY_FIELD =
  /^(q|s|k|kw|qs|qt|qry|wd|term|terms|text|words?|phrase)$|\b(q|kw|query|keywords?|keys)\b|search|such/;

export const LOWER =
  /\b(min|minimum|low|lowest|at least|over|above|more than|greater than|after|since)\b|^min(?!ut|or|i)|[a-z]{3}min\b/;
export const UPPER =
  /\b(max|maximum|high|highest|at most|up to|under|below|less than|before|until)\b|^max|[a-z]{3}max\b/;
export const FROM = /\b(from|start|between|von)\b/;
export const TO = /\b(to|end|till|through|bis)\b/;
/** Pairs of boxes that are no range: two places, or the pieces of one number. */
export const NO_RANGE =
  /\b(city|town|airport|station|origin|fly|flights?|travel\w*|route|trip|journey|phone|tel|zip|isbn)\b|^from\b/;
export const QUANTITY =
  /price|cost|salary|year|date|amount|budget|mileage|weight|\b(age|rent|size|range|length|pages)\b|[$€£¥]/;

/** Controls that change how results are shown, and not which. */
export const DISPLAY = /\b(sort\w*|order by|per page|page size|display|results)\b/;

/** The first that fits is meant. */
const OPERATORS: readonly [Operator, RegExp][] = [
  ['starts', /\b(starts?|starting|begins?|beginning)\b/],
  ['exact', /\b(exact|exactly|phrase)\b|^(is|equals?|equal to|=)$/],
  ['any', /\bany\b.{0,15}\b(words?|terms?|keywords?)\b|^(match )?any( of these)?$|^or$/],
  ['all', /\ball\b.{0,15}\b(words|terms|keywords)\b|^(match )?all( of these)?$|^and$/],
  ['min', /^(is )?(>|≥|(at least|more than|greater than|over|after)( or equal to)?$)/],
  ['max', /^(is )?(<|≤|(at most|less than|up to|under|before)( or equal to)?$)/],
  ['contains', /\b(contains?|containing|includes?|anywhere|words?)\b/],
];

export function operatorNamed(caption: string): Operator | undefined {
  const text = caption.toLowerCase().trim();
  return OPERATORS.find(([, pattern]) => pattern.test(text))?.[0];
}

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH =
  /^(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)\b/i;

/** From 1; 0 for a text that starts with no month. */
export function monthNumber(text: string): number {
  return MONTH.test(text) ? MONTHS.indexOf(text.slice(0, 3).toLowerCase()) + 1 : 0;
}

/** Whether a choice only invites choosing, or leaves the attribute open. */
export function isPrompt(label: string): boolean {
  return /^[^\p{L}\p{N}]{0,10}((please|select|choose|any|all|no preference|none)\b|$)/iu.test(label);
}
