import { type EntrawlError, isInputError } from '../model/errors.js';

export const EXIT = { complete: 0, failed: 1, badInput: 2, partial: 3 } as const;

export const exitCodeOf = (...errors: EntrawlError[]): number =>
  errors.every(isInputError) ? EXIT.badInput : EXIT.failed;
