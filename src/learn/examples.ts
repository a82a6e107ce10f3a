import type { Features } from './model.js';

export interface Example {
  features: Features;
  /** Above 0 for a right one; a higher grade is better still. */
  label: number;
  /** How much it counts in a classifier. Default 1. */
  weight?: number;
}

/** The candidates of one query. */
export interface Ranking {
  examples: readonly Example[];
  /** Rankings that share a group are never split between training and testing. */
  group: string;
  /** All known answers, found or not. Default: those among `examples`. */
  answers?: number;
  /** How much it counts against other rankings. Default 1. */
  weight?: number;
}

/** What is believed before any label is seen. */
export interface Beliefs {
  /** How strongly weights are held to `prior`, in units of one example or ranking. */
  regularisation?: number;
  /** Weights to lean on. Default: all 0. */
  prior?: Features;
  /** Features that may only help (1) or only hurt (-1), or are left at their prior (0). */
  signs?: Features;
}

export function isCallFeature(name: string): boolean {
  return name.startsWith('call.');
}

export function isRight({ label }: { label: number }): boolean {
  return label > 0;
}

/** Only a ranking with a better and a worse candidate says anything about order. */
export function teachesOrder({ examples, weight }: Ranking): boolean {
  return weight !== 0 && examples.some(({ label }) => label !== examples[0]!.label);
}
