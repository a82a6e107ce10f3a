import type { Contribution, Evidence } from '../../model/results.js';
import { printable } from '../../text/escape.js';
import { paint } from '../terminal.js';
import { cutEnd, cutStart, widthOf } from '../width.js';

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
const NARROWEST = 20;

/** The passage cut to a width around its span, which is bold on a terminal and bracketed elsewhere. */
function highlighted({ text, start, end }: Evidence, width: number): string {
  const squeezed = (part: string): string => printable(part).replace(/ +/g, ' ');
  const [before, after] = [squeezed(text.slice(0, start)), squeezed(text.slice(end))];
  const span = cutEnd(squeezed(text.slice(start, end)), width - 2);
  const room = width - widthOf(span) - 2;
  const lead = room > 2 ? cutStart(before, Math.max(Math.floor(room / 3), room - widthOf(after))) : '';
  const left = room - widthOf(lead);
  const bold = paint('bold', span);
  return lead + (bold === span && span !== '' ? `[${span}]` : bold) + (left > 0 ? cutEnd(after, left) : '');
}

function evidenceLines(evidence: readonly Evidence[], width: number, withUrls: boolean): string[] {
  return evidence.flatMap((item) => {
    const name = item.attribute ?? item.predicate;
    const label = name === undefined ? '' : `${cutEnd(printable(name), width / 3)}  `;
    const line = paint('cyan', label) + highlighted(item, width - widthOf(label));
    return withUrls ? [line, paint('dim', ' '.repeat(widthOf(label)) + printable(item.url))] : [line];
  });
}

function shareLines(explanation: readonly Contribution[], width: number): string[] {
  const shown = explanation.slice(0, SHARES_SHOWN);
  const rest = explanation.slice(SHARES_SHOWN).reduce((total, { share }) => total + share, 0);
  const shares = [...shown, { feature: 'the rest', share: rest }]
    .filter(({ share }) => Math.abs(share) >= 0.005)
    .map(({ feature, share }) => `${share > 0 ? '+' : ''}${share.toFixed(2)} ${printable(feature)}`);
  const lines: string[] = [];
  for (const share of shares) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(`${last}, ${share}`) <= width) lines[lines.length - 1] = `${last}, ${share}`;
    else lines.push(share);
  }
  return lines;
}

/** A numbered table whose rows each carry their evidence underneath. */
export function listing(headings: readonly string[], entries: readonly Entry[], evidenceUrls: boolean): string {
  const rows = entries.map(({ cells }, i) => [String(i + 1), ...cells]);
  const titles = ['#', ...headings.slice(0, -1)];
  const widths = titles.map((title, i) => rows.reduce((width, row) => Math.max(width, row[i]!.length), title.length));
  const lead = (cells: readonly string[]): string => cells.map((cell, i) => `${cell.padStart(widths[i]!)}  `).join('');
  const indent = ' '.repeat(lead(titles).length);
  const width = Math.max(NARROWEST, (process.stdout.columns || 120) - indent.length);
  const blocks = entries.map(({ title, details, evidence, explanation = [] }, i) => {
    const under = [
      ...details
        .filter(Boolean)
        .map((line) => paint('dim', printable(/^\w+:\S+$/.test(line) ? line : cutEnd(line, width)))),
      ...evidenceLines(evidence, width, evidenceUrls),
      ...shareLines(explanation, width).map((line) => paint('yellow', line)),
    ];
    const first = lead(rows[i]!).replace('yes', paint('green', 'yes')) + paint('bold', cutEnd(printable(title), width));
    return [first, ...under.map((line) => indent + line)].join('\n');
  });
  return `${[paint('dim', lead(titles) + headings.at(-1)), ...blocks].join('\n')}\n`;
}
