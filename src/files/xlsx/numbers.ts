/** Writes a cell's stored number as text. */
export type NumberFormat = (stored: string) => string;

const DAY_SECONDS = 86_400;
/** The serial number of 1970-01-01 in each date system. */
const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 };
/** Serial 60 is 1900-02-29, a day that only Excel has. */
const FALSE_LEAP_DAY = 60;
const LAST_SERIAL = 2_958_465;

/** A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3. An integer keeps all of its own. */
export function general(stored: string): string {
  if (/^-?\d+$/.test(stored) || !Number.isFinite(Number(stored))) return stored;
  return String(Number(Number(stored).toPrecision(15)));
}

/** ISO 8601, without the part that is not there. */
function date(stored: string, system: 1900 | 1904): string {
  const serial = Number(stored);
  if (!(serial >= 0 && serial <= LAST_SERIAL)) return general(stored);
  const days = serial - UNIX_EPOCH[system] + Number(system === 1900 && serial < FALSE_LEAP_DAY);
  const [day = '', time = ''] = new Date(Math.round(days * DAY_SECONDS) * 1000).toISOString().slice(0, 19).split('T');
  if (serial < 1) return time;
  return time === '00:00:00' ? day : `${day} ${time}`;
}

/** Fills a pattern such as `00000` or `000-0000` from the right, as a postcode or an id is shown. */
function padded(stored: string, pattern: string): string {
  if (!/^\d+$/.test(stored)) return general(stored);
  const digits = [...stored];
  const shown = [...pattern].reverse().map((place) => (place === '0' ? (digits.pop() ?? '0') : place));
  return digits.join('') + shown.reverse().join('');
}

/** The built-in formats that are dates, times or percentages: ECMA-376 part 1, 18.8.30. */
function builtIn(id: number): string {
  if (id === 9 || id === 10) return '0%';
  const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || id === 45 || id === 47;
  return isDate ? 'yyyy' : '';
}

/** Follows a number format where it changes the meaning: dates, percentages and leading zeros. */
export function numberFormat(id: number, code: string | undefined, system: 1900 | 1904): NumberFormat {
  const [positive = ''] = (code ?? builtIn(id)).slice(0, 255).split(';', 1);
  const pattern = positive.replace(/[\\"]/g, '');
  if (/^0[0 -]*0$/.test(pattern)) return (stored) => padded(stored, pattern);
  const bare = positive.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, '');
  // [h] counts elapsed hours, which are no time of day.
  if (/[ymdhs]/i.test(bare) && !/\[[hms]+\]|general|standard/i.test(positive)) return (stored) => date(stored, system);
  return bare.includes('%') ? (stored) => `${general(String(Number(stored) * 100))}%` : general;
}
