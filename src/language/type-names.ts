/** The form in which type names are compared: lower case, with `_` between words. */
export function typeKey(type: string): string {
  return type
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, '_');
}
