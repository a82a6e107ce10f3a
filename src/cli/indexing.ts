import { Resources } from '../client/resources.js';
import type { ClientOptions } from '../config/options/client.js';
import { loadSettings } from '../config/settings.js';
import { updateIndex } from '../corpus/update.js';
import { figure, plural } from '../text/figures.js';
import type { Format } from './flags.js';
import { printJson } from './output.js';
import { watched } from './run.js';
import { note, printWarnings } from './terminal.js';

export interface IndexFlags {
  out: string;
  remove?: string[];
  categoryType?: Record<string, string>;
  format: Format;
}

export async function runIndex(add: string[], options: ClientOptions, flags: IndexFlags): Promise<void> {
  const { out, remove = [], categoryType: categoryTypes, format } = flags;
  const settings = await loadSettings(options);
  const { patterns = {}, encoding } = settings.client;
  const resources = new Resources(settings.client);
  const summary = await watched((watch) =>
    updateIndex(out, {
      ...watch,
      add,
      remove,
      encoding,
      categoryTypes,
      patterns,
      country: settings.forJob('query').country,
      ownTable: resources.ownTable,
      folder: resources.folder(),
      tables: () => resources.tables(watch.signal, watch.onProgress),
    }),
  ).finally(() => resources.close());
  printWarnings(summary.warnings);
  if (format === 'json') return printJson({ file: out, ...summary });
  const changes = (['added', 'replaced', 'removed', 'unchanged'] as const).filter((change) => summary[change] > 0);
  const counts = changes.map((change) => `${figure(summary[change])} ${change}`).join(', ');
  const entities = plural(summary.entities, 'entity', 'entities');
  note(`${out}: ${plural(summary.documents, 'document')}${counts && ` (${counts})`}, ${entities}.`);
  note(`Search it with --provider local:${out}`);
}
