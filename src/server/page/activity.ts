import type { Progress, QueryRecord, Report, Usage } from '../../model/report.js';
import { dollars } from './amounts.js';
import { fill, h } from './dom.js';
import { plot } from './plot.js';

const OUTCOMES = { ok: '', cached: 'cached', miss: 'not recorded', failed: 'failed' };

/** One search's queries and spend, as they happen. */
export class Activity {
  readonly element: HTMLElement;
  private readonly figures = h('dl', { class: 'figures' });
  private readonly chart = h('div');
  private readonly queries = h('ol', { class: 'queries' });
  private readonly found: number[] = [];
  private readonly namesProviders: boolean;

  constructor(namesProviders: boolean) {
    this.namesProviders = namesProviders;
    this.element = h('div', {}, h('h2', {}, 'Queries and spend'), this.figures, this.chart, this.queries);
    this.showUsage({ calls: 0, cached: 0, pages: 0, cost: 0 });
  }

  hear(progress: Progress): void {
    if (progress.type === 'build') return;
    this.showUsage(progress.usage);
    if (progress.type === 'page') return;
    const { query, found, usage } = progress;
    this.queries.append(this.row(query, found - (this.found.at(-1) ?? 0)));
    const calls = usage.calls + usage.cached;
    if (this.found.push(found) > 1 && calls > 0) fill(this.chart, plot(this.found, calls));
  }

  finish({ usage, queries, plan = [] }: Report<unknown>): void {
    this.showUsage(usage);
    if (queries.length === 0 && plan.length > 0) {
      this.element.append(h('p', { class: 'quiet' }, 'Answered from the entity index, with no search calls.'));
    }
  }

  private showUsage({ calls, cached, pages, cost }: Usage): void {
    const figures = { calls, cached, 'pages read': pages, spent: dollars(cost) };
    fill(
      this.figures,
      Object.entries(figures).map(([name, value]) => h('div', {}, h('dt', {}, name), h('dd', {}, String(value)))),
    );
  }

  private row({ text, provider, status }: QueryRecord, fresh: number): HTMLElement {
    const outcome = [OUTCOMES[status], (status === 'ok' || status === 'cached') && `${fresh} new`]
      .filter(Boolean)
      .join(', ');
    const source = this.namesProviders && h('small', {}, provider);
    return h('li', { class: status }, h('span', {}, text, source), h('span', {}, outcome));
  }
}
