import type { Command } from 'commander';
import { shippedDefaults } from '../../config/defaults.js';
import { CALL_OPTIONS } from '../../config/options/call.js';
import type { ClientOptions, Job } from '../../config/options/client.js';
import { FEDERATE_OPTIONS } from '../../config/options/federate.js';
import { QUERY_OPTIONS } from '../../config/options/query.js';
import { REVERSE_OPTIONS } from '../../config/options/reverse.js';
import type { Specs } from '../../config/spec.js';
import { REVERSE_METHODS } from '../../jobs/reverse-methods.js';
import { FEDERATE_METHODS } from '../../rank/rows/methods.js';
import { QUERY_METHODS } from '../../rank/tuples/methods.js';
import {
  addExamples,
  addFlags,
  addFormatFlag,
  CACHE_FLAGS,
  type Format,
  givenOptions,
  PROVIDER_FLAGS,
  TABLE_FLAGS,
} from '../flags.js';

interface JobCommand {
  argument: [name: string, description: string];
  own: Specs;
  rankers: string;
  examples: string[];
}

const learnedOr = (methods: readonly string[]): string =>
  `learned (the default), ${methods.join(', ')} or a model file`;

const JOB_COMMANDS: Readonly<Record<Job, JobCommand>> = {
  reverse: {
    argument: ['<record>', 'a file that holds one record, - for standard input, or the JSON itself'],
    own: REVERSE_OPTIONS,
    rankers: learnedOr(REVERSE_METHODS),
    examples: [
      `entrawl reverse '{"name": "Georgia", "capital": "Tbilisi"}'`,
      'entrawl reverse company.json --provider brave --max-cost 0.05 --dry-run',
    ],
  },
  federate: {
    argument: ['<words...>', 'keywords or a question'],
    own: FEDERATE_OPTIONS,
    rankers: learnedOr(FEDERATE_METHODS),
    examples: [
      'entrawl federate "Austrian composer of waltzes"',
      'entrawl federate "light gaming laptop" --table laptops.csv --provider brave',
    ],
  },
  query: {
    argument: ['<query...>', 'the query, a file that holds it, or - for standard input'],
    own: QUERY_OPTIONS,
    rankers: learnedOr(QUERY_METHODS),
    examples: [
      `entrawl query 'SELECT x, y FROM CITY x, COUNTRY y WHERE x, y:["capital"] AND y:["landlocked"]'`,
      "entrawl query 'ow(amazon customer service #phone)' --provider brave",
    ],
  },
  search: {
    argument: ['<words...>', 'what to search for'],
    own: {},
    rankers: 'no effect: search always fuses by rank',
    examples: ['entrawl search "longest river" --provider wikipedia --provider brave'],
  },
};

const formatOf = (command: Command): Format => command.opts<{ format: Format }>().format;

/** The options, each with its shipped default in its description. */
function withDefaults(specs: Specs, defaults: Readonly<Record<string, unknown>>): Specs {
  return Object.fromEntries(
    Object.entries(specs).map(([name, spec]) => {
      const isShown = ['string', 'number'].includes(typeof defaults[name]);
      return [name, isShown ? { ...spec, description: `${spec.description} (default: ${defaults[name]})` } : spec];
    }),
  );
}

export function defineJob(command: Command): void {
  const job = command.name() as Job;
  const { argument, own, rankers, examples } = JOB_COMMANDS[job];
  const ranker = { ...CALL_OPTIONS.ranker, description: rankers };
  const defaults = shippedDefaults();
  addFormatFlag(command.argument(...argument));
  addFlags(command, 'Options:', withDefaults({ ...own, ...CALL_OPTIONS, ranker }, { ...defaults, ...defaults[job] }));
  addFlags(command, 'Providers:', PROVIDER_FLAGS);
  addFlags(command, 'Table:', TABLE_FLAGS);
  addExamples(command, ...examples).action(async (input: string | string[]) => {
    const { runJob } = await import('../jobs/run.js');
    await runJob(job, [input].flat().join(' '), givenOptions<ClientOptions>(command), formatOf(command));
  });
}

export function defineExtract(command: Command): void {
  command.argument('<text...>', 'the text, a file that holds it, or - for standard input');
  addFlags(addFormatFlag(command), 'Options:', CACHE_FLAGS);
  addFlags(command, 'Table:', TABLE_FLAGS);
  addExamples(
    command,
    'entrawl extract "Mozart left Salzburg for Vienna"',
    'entrawl extract review.txt -t cameras.xlsx',
  );
  command.action(async (text: string[]) => {
    const { runExtract } = await import('../jobs/run.js');
    await runExtract(text.join(' '), givenOptions<ClientOptions>(command), formatOf(command));
  });
}

export function defineDemo(command: Command): void {
  command.action(async () => (await import('../jobs/demo.js')).runDemo());
}
