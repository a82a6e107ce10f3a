import { max } from '../../model/collections.js';
import { escapeHtml } from '../../text/escape.js';
import type { Point } from '../curves.js';

interface Series {
  name: string;
  points: readonly Point[];
}

interface Axis {
  ticks: number[];
  /** From a value to its place in the picture. */
  place(value: number): number;
}

const [WIDTH, HEIGHT] = [480, 290];
const [LEFT, RIGHT, TOP, BOTTOM] = [44, 466, 10, 246];
/** The style sheet has this many colours, each with a dash of its own for those who cannot tell them apart. */
const STYLES = 8;

/** From 0 to a round number at or above `largest`, in about five round steps. */
function axisOf(largest: number, leastStep: number, from: number, to: number): Axis {
  const rough = Math.max(largest / 5, leastStep);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough)!;
  const steps = Math.max(1, Math.ceil(largest / step - 1e-9));
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => Number((index * step).toPrecision(6))),
    place: (value) => Number((from + ((to - from) * value) / (steps * step)).toFixed(1)),
  };
}

function grid(x: Axis, y: Axis): string {
  const rules = y.ticks.map((tick) => {
    const height = y.place(tick);
    const rule = `<path class="rule" d="M${LEFT} ${height}H${RIGHT}"/>`;
    return `${rule}<text x="${LEFT - 8}" y="${height + 4}" text-anchor="end">${tick}</text>`;
  });
  const labels = x.ticks.map(
    (tick) => `<text x="${x.place(tick)}" y="${BOTTOM + 18}" text-anchor="middle">${tick}</text>`,
  );
  return [...rules, ...labels].join('');
}

function drawn({ name, points }: Series, index: number, x: Axis, y: Axis): string {
  const places = points.map(([across, up]) => [x.place(across), y.place(up)]);
  const [endX = LEFT, endY = BOTTOM] = places.at(-1) ?? [];
  const line = `<polyline points="${places.join(' ')}"/><circle cx="${endX}" cy="${endY}" r="3.5"/>`;
  return `<g class="series s${index % STYLES}"><title>${escapeHtml(name)}</title>${line}</g>`;
}

function legendItem({ name }: Series, index: number): string {
  const line = `<svg class="series s${index % STYLES}" viewBox="0 0 26 4"><polyline points="0,2 26,2"/></svg>`;
  return `<li>${line}${escapeHtml(name)}</li>`;
}

/** A line plot of shares against a count, as inline SVG with its caption and legend. */
export function plot(caption: string, across: string, series: readonly Series[]): string {
  const points = series.flatMap((one) => one.points);
  const x = axisOf(max(points.map(([value]) => value)), 1, LEFT, RIGHT);
  const y = axisOf(max(points.map(([, value]) => value)), 0.01, BOTTOM, TOP);
  // The first series is the one that matters most, so it is drawn last, on top.
  const lines = series.map((one, index) => drawn(one, index, x, y)).reverse();
  return `<figure><figcaption>${escapeHtml(caption)}</figcaption>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${escapeHtml(caption)}">${grid(x, y)}${lines.join('')}
<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 6}" text-anchor="middle">${escapeHtml(across)}</text></svg>
<ul class="legend">${series.map(legendItem).join('')}</ul></figure>`;
}
