import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readJson } from '../files/json.js';
import { isObject } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import { usualConfigFiles } from './folders.js';
import { type ClientOptions, CONFIG_FILE_OPTIONS, JOBS } from './options/client.js';
import { optionsFault } from './validate.js';

const PATH_OPTIONS = ['table', 'source', 'cache', 'record', 'sources', 'mentionModel'];

/** Paths in a config file start from that file's folder, wherever the command is run. */
function anchored(value: unknown, folder: string, option = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => anchored(item, folder, option));
  if (isObject(value)) {
    if (!['', 'table', 'ranker', ...JOBS].includes(option)) return value;
    const inner = (name: string): string => (option === 'ranker' ? option : name);
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, anchored(item, folder, inner(name))]));
  }
  if (typeof value !== 'string' || value.includes('://')) return value;
  if (option === 'providers') return value.replace(/(?<=^(?:local|replay):).+/, (path) => resolve(folder, path));
  const isPath = PATH_OPTIONS.includes(option) || (option === 'ranker' && /[./\\]/.test(value));
  return isPath ? resolve(folder, value) : value;
}

/** Reads the named config file, or else the first of the usual ones that exists. */
export async function readConfigFile(named: string | false | undefined): Promise<ClientOptions> {
  const file = named ?? usualConfigFiles().find((path) => existsSync(path));
  if (!file) return {};
  const content = await readJson(file);
  const fault = isObject(content) ? optionsFault(CONFIG_FILE_OPTIONS, content) : 'It must hold one JSON object.';
  if (fault) throw new EntrawlError('invalid_config', `${file}: ${fault}`, { place: { file } });
  return anchored(content, dirname(file)) as ClientOptions;
}
