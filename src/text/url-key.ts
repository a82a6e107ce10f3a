const TRACKING = /^(utm_\w+|gclid|dclid|fbclid|msclkid|yclid|igshid|mc_cid|mc_eid|srsltid|_ga|_hsenc|_hsmi)$/i;

/** Decodes what did not need escaping, so that `%7Eada` and `~ada` are one path. */
function unescaped(path: string): string {
  if (!path.includes('%')) return path;
  try {
    return decodeURI(path).replace(/%[\da-f]{2}/gi, (escaped) =>
      /%(2f|3f|23)/i.test(escaped) ? escaped.toUpperCase() : decodeURIComponent(escaped),
    );
  } catch {
    return path;
  }
}

function sortedQuery(search: string): string {
  const query = new URLSearchParams([...new URLSearchParams(search)].filter(([name]) => !TRACKING.test(name)));
  query.sort();
  return query.size > 0 ? `?${query}` : '';
}

/**
 * The one key under which a page's spellings merge. It ignores the scheme, `www.`, an index page's file name, a
 * trailing slash, tracking parameters, the order of the rest, and a fragment that is not a route. It is never shown
 * or fetched.
 */
export function urlKey(url: string): string {
  if (!/^\s*https?:/i.test(url) || !URL.canParse(url)) return url;
  const { hostname, port, pathname, search, hash } = new URL(url);
  const host = hostname.replace(/^www\.(?=.+\.)|\.$/g, '') + (port && `:${port}`);
  const path = unescaped(pathname).replace(/\/(index\.(html?|php))?$/i, '');
  return host + path + (search && sortedQuery(search)) + (/^#[!/]./.test(hash) ? hash : '');
}

/** A URL's host without `www.`, or '' if it has none. */
export function hostOf(url: string): string {
  return URL.canParse(url) ? new URL(url).hostname.replace(/^www\./, '') : '';
}
