import { getDomain } from 'tldts';
import { nameWords } from './html.js';

/** A URL's registrable domain. An address or a name such as localhost has none, so there the port tells sites apart. */
export function siteOf(url: string | URL): string {
  const { hostname, host } = new URL(url);
  return getDomain(hostname, { allowPrivateDomains: true }) ?? host;
}

const ACTIONS =
  'log ?(out|off|in|on)|sign ?(out|in|up)|register|unsubscribe|delete|remove|edit|add|cart|basket|checkout|buy|vote';
const ACTING_STEP = new RegExp(`^(${ACTIONS})( (php|aspx?|jsp|html?|cgi|do|to \\w+|item))?$`);
const ACTING_PARAMETER = /^(action|act|do|op|cmd|mode|task|route|page|title)$/i;

/** Whether a link looks as if it does something, and does not only show a page. */
export function acts({ pathname, searchParams }: URL): boolean {
  const asked = [...searchParams].map(([name, value]) => (ACTING_PARAMETER.test(name) ? value : name));
  return [...pathname.split('/'), ...asked].some((step) => ACTING_STEP.test(nameWords(step)));
}
