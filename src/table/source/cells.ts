/** A cell as one piece of text; '' when it is empty or holds a structure. */
export function textOf(cell: unknown): string {
  if (typeof cell === 'string') return cell.trim();
  return typeof cell === 'number' || typeof cell === 'bigint' || typeof cell === 'boolean' ? String(cell) : '';
}

/** A list as JSON, Python or PostgreSQL writes one in a cell. */
function bracketedItems(text: string): unknown[] | undefined {
  if (!/^\[.*\]$|^\{.*\}$/s.test(text)) return undefined;
  try {
    return [JSON.parse(text)].flat();
  } catch {
    const items = text.slice(1, -1).matchAll(/"([^"]*)"|'([^']*)'|([^,\s][^,]*)/g);
    return Array.from(items, ([, double, single, bare]) => double ?? single ?? bare);
  }
}

/** A comma that is followed by these is inside a name. */
const PARTING_COMMA = /,(?!\d{3}\b| ?(?:inc|ltd|llc|jr|sr|the|d\.?c)\.? ?(?:,|$))/i;

function separatedItems(text: string, name: string): string[] {
  if (/[|;\n]/.test(text)) return text.split(/[|;\n]/);
  const items = text.split(PARTING_COMMA);
  const [surname, given = ''] = items;
  const isInverted = items.length === 2 && name.endsWith(` ${surname}`) && !given.includes(surname!);
  return isInverted ? [text] : items;
}

/** A cell of types or aliases: a list, or text parted by bars, semicolons, line breaks or else commas. */
export function listOf(cell: unknown, name = ''): string[] {
  if (cell === undefined || cell === '') return [];
  const text = textOf(cell);
  const items = Array.isArray(cell) ? cell : (bracketedItems(text) ?? separatedItems(text, name));
  const texts = items.map(textOf).filter((item) => item !== '');
  return texts.length > 1 ? [...new Set(texts)] : texts;
}
