import { createRequire } from 'node:module';

/** Loads node:crypto at first need, since a search that reads only local files has none. */
export function digest(text: string, algorithm: 'sha256' | 'sha1' = 'sha256'): Buffer {
  const { createHash } = createRequire(import.meta.url)('node:crypto') as typeof import('node:crypto');
  return createHash(algorithm).update(text).digest();
}

/** A short name for some values, such as a file in the cache may have. */
export function digestOf(...parts: unknown[]): string {
  return digest(JSON.stringify(parts), 'sha1').toString('hex').slice(0, 20);
}
