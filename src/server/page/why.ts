import { max, sum } from '../../model/collections.js';
import type { Contribution } from '../../model/results.js';
import { bar, h } from './dom.js';
import { meaningOf } from './features.js';

const SHOWN = 8;
const NEGLIGIBLE = 0.005;

const signed = (share: number): string => `${share < 0 ? '−' : '+'}${Math.abs(share).toFixed(2)}`;

/** The largest shares of a score, for and against, which add up to it. */
export function shares(explanation: readonly Contribution[], score: number): HTMLElement {
  const rest = sum(explanation.slice(SHOWN).map(({ share }) => share));
  const parts = [...explanation.slice(0, SHOWN), { feature: 'Everything else', share: rest }];
  const largest = max(parts.map(({ share }) => Math.abs(share)));
  const rows = parts
    .filter(({ share }) => Math.abs(share) >= NEGLIGIBLE)
    .map(({ feature, share }) =>
      h(
        'tr',
        {},
        h('th', { scope: 'row', title: feature }, meaningOf(feature)),
        h('td', {}, bar(Math.abs(share) / largest, share < 0 ? 'against' : '')),
        h('td', {}, signed(share)),
      ),
    );
  const total = h('tr', {}, h('th', { scope: 'row', colspan: 2 }, 'Score'), h('td', {}, signed(score)));
  return h('table', { class: 'shares' }, h('tbody', {}, rows), h('tfoot', {}, total));
}
