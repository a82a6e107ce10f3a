import { cellText } from '../../files/csv-output.js';
import type { AnyResult } from '../../model/results.js';
import { percent, plural } from '../../text/figures.js';
import { bar, type Child, h, link } from './dom.js';
import type { Search } from './jobs.js';
import { markButtons } from './marks.js';
import { passages, shownUrl } from './passages.js';
import { shares } from './why.js';

/** A page may have a passage for each of a dozen fields, and a few of them tell enough at first sight. */
const PASSAGES_SHOWN = { match: 2, namesake: 1 };

function headingOf(result: AnyResult): { title: Child; details: string[] } {
  if ('url' in result) {
    const { url, title } = result;
    const more = 'providers' in result ? result.providers : (result.entities ?? []).map(({ name }) => name);
    return { title: link(url, title || url), details: [shownUrl(url), ...more] };
  }
  if (!('row' in result)) return { title: result.entities.map(({ name }) => name).join(' · '), details: [] };
  const { name, id, types, table = '', row } = result;
  const columns = Object.entries(row).map(([column, value]) => `${column}: ${cellText(value)}`);
  return { title: name, details: [table, types[0] ?? '', id === name ? '' : id, ...columns] };
}

function gauge(result: AnyResult): Child {
  if (!('confidence' in result) || result.confidence === undefined) return undefined;
  const { confidence } = result;
  return h(
    'p',
    { class: 'confidence', title: 'Confidence' },
    percent(confidence),
    h('span', { class: 'unseen' }, ' confidence'),
    bar(confidence),
  );
}

function evidenceOf(result: AnyResult): { shown: Child; folded: HTMLElement[] } {
  if ('snippet' in result && !('evidence' in result && result.evidence.length > 0)) {
    return { shown: h('p', { class: 'snippet', dir: 'auto' }, result.snippet), folded: [] };
  }
  const { telling, others } = passages('evidence' in result ? result.evidence : [], !('url' in result));
  const count = 'match' in result ? PASSAGES_SHOWN[result.match ? 'match' : 'namesake'] : telling.length;
  return { shown: telling.slice(0, count), folded: [...telling.slice(count), ...others] };
}

export function resultItem(result: AnyResult, rank: number, search: Search): HTMLElement {
  const { title, details } = headingOf(result);
  const { shown, folded } = evidenceOf(result);
  const { explanation, score } = result;
  const more = folded.length > 0 && plural(folded.length, 'more passage');
  const summary = h('summary', {}, [explanation && 'Why it ranks here', more].filter(Boolean).join(', and '));
  const why = (explanation || more) && h('details', {}, summary, explanation && shares(explanation, score), folded);
  return h(
    'li',
    { class: 'result' },
    h('span', { class: 'rank' }, String(rank)),
    h(
      'div',
      { class: 'heading' },
      h('h3', { dir: 'auto' }, title),
      h('p', { class: 'source' }, details.filter(Boolean).join(' · ')),
    ),
    gauge(result),
    h('div', { class: 'evidence' }, shown),
    search.job !== 'search' && h('div', { class: 'more' }, why, markButtons(search, result)),
  );
}
