import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { HttpBindings } from '@hono/node-server';
import type { OpenAPIHono } from '@hono/zod-openapi';
import type { Context } from 'hono';
import type { EntrawlError, ErrorCode, Place } from '../model/errors.js';

export interface Env {
  Bindings: HttpBindings;
  /** What a request's log line says beyond its route and status. */
  Variables: { noted?: object };
}

export type App = OpenAPIHono<Env>;
export type Exchange = Context<Env>;

/** RFC 9457, with the library's error in its extension members. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  code: ErrorCode;
  retryable: boolean;
  place?: Place;
  provider?: string;
  retryAfterMs?: number;
}

/** Any other code is a fault in the server's own setup, such as a missing file, since a request can name none. */
const STATUSES: Readonly<Partial<Record<ErrorCode, number>>> = {
  invalid_input: 400,
  invalid_option: 400,
  invalid_query: 400,
  limit_exceeded: 400,
  unauthorized: 401,
  budget_spent: 402,
  forbidden: 403,
  not_found: 404,
  query_rejected: 422,
  rate_limited: 429,
  bad_key: 502,
  quota_spent: 502,
  provider_setup: 502,
  provider_failed: 502,
  network_failed: 502,
  aborted: 503,
  closed: 503,
  timeout: 504,
  not_cached: 504,
};

const signals = new WeakMap<Socket, AbortSignal>();

/** Aborts when the caller's connection drops. Its requests share one, since a signal is dear to make and to collect. */
export function dropSignal({ env }: Exchange): AbortSignal {
  const { socket } = env.incoming;
  if (socket.destroyed) return AbortSignal.abort();
  if (!signals.has(socket)) {
    const controller = new AbortController();
    socket.once('close', () => controller.abort());
    signals.set(socket, controller.signal);
  }
  return signals.get(socket)!;
}

/** A refusal for which HTTP has a more exact status than its code's. */
export function withStatus(status: number, error: EntrawlError): EntrawlError {
  return Object.assign(error, { status });
}

export function problemOf(error: EntrawlError & { status?: number }): Problem {
  const { code, message, retryable, place, provider, retryAfterMs, status = STATUSES[code] ?? 500 } = error;
  const title = STATUS_CODES[status] ?? '';
  return { type: 'about:blank', title, status, detail: message, code, retryable, place, provider, retryAfterMs };
}

/** Hono's own `json` makes a `Headers` object, which the Node adapter then has to take apart. */
export function json(value: unknown, status = 200, headers: Record<string, string> = {}): Response {
  return new Response(JSON.stringify(value), { status, headers: { 'content-type': 'application/json', ...headers } });
}

export function problemResponse(problem: Problem): Response {
  const { status, retryAfterMs } = problem;
  return json(problem, status, {
    'content-type': 'application/problem+json',
    ...(status === 401 && { 'www-authenticate': 'Bearer realm="entrawl"' }),
    ...(retryAfterMs !== undefined && { 'retry-after': String(Math.ceil(retryAfterMs / 1000)) }),
  });
}
