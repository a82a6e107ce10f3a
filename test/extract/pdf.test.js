import { afterEach, expect, test, vi } from 'vitest';
import { readPdf } from '../../src/extract/page/pdf.ts';
import { pdfOf } from './page-support.js';

const url = 'https://example.test/a.pdf';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('PDFs that are read side by side keep their own text, a damaged one among them', async () => {
  const files = [pdfOf(['One']), Buffer.from('%PDF-1.4'), pdfOf(['Two'])];
  const pages = await Promise.allSettled(files.map((bytes) => readPdf(bytes, url)));
  expect(pages.map(({ value, reason }) => value?.body ?? reason.code)).toEqual(['One', 'page_unreadable', 'Two']);
});

test.each([
  ['too long', 21_000, 0],
  ['too much memory', 100, 2 ** 31],
])('a PDF that takes %s is given up, and the next is read', async (cause, ms, growth) => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  const rss = vi.spyOn(process.memoryUsage, 'rss').mockReturnValue(0);
  const reading = readPdf(pdfOf(['Slow']), url).catch((error) => error);
  while (vi.getTimerCount() === 0) await Promise.resolve();
  rss.mockReturnValue(growth);
  vi.advanceTimersByTime(ms);
  expect(await reading).toMatchObject({ code: 'page_unreadable', message: expect.stringContaining(cause) });
  expect((await readPdf(pdfOf(['Next']), url)).body).toBe('Next');
});
