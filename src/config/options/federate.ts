import { either, integer, number, type SpecsOf, TEXT, TEXTS } from '../spec.js';
import type { CallOptions } from './call.js';

export interface FederateOptions extends CallOptions {
  /** Only rows of these types. */
  type?: string | string[];
  /** Only rows that score above this. */
  threshold?: number;
  /** How many results in a row count as equally important: the paper's B. */
  rangeSize?: number;
  /** What a page gives a row that its snippet mentions. */
  snippetWeight?: number;
  /** What a page gives a row that only its body mentions. */
  bodyWeight?: number;
}

export const FEDERATE_OPTIONS: SpecsOf<Omit<FederateOptions, keyof CallOptions>> = {
  type: { shape: either(TEXT, TEXTS), flag: '--type <type>', description: 'only rows of this type' },
  threshold: { shape: number(-1e6), flag: '--threshold <score>', description: 'only rows that score above this' },
  rangeSize: { shape: integer(1), flag: '--range-size <n>', description: 'results that count as equally important' },
  snippetWeight: { shape: number(0), flag: '--snippet-weight <w>', description: 'weight of a mention in a snippet' },
  bodyWeight: { shape: number(0), flag: '--body-weight <w>', description: "weight of a mention in a page's body" },
};
