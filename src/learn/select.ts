import { meanInterval } from './bootstrap.js';

/** One ranking's held-out quality under each of several settings, the most cautious first. */
interface Tryout {
  group: string;
  qualities: readonly number[];
}

/** The index of the setting to use: a bolder one must be clearly better, so that a few lucky labels cannot choose it. */
export function cautiousChoice(tryouts: readonly Tryout[], settings: number): number {
  let chosen = 0;
  for (let bolder = 1; bolder < settings; bolder++) {
    const gains = tryouts.map(({ group, qualities }) => ({ group, value: qualities[bolder]! - qualities[chosen]! }));
    if ((meanInterval(gains)?.[0] ?? 0) > 0) chosen = bolder;
  }
  return chosen;
}
