import { Resources } from '../../client/resources.js';
import type { ClientOptions } from '../../config/options/client.js';
import { TABLE_OPTIONS } from '../../config/options/table.js';
import { loadSettings, pick } from '../../config/settings.js';
import { type MentionTraining, trainMentionModel } from '../../evaluate/mentions.js';
import { linkedExamples } from '../../evaluate/mentions-corpus.js';
import { sourceName } from '../../files/rows.js';
import { writeWhole } from '../../files/write-whole.js';
import type { Warning } from '../../model/report.js';
import { plural } from '../../text/figures.js';
import type { Format } from '../flags.js';
import { printJson, printRows } from '../output.js';
import { watched } from '../run.js';
import { note, printWarnings } from '../terminal.js';
import { usageError } from './checks.js';

/** With fewer labelled candidates than this, an accuracy is uncertain by several hundredths. */
const FEW_EXAMPLES = 500;

function verdicts({ examples, accuracy }: MentionTraining): Warning[] {
  const few = {
    code: 'few_labels',
    message: `${plural(examples, 'labelled candidate')} are too few to trust these figures.`,
  };
  const worse = { code: 'no_gain', message: 'The model is no better than the untrained default. Keep the default.' };
  return [...(examples < FEW_EXAMPLES ? [few] : []), ...(accuracy.trained <= accuracy.untrained ? [worse] : [])];
}

function print(format: Format, training: MentionTraining, warnings: Warning[], out: string): void {
  const { trained, untrained, alwaysTrue } = training.accuracy;
  const rows = Object.entries({ 'trained, cross-validated': trained, untrained, 'always true': alwaysTrue });
  if (format === 'json') printJson({ ...training, warnings });
  else
    printRows(
      format,
      rows.map(([classifier, accuracy]) => ({ classifier, accuracy: Number(accuracy.toFixed(3)) })),
    );
  printWarnings(warnings);
  note(
    `${plural(training.examples, 'candidate')} on ${plural(training.pages, 'page')}. Use it with --mention-model ${out}`,
  );
}

/** `entrawl train --mentions CORPUS --out FILE`, with the table flags in `options`. */
export async function trainMentions(
  path: string,
  options: ClientOptions,
  { out, format }: { out: string; format: Format },
): Promise<void> {
  const { client: settings } = await loadSettings(options);
  const [given, ...more] = [settings.table ?? []].flat();
  if (more.length > 0) throw usageError('A mention model is trained on one table. Give --table once.');
  const resources = new Resources(settings);
  const warnings: Warning[] = [];
  const corpus = {
    path,
    table: typeof given === 'string' ? { source: given } : given,
    options: pick(TABLE_OPTIONS, settings),
    onWarning: (warning: Warning): number => warnings.push(warning),
  };
  const examples = await watched((watch) => linkedExamples(corpus, { ...watch, folder: resources.folder() })).finally(
    () => resources.close(),
  );
  const [model, training] = trainMentionModel(examples, sourceName(path));
  writeWhole(out, `${JSON.stringify(model, null, 2)}\n`);
  print(format, training, [...warnings, ...verdicts(training)], out);
}
