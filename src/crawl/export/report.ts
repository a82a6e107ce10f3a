import { basename } from 'node:path';
import { cellText } from '../../files/csv-output.js';
import type { AnyResult, Evidence } from '../../model/results.js';
import { escapeHtml, printable } from '../../text/escape.js';
import { percent } from '../../text/figures.js';
import { Accounts } from '../folder/accounts.js';
import type { View } from '../folder/view.js';
import { subjectOf } from '../input/jobs.js';
import { type Entry, entriesOf } from './entries.js';
import { STYLE } from './style.js';

const SHOWN = { results: 3, passages: 3, valueLength: 200 };

const text = (value: unknown): string => escapeHtml(printable(cellText(value)));
const tag = (kind: string, label: string): string => `<span class="tag ${kind}">${label}</span>`;

function link(url: string, label: string): string {
  const isWeb = /^https?:\/\//i.test(url);
  return isWeb ? `<a href="${text(url)}" rel="noreferrer">${text(label)}</a>` : text(label);
}

function passage({ url, text: words, start, end, attribute, predicate }: Evidence, withSource: boolean): string {
  const marked = `${text(words.slice(0, start))}<mark>${text(words.slice(start, end))}</mark>${text(words.slice(end))}`;
  const source = [text(attribute ?? predicate), withSource ? link(url, url) : ''].filter(Boolean).join(' · ');
  return `<blockquote>${marked}${source && ` <small>(${source})</small>`}</blockquote>`;
}

function titleOf(result: AnyResult): string {
  if ('url' in result) return link(result.url, result.title || result.url);
  return `<b>${text('row' in result ? result.name : result.entities.map(({ name }) => name).join(' · '))}</b>`;
}

function verdictOn(result: AnyResult): string {
  if (!('confidence' in result) || result.confidence === undefined) return '';
  const sure = percent(result.confidence);
  if (!('match' in result)) return tag('', sure);
  return result.match ? tag('match', `match, ${sure}`) : tag('', `no match, ${sure}`);
}

function item(result: AnyResult): string {
  const isPage = 'url' in result;
  const evidence = 'evidence' in result ? result.evidence.slice(0, SHOWN.passages) : [];
  const passages = evidence.map((one) => passage(one, !isPage)).join('');
  const snippet = isPage && result.snippet ? `<blockquote>${text(result.snippet)}</blockquote>` : '';
  const address = isPage ? `<br><small>${text(result.url)}</small>` : '';
  return `<li>${titleOf(result)}${verdictOn(result)}${address}${passages || snippet}</li>`;
}

function findings({ line }: Entry, noResults: string): string {
  if (!line) return '';
  if (line.error) return `<p class="failed">${text(line.error.message)}</p>`;
  const items = line.results.map(item);
  const rest = items.splice(SHOWN.results);
  return [
    items.length > 0 ? `<ol>${items.join('')}</ol>` : `<p>${noResults}</p>`,
    rest.length > 0 &&
      `<details><summary>${rest.length} more</summary><ol start="${SHOWN.results + 1}">${rest.join('')}</ol></details>`,
    line.warnings?.length > 0 &&
      `<details><summary>Warnings</summary>${line.warnings.map(({ message }) => `<p>${text(message)}</p>`).join('')}</details>`,
  ]
    .filter(Boolean)
    .join('');
}

function section(entry: Entry, noResults: string): string {
  const { columns, status } = entry;
  const heading = subjectOf(entry.job);
  const about = Object.entries(columns)
    .filter(([, value]) => ![heading, ''].includes(cellText(value)))
    .map(([name, value]) => text(`${name}: ${cellText(value).slice(0, SHOWN.valueLength)}`));
  const title = `<h2>${text(heading)}${status === 'done' ? '' : tag(status, status)}</h2>`;
  return `<section>${title}<p class="about">${about.join(' · ')}</p>${findings(entry, noResults)}</section>\n`;
}

function summaryOf({ database, manifest }: View): string {
  const sql = `SELECT coalesce(status, 'pending') AS status, count(*) AS count
    FROM jobs LEFT JOIN finished USING (id) GROUP BY 1`;
  const counts = database.all<{ status: string; count: number }>(sql).map(({ status, count }) => `${count} ${status}`);
  const { calls, cost } = new Accounts(database, {}).spent;
  const { providers, since } = manifest.settings;
  const scope = since ? ` Only what is new since ${basename(String(since))}.` : '';
  return text(
    `Jobs: ${counts.join(', ') || 0}. Calls to ${cellText(providers)}: ${calls}, $${cost.toFixed(2)}.${scope}`,
  );
}

/** One page with no script, which loads nothing. */
export function* reportOf(view: View): Generator<string, void> {
  const { input, settings } = view.manifest;
  const title = text(`Crawl of ${basename(input)}`);
  yield `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
<p>${summaryOf(view)}</p>
`;
  for (const entry of entriesOf(view)) yield section(entry, settings.since ? 'Nothing new.' : 'No results.');
  yield '</html>\n';
}
