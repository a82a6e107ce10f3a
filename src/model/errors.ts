/** The caller's mistake: the command exits with 2, and the server answers 4xx. */
const INPUT_CODES = [
  'invalid_input',
  'invalid_option',
  'invalid_config',
  'invalid_query',
  'invalid_file',
  'file_not_found',
  'newer_format',
  'limit_exceeded',
  'unknown_provider',
  'missing_key',
  'unauthorized',
  'forbidden',
  'not_found',
] as const;

/** Faults that may pass, so that the same request is worth sending again. */
const PASSING_CODES = ['rate_limited', 'provider_failed', 'network_failed', 'timeout', 'queue_unavailable'] as const;

export type ErrorCode =
  | (typeof INPUT_CODES)[number]
  | (typeof PASSING_CODES)[number]
  | 'bad_key'
  | 'quota_spent'
  | 'provider_setup'
  | 'query_rejected'
  | 'budget_spent'
  | 'not_cached'
  | 'page_refused'
  | 'page_unreadable'
  | 'storage_failed'
  | 'in_use'
  | 'aborted'
  | 'closed'
  | 'internal';

/** Where in a file or a query the fault is. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

interface Details {
  place?: Place;
  provider?: string;
  retryAfterMs?: number;
}

/**
 * Every failure that entrawl reports. `code` is stable; the message is one line that names the cause, the place and
 * the fix. It carries no `cause`, since other libraries' errors can quote a URL with a key in it.
 */
export class EntrawlError extends Error {
  override readonly name = 'EntrawlError';
  readonly code: ErrorCode;
  declare readonly place?: Place;
  declare readonly provider?: string;
  declare readonly retryAfterMs?: number;

  constructor(code: ErrorCode, message: string, details: Details = {}) {
    super(message);
    this.code = code;
    Object.assign(this, details);
  }

  /** Whether the same request may succeed later. */
  get retryable(): boolean {
    return (PASSING_CODES as readonly string[]).includes(this.code);
  }
}

export function isInputError(error: EntrawlError): boolean {
  return (INPUT_CODES as readonly string[]).includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const PATH_FAULTS: ReadonlyMap<string, string> = new Map([
  ['EACCES', 'permission is denied. Check who may use it'],
  ['EPERM', 'permission is denied. Check who may use it'],
  ['EROFS', 'its disk is read-only. Choose another place'],
  ['EEXIST', 'a file has that name already. Choose another'],
  ['ENOTDIR', 'a part of that path is a file, and not a folder. Check the path'],
  ['EISDIR', 'it is a folder. Name a file'],
  ['ENOENT', 'it does not exist, or cannot be made there. Check the path'],
]);

/** Gives anything thrown a code, so that a door can report it without a stack trace. */
export function asEntrawlError(error: unknown): EntrawlError {
  if (error instanceof EntrawlError) return error;
  if (error instanceof Error && error.name === 'AbortError') return abortedError();
  const { code = '', path, dest } = (error ?? {}) as NodeJS.ErrnoException & { dest?: string };
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) {
    return new EntrawlError('storage_failed', `The disk is full${path ? ` at ${path}` : ''}. Free some space.`);
  }
  const fault = PATH_FAULTS.get(code);
  if (fault && path) return new EntrawlError('storage_failed', `Cannot use ${dest ?? path}: ${fault}.`);
  return new EntrawlError('internal', `Unexpected fault: ${messageOf(error)}`);
}

export function abortedError(): EntrawlError {
  return new EntrawlError('aborted', 'Cancelled.');
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortedError();
}

/** Refuses something stored by a later release, which must be left untouched. */
export function checkFormatVersion(what: string, file: string, found: unknown, supported: number): void {
  if (typeof found !== 'number' || !Number.isInteger(found) || found < 1) {
    throw new EntrawlError('invalid_file', `${file} is not an entrawl ${what}: it has no format version.`, {
      place: { file },
    });
  }
  if (found > supported) {
    const message = `${file} is a version ${found} ${what}, and this entrawl reads up to version ${supported}. Upgrade entrawl.`;
    throw new EntrawlError('newer_format', message, { place: { file } });
  }
}
