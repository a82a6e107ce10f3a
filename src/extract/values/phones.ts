import { createRequire } from 'node:module';
import type * as PhoneLibrary from 'libphonenumber-js';
import { lazy } from '../../model/collections.js';
import type { Value } from './value.js';

const library: () => typeof PhoneLibrary = lazy(() => createRequire(import.meta.url)('libphonenumber-js'));

/** A run of digits and separators, long enough to hold a number or two. The library is too slow to read all text. */
const RUN = /(?<![\p{L}\d/=$€£#_])[+(]{0,2}\d[\d \u00a0()./+\u2010-\u2015-]{5,60}\d(?!\d|(?!x\d)\p{L})/gu;
const YEARS = /(?<!\d)(?:1\d|20)\d\d(?!\d)/g;
const DECIMAL = /^\d+\.\d+$/;

function mayBePhone(run: string): boolean {
  const onlyYears = !/\d{3}/.test(run.replace(YEARS, '')) && /^\(?(?:1\d|20)\d\d\D/.test(run);
  return run.replace(/\D/g, '').length >= 7 && !onlyYears && !DECIMAL.test(run);
}

/** Bare digits may be any code, and a number that no exchange has is believed only if it is laid out like one. */
function confidenceOf(written: string, valid: boolean): number {
  const laidOut = /^\+|\d\D+\d+\D+\d/.test(written);
  if (valid) return laidOut ? 0.95 : 0.6;
  return /^\+|\d{3}\) ?\d|\d{3}[.-]\d{3}[.-]\d{4}$/.test(written) ? 0.5 : 0;
}

/** Phone numbers, in E.164 form. A number without a country code is read as one of `country`. */
export function findPhones(text: string, country = 'US'): Value[] {
  return [...text.matchAll(RUN)].flatMap(({ 0: run, index }) => {
    if (!mayBePhone(run)) return [];
    const { findPhoneNumbersInText, isSupportedCountry } = library();
    const region = country.toUpperCase().replace('UK', 'GB');
    const defaultCountry = isSupportedCountry(region) ? region : undefined;
    return findPhoneNumbersInText(run, { defaultCountry, extended: true })
      .map(({ number, startsAt, endsAt }) => ({
        start: index + startsAt,
        end: index + endsAt,
        value: number.number,
        confidence: confidenceOf(run.slice(startsAt, endsAt), number.isValid()),
      }))
      .filter(({ confidence }) => confidence > 0);
  });
}
