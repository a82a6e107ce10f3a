import { EntrawlError } from '../../model/errors.js';
import type { Progress } from '../../model/report.js';
import type { Status } from '../api/status.js';
import type { Problem } from '../http.js';
import { JOBS, type Search } from './jobs.js';
import { recall, remember } from './storage.js';

const TOKEN_KEY = 'entrawl.token';

/** Kept for this tab alone, and never in a cookie, which the browser would send for other sites too. */
let token = recall<string>('sessionStorage', TOKEN_KEY);

export function useToken(given: string): void {
  token = given;
  remember('sessionStorage', TOKEN_KEY, given);
}

export const hasToken = (): boolean => token !== undefined;

const errorOf = ({ code, detail, place }: Problem): EntrawlError => new EntrawlError(code, detail, { place });

const lost = (): EntrawlError =>
  new EntrawlError('network_failed', 'The server did not answer. Check that "entrawl serve" is still running.');

async function send(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = { ...init.headers, ...(token && { authorization: `Bearer ${token}` }) };
  const response = await fetch(path, { ...init, headers }).catch(() => Promise.reject(lost()));
  if (response.ok) return response;
  throw await response.json().then(errorOf, lost);
}

export async function fetchStatus(): Promise<Status> {
  return (await send('v1/status')).json();
}

async function* eventsOf(response: Response): AsyncGenerator<{ event: string; data: unknown }> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ''; ; ) {
    const { done, value } = await reader.read().catch(() => Promise.reject(lost()));
    if (done) return;
    const blocks = (rest + value).split('\n\n');
    rest = blocks.pop()!;
    for (const block of blocks) {
      const [, event, data] = /^event: (\w+)\ndata: (.*)$/s.exec(block) ?? [];
      if (event && data) yield { event, data: JSON.parse(data) };
    }
  }
}

/** Resolves to what the library returns for the search. Aborting drops the connection, which cancels the work. */
export async function request<Result>(
  { job, input }: Search,
  options: object,
  signal: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<Result> {
  const response = await send(`v1/${job}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept: 'text/event-stream' },
    body: JSON.stringify({ [JOBS[job].field]: input, ...options }),
    signal,
  });
  for await (const { event, data } of eventsOf(response)) {
    if (event === 'result') return data as Result;
    if (event === 'error') throw errorOf(data as Problem);
    onProgress?.(data as Progress);
  }
  throw lost();
}
