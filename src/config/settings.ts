import { isObject, memoize } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import { shippedDefaults } from './defaults.js';
import { readConfigFile } from './file.js';
import type { CallOptions, Resolved } from './options/call.js';
import {
  CLIENT_OPTIONS,
  CLIENT_SETTINGS,
  type ClientOptions,
  type ClientSettings,
  JOB_OPTIONS,
  type Job,
  type JobOptions,
} from './options/client.js';
import { allows, fromText, type Specs } from './spec.js';
import { faultOf, optionsFault } from './validate.js';

const DEEPEST_IMPLIED = 100;

export type ResolvedClient = ClientSettings &
  Required<Pick<ClientSettings, 'strategy' | 'cacheMegabytes' | 'timeoutMs' | 'sources'>>;

/** Every layer of options, merged: the call's, the client's, the environment's, the config file's, the defaults. */
export interface Settings {
  client: ResolvedClient;
  forJob<Name extends Job>(job: Name, options?: JobOptions[Name]): Resolved<JobOptions[Name]>;
  /** A job's options as the user set them, without the defaults. */
  chosenFor<Name extends Job>(job: Name): JobOptions[Name];
}

export function checkOptions(specs: Specs, options: unknown): void {
  const fault = isObject(options) ? optionsFault(specs, options) : 'The options must be an object.';
  if (fault) throw new EntrawlError('invalid_option', fault);
}

/** The options that `specs` describes and that have a value. */
export function pick(specs: Specs, options: object): Record<string, unknown> {
  const picked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && Object.hasOwn(specs, name)) picked[name] = value;
  }
  return picked;
}

function readEnvironment(): ClientOptions {
  const options: Record<string, unknown> = {};
  for (const [name, { shape, flag }] of Object.entries(CLIENT_OPTIONS)) {
    const variable = `ENTRAWL_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
    const text = flag && process.env[variable];
    if (!text) continue;
    options[name] = allows(shape, 'list') ? text.split(',').map((item) => item.trim()) : fromText(shape, text);
    const fault = faultOf(shape, options[name], variable);
    if (fault) throw new EntrawlError('invalid_option', fault);
  }
  return options;
}

function jobLayer(layer: ClientOptions, job: Job): Record<string, unknown> {
  const ranker = isObject(layer.ranker) ? layer.ranker[job] : layer.ranker;
  return { ...pick(JOB_OPTIONS[job], { ...layer, ranker }), ...pick(JOB_OPTIONS[job], layer[job] ?? {}) };
}

export async function loadSettings(given: ClientOptions = {}): Promise<Settings> {
  checkOptions(CLIENT_OPTIONS, given);
  const defaults = shippedDefaults();
  const environment = readEnvironment();
  const layers = [defaults, await readConfigFile(given.config ?? environment.config), environment, given];
  const providerSettings: ClientSettings['providerSettings'] = {};
  for (const [name, own] of layers.flatMap((layer) => Object.entries(layer.providerSettings ?? {}))) {
    providerSettings[name] = { ...providerSettings[name], ...own };
  }
  const chosenFor = memoize((job: Job): object =>
    Object.assign({}, ...layers.slice(1).map((layer) => jobLayer(layer, job))),
  );
  const defaultsFor = memoize((job: Job) => jobLayer(defaults, job));
  return {
    chosenFor,
    client: Object.assign({}, ...layers.map((layer) => pick(CLIENT_SETTINGS, layer)), { providerSettings }),
    forJob: (job, options = {}) => {
      checkOptions(JOB_OPTIONS[job], options);
      const chosen: CallOptions = { ...chosenFor(job), ...pick(JOB_OPTIONS[job], options) };
      const resolved = { ...defaultsFor(job), ...chosen } as Resolved<JobOptions[typeof job]>;
      // Whoever asks a plain search for 40 results means the provider to be asked for 40.
      if (job === 'search')
        resolved.depth = chosen.depth ?? Math.max(resolved.depth, Math.min(resolved.limit, DEEPEST_IMPLIED));
      return resolved;
    },
  };
}
