import { max } from '../../model/collections.js';
import { plural } from '../../text/figures.js';
import { svg } from './dom.js';

const BOX = { width: 340, height: 112, left: 28, right: 8, top: 10, bottom: 22 };

/**
 * The distinct pages `found` after each query, against calls. Where the line flattens, calls were buying nothing new.
 * Queries run side by side, so each is given an even share of the calls.
 */
export function plot(found: readonly number[], calls: number): SVGElement {
  const points = found.map((pages, i) => ({ calls: (calls * (i + 1)) / found.length, pages }));
  const pages = max(found, 1);
  const x = (value: number): number => BOX.left + (value / calls) * (BOX.width - BOX.left - BOX.right);
  const y = (value: number): number => BOX.height - BOX.bottom - (value / pages) * (BOX.height - BOX.top - BOX.bottom);
  const line = [{ calls: 0, pages: 0 }, ...points].map((point) => `${x(point.calls)},${y(point.pages)}`).join(' ');
  const label = (text: string | number, atX: number, atY: number, anchor: string): SVGElement =>
    svg('text', { x: atX, y: atY, 'text-anchor': anchor }, String(text));
  const dots = points.map((point, i) => {
    const title = svg('title', {}, `Query ${i + 1}: ${point.pages - (found[i - 1] ?? 0)} new`);
    return svg('circle', { cx: x(point.calls), cy: y(point.pages), r: 2.5 }, title);
  });
  const about = `New pages against calls: ${found.at(-1)} pages in ${calls} calls`;
  return svg(
    'svg',
    { class: 'plot', viewBox: `0 0 ${BOX.width} ${BOX.height}`, role: 'img', 'aria-label': about },
    [0, pages].map((value) => [
      svg('line', { x1: x(0), x2: x(calls), y1: y(value), y2: y(value) }),
      label(value, BOX.left - 7, y(value) + 4, 'end'),
    ]),
    svg('polygon', { points: `${line} ${x(calls)},${y(0)}` }),
    svg('polyline', { points: line }),
    dots,
    label('new pages, added up', x(0), BOX.height - 5, 'start'),
    label(plural(calls, 'call'), x(calls), BOX.height - 5, 'end'),
  );
}
