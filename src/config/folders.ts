import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { isUrl } from '../files/source.js';
import { EntrawlError } from '../model/errors.js';
import { packagePath } from '../model/package.js';

/** `cache/` in a checkout. An installed package has none, and must not be written to. */
function defaultCacheFolder(): string {
  if (existsSync(packagePath('cache', 'README.md'))) return packagePath('cache');
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const system = process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
  return join(XDG_CACHE_HOME || LOCALAPPDATA || system, 'entrawl');
}

export function isRedisUrl(cache: unknown): boolean {
  return typeof cache === 'string' && /^rediss?:\/\//i.test(cache);
}

/** The cache's folder or Redis URL. Any other URL would become a folder, with its password in the name. */
export function cachePlace(cache: string = defaultCacheFolder()): string {
  if (isRedisUrl(cache) || !isUrl(cache)) return cache;
  throw new EntrawlError('invalid_option', '--cache takes a folder, or a redis:// or rediss:// URL, and no other URL.');
}

/** Where a config file is looked for, in order. */
export function usualConfigFiles(): string[] {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  const folder = XDG_CONFIG_HOME || APPDATA || join(homedir(), '.config');
  return ['entrawl.config.json', join(folder, 'entrawl', 'config.json')];
}
