import type { ClientOptions } from '../../config/options/client.js';
import type { Format } from '../flags.js';

/** `entrawl train --mentions CORPUS --out FILE`, with the table flags in `options`. */
export async function trainMentions(
  _corpus: string,
  _options: ClientOptions,
  _output: { out: string; format: Format },
): Promise<void> {
  throw new Error('SEAM');
}
