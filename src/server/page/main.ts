import { asEntrawlError, type EntrawlError } from '../../model/errors.js';
import type { Progress, Report } from '../../model/report.js';
import type { AnyResult, ExtractResult } from '../../model/results.js';
import { figure } from '../../text/figures.js';
import type { Status } from '../api/status.js';
import { Activity } from './activity.js';
import { dollars } from './amounts.js';
import { fetchStatus, hasToken, request, useToken } from './api.js';
import { announce, byId, fill, h } from './dom.js';
import { Form, REVERSE_LIMIT } from './form.js';
import { JOBS, type Operation, type Search } from './jobs.js';
import { inputText, linkedSearch, linkTo } from './link.js';
import { showMarks } from './marks.js';
import { failureScreen, introScreen, mentionsScreen, notice, reportScreen, tokenScreen } from './screens.js';

interface View {
  screen: HTMLElement;
  activity?: Activity;
}

const VIEWS_KEPT = 20;

/** By link, so that going back, or to another job and back, spends nothing. */
const views = new Map<string, View>();
const latestLinks = new Map<Operation, string>();
const form = new Form({ onSubmit: () => void submit(), onJob: changeJob });
let status: Status | undefined;
let running: AbortController | undefined;

function show({ screen, activity }: View): void {
  fill(byId('output'), screen);
  fill(byId('activity'), activity?.element);
  byId('activity').hidden = !activity;
  showMarks();
}

function setRunning(next?: AbortController): void {
  running?.abort();
  running = next;
  if (!next && document.activeElement === byId('stop')) byId('submit').focus();
  byId('stop').hidden = !next;
  byId('output').setAttribute('aria-busy', String(next !== undefined));
}

async function refreshStatus(): Promise<void> {
  status = await fetchStatus();
  const { providers, spent } = status;
  const isDemo = providers.join() === 'demo';
  fill(
    byId('server'),
    spent.cost > 0 && `${dollars(spent.cost)} spent in all · `,
    isDemo ? 'Demo corpus' : providers.join(', '),
  );
  byId('demo').hidden = !isDemo;
  form.showDefaults(status);
}

function fail(error: EntrawlError, retry: () => Promise<void>, activity?: Activity): void {
  if (error.code === 'unauthorized') {
    const use = (token: string): void => {
      useToken(token);
      void retry();
    };
    show({ screen: tokenScreen(hasToken(), use) });
    byId('output').querySelector('input')?.focus();
  } else if (error.code === 'invalid_input' || error.code === 'invalid_query') {
    show({ screen: introScreen(form.job) });
    form.editor.showFault(error);
    form.editor.focus();
  } else show({ screen: failureScreen(error), activity });
}

function describe(progress: Progress): string {
  if (progress.type === 'build') return `${progress.label}, for the first use only: ${figure(progress.done)}`;
  return progress.type === 'page' ? `Read ${progress.url}` : `Searched for ${progress.query.text}`;
}

async function run(search: Search, signal: AbortSignal, activity?: Activity): Promise<HTMLElement> {
  const step = h('p', { class: 'quiet' });
  show({
    screen: h('div', { class: 'notice working' }, h('h2', {}, activity ? 'Searching' : 'Reading'), step),
    activity,
  });
  announce('Searching');
  // On a phone the results may be above the example that was tapped, or below a long form.
  const { top } = byId('output').getBoundingClientRect();
  if (top < 0 || top > innerHeight * 0.8) byId('output').scrollIntoView();
  const hear = (progress: Progress): void => {
    step.textContent = describe(progress);
    activity?.hear(progress);
  };
  if (!activity) return mentionsScreen(search, await request<ExtractResult[]>(search, {}, signal, hear));
  const options = { ...(search.job === 'reverse' && { limit: REVERSE_LIMIT }), ...search.limits, explain: true };
  const report = await request<Report<AnyResult>>(search, options, signal, hear);
  activity.finish(report);
  return reportScreen(search, report);
}

function goTo(link: string, title: string): void {
  if (link !== location.search) history.pushState(undefined, '', link);
  document.title = `${title.slice(0, 60)} – entrawl`;
}

async function submit(): Promise<void> {
  const controller = new AbortController();
  const activity = form.job === 'extract' ? undefined : new Activity((status?.providers.length ?? 0) > 1);
  setRunning(controller);
  try {
    const search = form.read();
    const link = linkTo(search);
    goTo(link ?? `?job=${search.job}`, inputText(search.input));
    const view = { screen: await run(search, controller.signal, activity), activity };
    show(view);
    if (link) {
      latestLinks.set(search.job, link);
      if (views.set(link, view).size > VIEWS_KEPT) views.delete(views.keys().next().value!);
    }
  } catch (error) {
    if (!controller.signal.aborted) fail(asEntrawlError(error), submit, activity);
  }
  if (running === controller) setRunning();
  // Only the total spend is missed if this fails.
  await refreshStatus().catch(() => {});
}

function stop(): void {
  if (!running) return;
  setRunning();
  fill(byId('output'), notice('Stopped', h('p', {}, 'No more calls will be sent.')));
  announce('Stopped');
}

function changeJob(): void {
  setRunning();
  const link = latestLinks.get(form.job) ?? `?job=${form.job}`;
  history.replaceState(undefined, '', link);
  document.title = `${JOBS[form.job].name} – entrawl`;
  show(views.get(link) ?? { screen: introScreen(form.job) });
}

/** Shows the search that the address names, without spending anything. */
function followAddress(): Search {
  const search = linkedSearch();
  setRunning();
  form.write(search);
  const waiting = notice(
    'This search has not been run',
    h('p', {}, 'A search can cost money, so a link from elsewhere only fills it in. Check it, and press Search.'),
  );
  show(views.get(location.search) ?? { screen: search.input === '' ? introScreen(search.job) : waiting });
  return search;
}

async function start(): Promise<void> {
  const { input } = followAddress();
  try {
    await refreshStatus();
  } catch (error) {
    return fail(asEntrawlError(error), start);
  }
  if (input !== '' && 'openedByUser' in document.body.dataset) await submit();
  else if (input === '' && matchMedia('(pointer: fine)').matches) form.editor.focus();
}

byId('stop').addEventListener('click', stop);
// Following the link itself would change the address, and so reset the form.
byId('skip').addEventListener('click', (event) => {
  event.preventDefault();
  byId('output').focus();
});
window.addEventListener('popstate', followAddress);
window.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') stop();
  if (event.key === '/' && !(event.target as Element).matches('textarea, input:not([type=radio])')) {
    event.preventDefault();
    form.editor.focus();
  }
});
await start();
