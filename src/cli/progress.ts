import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import type { Progress } from '../model/report.js';
import { printable } from '../text/escape.js';
import { figure, plural } from '../text/figures.js';
import { dollars } from './terminal.js';
import { cutEnd } from './width.js';

/** One line of status on stderr, drawn only on a terminal and gone when the work ends. */
export class StatusLine {
  private bar?: SingleBar;

  /** With a `share` from 0 to 1, a bar stands before the text. */
  show(text: string, share?: number): void {
    if (!process.stderr.isTTY) return;
    const payload = { text: printable(text), measured: share !== undefined };
    if (this.bar) this.bar.update(share ?? 0, payload);
    else this.start().start(1, share ?? 0, payload);
  }

  readonly onProgress = (progress: Progress): void => {
    if (progress.type === 'build') {
      const { label, done, total } = progress;
      this.show(`${label}: ${figure(done)}`, total ? done / total : undefined);
    } else {
      const { calls, cached, pages, cost } = progress.usage;
      const latest = progress.type === 'query' ? progress.query.text : progress.url;
      this.show(`${plural(calls + cached, 'call')}, ${plural(pages, 'page')}, ${dollars(cost)}  ${latest}`);
    }
  };

  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private start(): SingleBar {
    const { SingleBar, Format, Presets } = createRequire(import.meta.url)(
      'cli-progress',
    ) as typeof import('cli-progress');
    this.bar = new SingleBar(
      {
        clearOnComplete: true,
        linewrap: true,
        barsize: 20,
        format: (options, { progress }, { text, measured }: { text: string; measured: boolean }) =>
          cutEnd(
            measured ? `${Format.BarFormat(progress, options)} ${text}` : text,
            (process.stderr.columns || 80) - 1,
          ),
      },
      Presets.shades_classic,
    );
    return this.bar;
  }
}
