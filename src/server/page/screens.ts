// What the results' side of the page can show.

import { csvLine } from '../../files/csv-output.js';
import { resultRow } from '../../files/result-rows.js';
import { groupBy } from '../../model/collections.js';
import type { EntrawlError } from '../../model/errors.js';
import type { Report } from '../../model/report.js';
import type { AnyResult, ExtractResult } from '../../model/results.js';
import { percent, plural } from '../../text/figures.js';
import { announce, button, type Child, download, h } from './dom.js';
import { JOBS, type Operation, type Search } from './jobs.js';
import { linkTo } from './link.js';
import { withSpans } from './passages.js';
import { resultItem } from './result.js';

const STOPS = {
  done: '',
  dry: 'Stopped when new matches dried up.',
  budget: 'Stopped at the budget. More calls may find more.',
};

export function notice(title: string, ...body: Child[]): HTMLElement {
  return h('div', { class: 'notice' }, h('h2', {}, title), body);
}

export const introScreen = (job: Operation): HTMLElement =>
  h('div', { class: 'notice intro' }, h('p', {}, JOBS[job].about));

export function failureScreen({ message, code }: EntrawlError): HTMLElement {
  const body = [h('h2', {}, 'This search failed'), h('p', {}, message), h('code', {}, code)];
  return h('div', { class: 'notice failure', role: 'alert' }, body);
}

export function tokenScreen(wasWrong: boolean, use: (token: string) => void): HTMLElement {
  const input = h('input', {
    type: 'password',
    'aria-label': 'Token',
    autocomplete: 'off',
    required: true,
    pattern: '\\s*[!-~]+\\s*',
  });
  const form = h('form', { class: 'actions' }, input, h('button', { class: 'primary' }, 'Continue'));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    use(input.value.trim());
  });
  const about = h('p', {}, 'Enter the one that it was started with. It is kept until this tab closes.');
  return notice(
    'This server needs a token',
    about,
    form,
    wasWrong && h('p', { class: 'fault', role: 'alert' }, 'That token was refused.'),
  );
}

/** The mark at the start tells Excel that the file is UTF-8. */
function exportCsv(job: Operation, rows: readonly Record<string, unknown>[]): void {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const lines = [headings, ...rows.map((row) => headings.map((heading) => row[heading]))].map(csvLine);
  download(`entrawl-${job}.csv`, 'text/csv', `\ufeff${lines.join('')}`);
}

function copyButton(link: string): HTMLElement {
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(new URL(link, location.href).href);
    element.textContent = 'Copied';
  };
  const element = button(
    'Copy link',
    () => void copy().catch(() => announce('Copy the address from the address bar.')),
  );
  return element;
}

function summaryBar(search: Search, summary: string, rows: () => Record<string, unknown>[]): HTMLElement {
  const link = linkTo(search);
  announce(summary);
  const actions = [
    link && 'clipboard' in navigator && copyButton(link),
    button('Export CSV', () => exportCsv(search.job, rows())),
  ];
  return h('div', { class: 'summary' }, h('h2', {}, summary), h('div', { class: 'actions' }, actions));
}

function nothingFound(job: Operation): HTMLElement {
  announce('Nothing found');
  return notice('Nothing found', h('p', {}, JOBS[job].advice));
}

function warningList({ complete, warnings }: Report<AnyResult>): Child {
  // The page already says that this is the demo corpus.
  const messages = warnings.filter(({ code }) => code !== 'demo_provider').map(({ message }) => h('li', {}, message));
  const partial = !complete && h('li', {}, h('strong', {}, 'A provider failed, so results may be missing.'));
  return (partial || messages.length > 0) && h('ul', { class: 'warnings' }, partial, messages);
}

export function reportScreen(search: Search, report: Report<AnyResult>): HTMLElement {
  const { results, stopped } = report;
  const ending = h('p', { class: 'quiet ending' }, STOPS[stopped]);
  if (results.length === 0) return h('div', {}, warningList(report), nothingFound(search.job), ending);
  const kinds = groupBy(results.entries(), ([, result]) => !('match' in result) || result.match);
  const [kept = [], apart = []] = [true, false].map((kind) =>
    kinds.get(kind)?.map(([i, result]) => resultItem(result, i + 1, search)),
  );
  const found =
    search.job !== 'reverse'
      ? plural(kept.length, 'result')
      : kept.length > 0
        ? plural(kept.length, 'matching page')
        : 'No page matches';
  return h(
    'div',
    {},
    summaryBar(search, found, () => results.map(resultRow)),
    warningList(report),
    kept.length > 0 && h('ol', { class: 'results', 'aria-label': found }, kept),
    apart.length > 0 && [
      h(
        'div',
        { class: 'summary apart' },
        h('h2', {}, 'Namesakes and others'),
        h('p', { class: 'quiet' }, `${plural(apart.length, 'page')}, probably not about this record`),
      ),
      h('ol', { class: 'results namesakes', 'aria-label': 'Namesakes and others' }, apart),
    ],
    ending,
  );
}

export function mentionsScreen(search: Search, mentions: readonly ExtractResult[]): HTMLElement {
  if (mentions.length === 0) return nothingFound('extract');
  const text = search.input as string;
  const rows = mentions.map((mention) => ({ text: text.slice(mention.start, mention.end), ...mention }));
  const line = (tag: 'th' | 'td', cells: string[]): HTMLElement =>
    h(
      'tr',
      {},
      cells.map((cell) => h(tag, {}, cell)),
    );
  return h(
    'div',
    {},
    summaryBar(search, plural(mentions.length, 'mention'), () => rows),
    h(
      'blockquote',
      { class: 'annotated', dir: 'auto' },
      withSpans(text, mentions, (words, { name }) => h('mark', { title: name }, words)),
    ),
    h(
      'table',
      { class: 'mentions' },
      h('thead', {}, line('th', ['Text', 'Row', 'Id', 'Confidence'])),
      h(
        'tbody',
        {},
        rows.map((row) => line('td', [row.text, row.name, row.id, percent(row.confidence)])),
      ),
    ),
  );
}
