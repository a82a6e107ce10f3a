// Results marked right or wrong, kept in the browser until they are exported as cases for `entrawl train`.

import { sum } from '../../model/collections.js';
import type { AnyResult } from '../../model/results.js';
import { plural } from '../../text/figures.js';
import { button, byId, download, fill, h } from './dom.js';
import type { Search } from './jobs.js';
import { recall, remember } from './storage.js';

/** The format's version is in the key, so that no release overwrites another's marks. */
const KEY = 'entrawl.marks.1';

/** By search and then by answer, both as JSON: whether the answer is right. */
type Marks = Record<string, Record<string, boolean>>;

let marks: Marks = recall('localStorage', KEY) ?? {};

function answerOf(result: AnyResult): string | string[] {
  if ('url' in result) return result.url;
  return 'id' in result ? result.id : result.entities.map(({ id }) => id);
}

function caseOf(search: string, verdicts: Marks[string], id: string): object {
  const [job, input] = JSON.parse(search) as [Search['job'], Search['input']];
  const marked = (right: boolean): unknown[] =>
    Object.keys(verdicts).flatMap((answer) => (verdicts[answer] === right ? [JSON.parse(answer)] : []));
  const asked = job === 'reverse' ? { entity: input, relevant: marked(true) } : { query: input, answers: marked(true) };
  return { id, job, ...asked, wrong: marked(false) };
}

function exportCases(): void {
  const cases = Object.entries(marks).map(([search, verdicts], i) => caseOf(search, verdicts, `case-${i + 1}`));
  download('cases.jsonl', 'application/jsonl', cases.map((item) => `${JSON.stringify(item)}\n`).join(''));
}

function change(next: Marks): void {
  marks = next;
  remember('localStorage', KEY, marks);
  showMarks();
}

function pressIfMarked(choice: HTMLElement): HTMLElement {
  const { search = '', answer = '', right } = choice.dataset;
  choice.setAttribute('aria-pressed', String(String(marks[search]?.[answer]) === right));
  return choice;
}

/** Brings the panel, and every button on the page, up to date. */
export function showMarks(): void {
  for (const choice of document.querySelectorAll<HTMLElement>('[data-answer]')) pressIfMarked(choice);
  const counts = Object.values(marks).map((verdicts) => Object.keys(verdicts).length);
  const total = plural(sum(counts), 'mark');
  const clear = (): void => void (confirm(`Forget ${total}?`) && change({}));
  byId('marks').hidden = counts.length === 0;
  fill(
    byId('marks'),
    h('h2', {}, 'Training cases'),
    h(
      'p',
      {},
      `${total} in ${plural(counts.length, 'case')}, for `,
      h('code', {}, 'entrawl train'),
      '. It takes an unmarked result for wrong, so mark every right one.',
    ),
    h('div', { class: 'actions' }, button('Export cases', exportCases), button('Forget', clear, { class: 'plain' })),
  );
}

/** Two toggles. Pressing the one that is down takes the mark away. */
export function markButtons({ job, input }: Search, result: AnyResult): HTMLElement {
  const [search, answer] = [JSON.stringify([job, input]), JSON.stringify(answerOf(result))];
  const toggle = (right: boolean): void => {
    const { [answer]: was, ...others } = marks[search] ?? {};
    const next = { ...marks, [search]: was === right ? others : { ...others, [answer]: right } };
    if (Object.keys(next[search]!).length === 0) delete next[search];
    change(next);
  };
  const choices = [true, false].map((right) => {
    const data = { 'data-search': search, 'data-answer': answer, 'data-right': String(right) };
    return pressIfMarked(button(right ? 'Right' : 'Wrong', () => toggle(right), data));
  });
  return h('div', { class: 'verdict', role: 'group', 'aria-label': 'Mark this result' }, choices);
}

// Another tab's marks, which this one would otherwise overwrite.
window.addEventListener('storage', ({ key }) => {
  if (key !== KEY) return;
  marks = recall('localStorage', KEY) ?? {};
  showMarks();
});
