import { typeKey } from '../../language/type-names.js';
import { EntrawlError, messageOf } from '../../model/errors.js';
import { printable, quoted } from '../../text/escape.js';
import { FILE_TYPES, findEmails, findFiles, findUrls } from './addresses.js';
import { findDates, findYears } from './dates.js';
import { findPrices, findZipCodes } from './numbers.js';
import { findPhones } from './phones.js';
import { type Recogniser, scan } from './value.js';

const BUILT_IN: Readonly<Record<string, Recogniser>> = {
  phone: findPhones,
  email: findEmails,
  url: findUrls,
  date: findDates,
  year: findYears,
  price: findPrices,
  zip_code: findZipCodes,
  ...Object.fromEntries(Object.keys(FILE_TYPES).map((type) => [type, (text: string) => findFiles(text, type)])),
};

/** Unicode mode refuses habits such as `\-`, so it is used only for patterns that need it. */
function compile(type: string, source: string): RegExp {
  try {
    return new RegExp(source, /\\[pPu]\{/.test(source) ? 'gmu' : 'gm');
  } catch (error) {
    const reason = printable(messageOf(error).split(': ').at(-1)!);
    const message = `The pattern for ${quoted(type)} is not a regular expression (${reason}). Correct it under "patterns".`;
    throw new EntrawlError('invalid_config', message);
  }
}

/** The normal form is the group named `value`, or else the whole match. */
function patternRecogniser(pattern: RegExp): Recogniser {
  return (text) =>
    scan(text, pattern, ({ 0: written, groups }) => {
      const value = (groups?.value ?? written).replace(/\s+/g, ' ').trim();
      return value === '' ? undefined : { value, confidence: 0.9 };
    });
}

/** Every recogniser by its type. A user's pattern replaces a built-in type of the same name. */
export function recognisers(patterns: Readonly<Record<string, string>>): Map<string, Recogniser> {
  const all = new Map(Object.entries(BUILT_IN));
  for (const [type, source] of Object.entries(patterns)) {
    all.set(typeKey(type), patternRecogniser(compile(type, source)));
  }
  return all;
}
