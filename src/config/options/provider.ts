import { integer, number, type SpecsOf } from '../spec.js';

/** Settings for one provider, in place of its own. */
export interface ProviderSettings {
  /** Its share of the vote when results are fused; 1 by default. */
  weight?: number;
  /** US dollars a call. */
  price?: number;
  /** Requests a second; 0 is no limit. */
  rate?: number;
  /** Requests at once. */
  concurrency?: number;
  /** How long a reply may be kept; 0 is never. */
  cacheSeconds?: number;
}

export const PROVIDER_SETTINGS: SpecsOf<ProviderSettings> = {
  weight: { shape: number(0), description: 'its share of the vote when results are fused' },
  price: { shape: number(0), description: 'US dollars a call' },
  rate: { shape: number(0), description: 'requests a second; 0 is no limit' },
  concurrency: { shape: integer(1), description: 'requests at once' },
  cacheSeconds: { shape: number(0), description: 'how long a reply may be kept; 0 is never' },
};
