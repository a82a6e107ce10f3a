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
