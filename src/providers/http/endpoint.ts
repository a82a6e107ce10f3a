import { digest as sha256 } from '../../model/digest.js';
import { EntrawlError } from '../../model/errors.js';

/** A URL that the user gave, parted from its credentials. */
export interface Endpoint {
  /** Without a user name or password. */
  url: string;
  /** Without any credentials: fit for a name or a message. */
  shown: string;
  /** The same, but different for each user, who may be allowed to see different results. */
  identity: string;
  headers: Record<string, string>;
  secrets: string[];
}

const SECRET_PARAMETER = /^(.*[-_])?(key|(api|access|auth|ws)?(key|token)s?|secret|password|pass|auth|signature)$/i;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Tells texts apart without giving them away. */
export function digest(text: string): string {
  return sha256(text).toString('hex').slice(0, 12);
}

/** The text is edited, and not a parsed URL printed, so that a template's braces stay as they were typed. */
export function endpointOf(given: string, usage: string): Endpoint {
  if (!/^https?:\/\/[^/\\]/i.test(given) || !URL.canParse(given)) {
    // The text is not quoted, since there is no telling which part of it is a password.
    throw new EntrawlError('invalid_option', `${usage} needs a whole http or https URL, such as https://example.org/.`);
  }
  const { username, password } = new URL(given);
  const url = given.replace(/^(https?:\/\/)[^/?#\\]*@/i, '$1');
  const secrets = [password || username];
  const shown = url.replace(/([?&])([^?&=#]+)=([^&#{]+)(?=[&#]|$)/g, (whole, joint, name, value) => {
    if (!SECRET_PARAMETER.test(name)) return whole;
    secrets.push(value);
    return `${joint}${name}=`;
  });
  const basic = username || password ? Buffer.from(`${decoded(username)}:${decoded(password)}`).toString('base64') : '';
  return {
    url,
    shown,
    identity: username ? `${shown} ${digest(username)}` : shown,
    headers: basic ? { authorization: `Basic ${basic}` } : {},
    secrets: [...new Set([...secrets, ...secrets.map(decoded), basic])].filter(Boolean),
  };
}

/** The URL with these parameters set, but for those that have no value. */
export function withParameters(url: string, parameters: Record<string, string | number | boolean | undefined>): string {
  const result = new URL(url);
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== undefined && value !== '') result.searchParams.set(name, String(value));
  }
  return result.href;
}

/** The URL with a last path segment, unless it ends in that already. */
export function endingIn(url: string, segment: string): string {
  const result = new URL(url);
  const path = result.pathname.replace(/\/$/, '');
  result.pathname = path.endsWith(`/${segment}`) ? path : `${path}/${segment}`;
  return result.href;
}
