import { readFileSync } from 'node:fs';
import { packagePath } from '../model/package.js';
import { isOwnRequest } from './guard.js';
import type { App } from './http.js';

const ASSETS = { '/main.js': 'text/javascript', '/style.css': 'text/css', '/icon.svg': 'image/svg+xml' };

/** They hold no data and spend nothing, so they need no token, and any site may link to them. */
export const PAGE_PATHS = ['/', ...Object.keys(ASSETS)];

const read = (name: string): string => readFileSync(packagePath('dist', 'page', name), 'utf8');

export function addPageRoutes(app: App): void {
  const page = read('index.html');
  // Only the server can tell who opened a link. The page runs a linked search unasked only with this mark.
  const ownPage = page.replace('<body', '<body data-opened-by-user');
  app.get('/', (c) => {
    // Some SearXNG clients search at the root, which SearXNG redirects in the same way.
    if (c.req.query('format')) return c.redirect(`search${new URL(c.req.url).search}`, 308);
    return c.html(isOwnRequest(c.env.incoming.headers) ? ownPage : page);
  });
  for (const [path, type] of Object.entries(ASSETS)) {
    const content = read(path);
    app.get(path, (c) => c.body(content, 200, { 'content-type': `${type}; charset=utf-8` }));
  }
}
