import type { Contribution, Evidence } from '../../model/results.js';
import { printable } from '../../text/escape.js';
import { paint } from '../terminal.js';

/** One result, as a person reads it. */
export interface Entry {
  title: string;
  /** Figures and verdicts, one for each heading. */
  cells: string[];
  details: string[];
  evidence: readonly Evidence[];
  explanation?: readonly Contribution[];
}

const SHARES_SHOWN = 8;

function cut(text: string, width: number): string {
  return text.length <= width ? text : `${text.slice(0, Math.max(0, width - 1)).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** The passage cut to a width around its span, which is bold on a terminal and bracketed elsewhere. */
function highlighted({ text, start, end }: Evidence, width: number): string {
  const squeezed = (part: string): string => printable(part).replace(/ +/g, ' ');
  const [before, after] = [squeezed(text.slice(0, start)), squeezed(text.slice(end))];
  const span = cut(squeezed(text.slice(start, end)), width - 2);
  const room = width - span.length - 2;
  const left = Math.min(before.length, Math.max(Math.floor(room / 3), room - after.length));
  const lead = left < before.length ? `…${before.slice(before.length - left + 1).replace(/^\S*\s/, '')}` : before;
  const bold = paint('bold', span);
  return (
    lead +
    (bold === span && span !== '' ? `[${span}]` : bold) +
    (room > lead.length ? cut(after, room - lead.length) : '')
  );
}

function evidenceLines(evidence: readonly Evidence[], width: number, withUrls: boolean): string[] {
  return evidence.flatMap((item) => {
    const name = item.attribute ?? item.predicate;
    const label = name === undefined ? '' : `${cut(printable(name), width / 3)}  `;
    const line = paint('cyan', label) + highlighted(item, width - label.length);
    return withUrls ? [line, paint('dim', ' '.repeat(label.length) + printable(item.url))] : [line];
  });
}

function shareLine(explanation: readonly Contribution[]): string {
  const shown = explanation.slice(0, SHARES_SHOWN);
  const rest = explanation.slice(SHARES_SHOWN).reduce((total, { share }) => total + share, 0);
  return [...shown, { feature: 'the rest', share: rest }]
    .filter(({ share }) => Math.abs(share) >= 0.005)
    .map(({ feature, share }) => `${share > 0 ? '+' : ''}${share.toFixed(2)} ${printable(feature)}`)
    .join(', ');
}

/** A numbered table whose rows each carry their evidence underneath. */
export function listing(headings: readonly string[], entries: readonly Entry[], evidenceUrls: boolean): string {
  const rows = entries.map(({ cells }, i) => [String(i + 1), ...cells]);
  const titles = ['#', ...headings.slice(0, -1)];
  const widths = titles.map((title, i) => rows.reduce((width, row) => Math.max(width, row[i]!.length), title.length));
  const lead = (cells: readonly string[]): string => cells.map((cell, i) => `${cell.padStart(widths[i]!)}  `).join('');
  const indent = ' '.repeat(lead(titles).length);
  const width = Math.max(40, (process.stdout.columns || 120) - indent.length);
  const blocks = entries.map(({ title, details, evidence, explanation }, i) => {
    const under = [
      ...details
        .filter(Boolean)
        .map((line) => paint('dim', printable(/^\w+:\S+$/.test(line) ? line : cut(line, width)))),
      ...evidenceLines(evidence, width, evidenceUrls),
      ...(explanation ? [paint('yellow', shareLine(explanation))] : []),
    ];
    const first = lead(rows[i]!).replace('yes', paint('green', 'yes')) + paint('bold', cut(printable(title), width));
    return [first, ...under.map((line) => indent + line)].join('\n');
  });
  return `${[paint('dim', lead(titles) + headings.at(-1)), ...blocks].join('\n')}\n`;
}
