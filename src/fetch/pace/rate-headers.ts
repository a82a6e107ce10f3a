type Headers = Readonly<Record<string, string>>;

/** What a reply's headers say about when to send again. */
export interface Advice {
  waitMs?: number;
  /** Requests a second. */
  rate?: number;
}

const SECONDS = /^\d{1,16}(\.\d{1,9})?$/;

/** The server's own clock where it gives one, since ours may be off. */
function nowOf({ date = '' }: Headers): number {
  return Date.parse(date) || Date.now();
}

/** Seconds, or an HTTP date (RFC 9110, section 10.2.3). */
function retryAfterMs(headers: Headers): number | undefined {
  const text = headers['retry-after']?.trim() ?? '';
  if (SECONDS.test(text)) return Number(text) * 1000;
  const date = /^[A-Za-z]{3}/.test(text) ? Date.parse(text) : Number.NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, date - nowOf(headers));
}

/** A header has one item for each of the provider's windows, as in `1, 15000` for a second and a month. */
function windows(headers: Headers, name: string): string[] {
  const text = headers[`x-ratelimit-${name}`] ?? headers[`ratelimit-${name}`];
  return text?.split(',').map((item) => item.trim()) ?? [];
}

/** A reset is seconds from now, or a Unix time in seconds or in milliseconds: their sizes tell them apart. */
function resetMs(reset: number, headers: Headers): number {
  if (reset < 1e9) return reset * 1000;
  return Math.max(0, (reset < 1e12 ? reset * 1000 : reset) - nowOf(headers));
}

/** Until every window that is used up starts again. A limit of 0 means that the window has none. */
function usedUpMs(headers: Headers): number | undefined {
  const [limits, resets] = [windows(headers, 'limit'), windows(headers, 'reset')];
  const waits = windows(headers, 'remaining').flatMap((remaining, i) =>
    remaining === '0' && limits[i] !== '0' && SECONDS.test(resets[i] ?? '') ? resetMs(Number(resets[i]), headers) : [],
  );
  return waits.length > 0 ? Math.max(...waits) : undefined;
}

/** From a policy such as `20;w=1, 15000;w=2592000`. Only a window of one second says how fast to go. */
function statedRate(headers: Headers): number | undefined {
  const limit = windows(headers, 'policy').find((policy) => /^[1-9]\d{0,8}; ?w=1$/.test(policy));
  return limit === undefined ? undefined : Number.parseInt(limit, 10);
}

export function adviceOf(headers: Headers): Advice {
  return { waitMs: retryAfterMs(headers) ?? usedUpMs(headers), rate: statedRate(headers) };
}
