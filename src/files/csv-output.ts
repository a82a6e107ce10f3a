/** A spreadsheet runs text that starts like a formula; an apostrophe in front keeps it text. */
function inert(text: string): string {
  const isNumber = /^-?\d+(\.\d+)?$/.test(text);
  return /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) && !isNumber ? `'${text}` : text;
}

/** Any value as the text of one cell. */
export function cellText(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) return value.join('; ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** One line of CSV that is safe to open in a spreadsheet, or to print. */
export function csvLine(values: readonly unknown[]): string {
  const cells = values.map((value) => {
    const visible = cellText(value).replace(/(?![\t\n\r])\p{Cc}/gu, ' ');
    const text = typeof value === 'number' ? visible : inert(visible);
    return /[",;\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${cells.join(',')}\r\n`;
}
