import { fold } from '../text/fold.js';

/** The form in which headings are compared: `Product_Name`, `productName` and ` PRODUCT NAME ` are one. */
export function headingKey(heading: string): string {
  return fold(heading).replace(/[^\p{L}\p{N}]/gu, '') || heading.trim();
}

/** The heading that spells the first of the `usual` names to be there: exactly, else in any case or punctuation. */
export function findHeading(headings: readonly string[], usual: readonly string[]): string | undefined {
  const keys = headings.map(headingKey);
  for (const name of usual) {
    const found = headings.includes(name) ? name : headings[keys.indexOf(headingKey(name))];
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Headings by which a header is told from a title or from data, in the languages that tables most often come in. */
const USUAL = new Set(
  `id key sku code title label type types category categories kind class alias aliases aka synonyms description
  entity entities company companies organisation organization person people product products item model brand
  customer supplier vendor author city cities country countries query question job url link text html email website
  nom nombre nome naam namn navn nimi nazwa nazev titel titre titulo firma entreprise empresa typ tipo
  название имя 名称 名前 姓名 이름`
    .split(/\s+/)
    .map(headingKey),
);
const USUAL_ENDING = /^(\p{L}{1,20}[ _-]){0,2}(names?|id)$|^\p{L}{2,20}(Name|I[dD])$|^(full|first|last|sur)name$/u;

export function isUsualHeading(heading: string): boolean {
  if (heading.length > 50) return false;
  return USUAL.has(headingKey(heading)) || USUAL_ENDING.test(heading) || USUAL_ENDING.test(heading.toLowerCase());
}

/** Headings that can be keys: an empty one becomes `column 3`, and a repeat `phone 2`. */
export function uniqueHeadings(headings: readonly string[]): string[] {
  const taken = new Set(headings);
  const repeats = new Map<string, number>();
  return headings.map((heading, index) => {
    const base = heading || `column ${index + 1}`;
    let count = repeats.get(base) ?? 0;
    let unique = base;
    if (++count > 1 || (!heading && taken.has(base))) {
      for (count = Math.max(count, 2); taken.has(`${base} ${count}`); ) count++;
      unique = `${base} ${count}`;
    }
    repeats.set(base, count);
    taken.add(unique);
    return unique;
  });
}
