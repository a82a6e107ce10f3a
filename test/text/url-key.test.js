import { expect, test } from 'vitest';
import { urlKey } from '../../src/text/url-key.ts';

test.each([
  ['http://www.example.org/guide/', 'https://EXAMPLE.org:443/guide'],
  ['https://example.org/index.html#top', 'https://example.org'],
  ['https://example.org/%7Eada/caf%c3%a9', 'https://example.org/~ada/café'],
  ['https://example.org/?b=2&a=1&utm_source=x', 'https://example.org/?a=1&b=2'],
  ['https://example.org/a%2Cb', 'https://example.org/a,b'],
])('%s is %s', (a, b) => {
  expect(urlKey(a)).toBe(urlKey(b));
});

test.each([
  ['https://example.org/Guide', 'https://example.org/guide'],
  ['https://example.org/?id=1', 'https://example.org/?id=2'],
  ['https://example.org:8080/', 'https://example.org/'],
  ['https://example.org/#/a', 'https://example.org/#/b'],
  ['https://example.org/a%2Fb', 'https://example.org/a/b'],
  ['https://example.org/%E9', 'https://example.org/%E8'],
  ['doc 1', 'doc 2'],
])('%s is not %s', (a, b) => {
  expect(urlKey(a)).not.toBe(urlKey(b));
});
