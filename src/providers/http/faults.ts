import { EntrawlError } from '../../model/errors.js';
import type { HttpReply } from '../../model/provider.js';
import { quoted } from '../../text/escape.js';
import { type Service, secretsOf, withoutSecrets } from './service.js';

export type FaultCode =
  'bad_key' | 'quota_spent' | 'rate_limited' | 'provider_failed' | 'provider_setup' | 'query_rejected';

const WORDING: Readonly<Record<FaultCode, [what: string, fix: string]>> = {
  bad_key: ['refused the credentials', 'Check the user name and password in its URL.'],
  quota_spent: ['has no quota left', 'Add credit, wait for the quota to renew, or name another provider.'],
  rate_limited: ['was asked too fast', 'Lower --rate.'],
  provider_failed: ['failed', 'Try again later.'],
  provider_setup: ['cannot be searched', 'Check its URL and settings.'],
  query_rejected: ['refused the query', 'Change the query or its options.'],
};

interface FaultDetails {
  status?: number;
  /** The provider's own words. */
  said?: string;
  fix?: string;
  retryAfterMs?: number;
}

export function fault(service: Service, code: FaultCode, details: FaultDetails = {}): EntrawlError {
  const { name, keyVariable } = service;
  const { status = 200, said = '', retryAfterMs } = details;
  const [what, usualFix] =
    code === 'bad_key' && keyVariable ? ['refused the key', `Check ${keyVariable}.`] : WORDING[code];
  // Keys go before the text is cut short, or the start of one could stay.
  const safe = withoutSecrets(said, secretsOf(service));
  const cause = [status !== 200 && `HTTP ${status}`, safe && quoted(safe, 200)].filter(Boolean).join(': ');
  const message = `${name} ${what}${cause && ` (${cause})`}. ${details.fix ?? usualFix}`;
  return new EntrawlError(code, message, { provider: name, ...(retryAfterMs && { retryAfterMs }) });
}

/** A reply that is not what the provider documents. It may be a gateway's passing fault, and is never "no results". */
export function garbled({ name }: Service, expected = 'a list of results'): EntrawlError {
  const message = `${name} sent a reply that is not ${expected}. Check its URL, or try again later.`;
  return new EntrawlError('provider_failed', message, { provider: name });
}

function codeOf(status: number, hasCredentials: boolean): FaultCode {
  if (status === 401 || (status === 403 && hasCredentials)) return 'bad_key';
  if (status === 402) return 'quota_spent';
  if (status === 429) return 'rate_limited';
  if ([400, 413, 414, 422].includes(status)) return 'query_rejected';
  return status >= 500 || status === 408 ? 'provider_failed' : 'provider_setup';
}

/** Throws what the status means by itself, unless it is a success. */
export function checkStatus(service: Service, { status }: Pick<HttpReply, 'status'>, said?: string): void {
  if (status >= 200 && status < 300) return;
  const fix = status >= 300 && status < 400 ? 'It redirects: give the URL that it has moved to.' : undefined;
  throw fault(service, codeOf(status, secretsOf(service).length > 0), { status, said, fix });
}
