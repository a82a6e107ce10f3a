import { type BigIntStats, realpathSync, statSync } from 'node:fs';
import { printable } from '../text/escape.js';

export const STDIN = '-';

export function isUrl(source: string): boolean {
  return /^[a-z][a-z\d+:]{1,30}:\/\//i.test(source);
}

export function isPostgres(source: string): boolean {
  return /^postgres(ql)?:\/\//i.test(source);
}

/** The source as messages name it, without a password. */
export function sourceName(source: string): string {
  if (source === STDIN) return 'standard input';
  if (!isUrl(source)) return printable(source);
  // Not by a URL parser: a password with a stray `/`, `#` or `@` in it must go too.
  const start = source.indexOf('//') + 2;
  const [rest = ''] = source.slice(start).split(/[?&](?:ssl)?password=/i, 1);
  const [place = ''] = rest.slice(rest.lastIndexOf('@') + 1).split('?', 1);
  return printable(source.slice(0, start) + place);
}

/** A file's extension in lower case, looking past `.gz`. */
export function extensionOf(path: string): string {
  return /\.(\w{1,10})(?:\.gz)?$/.exec(path.toLowerCase())?.[1] ?? '';
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() && stats.size > 0 ? stats : undefined;
  } catch {
    return undefined;
  }
}

/** A file that is open but has no name any more, as a shell's here-document is, has no other path. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Changes when the source's rows may have; undefined when there is no cheap way to tell, as for PostgreSQL. */
export function sourceFingerprint(source: string): string | undefined {
  const file = source === STDIN || isUrl(source) ? undefined : statsOf(source);
  if (!file) return undefined;
  // SQLite keeps recent changes in a log beside the real file, whose ctime even a reader changes.
  const log = statsOf(`${realPathOf(source)}-wal`);
  return [file.size, file.mtimeNs, file.ctimeNs, log?.size, log?.mtimeNs].join(':');
}
