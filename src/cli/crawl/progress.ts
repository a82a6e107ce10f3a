import type { Folder } from '../../crawl/folder/folder.js';
import { figure, plural } from '../../text/figures.js';
import type { StatusLine } from '../progress.js';
import { dollars, note } from '../terminal.js';

/** A log gets a line now and then; a terminal's bar moves all the time. */
const EVERY_MS = { terminal: 200, log: 15_000 };

export function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function standing({ counts, pending, accounts, hasAllRows }: Folder): string {
  const { calls, cost } = accounts.spent;
  const jobs = [
    `${figure(counts.done)} done`,
    counts.partial > 0 && `${figure(counts.partial)} partial`,
    `${figure(counts.failed)} failed`,
    (pending > 0 || !hasAllRows) && `${figure(pending)}${hasAllRows ? '' : ' or more'} pending`,
  ];
  return `${jobs.filter(Boolean).join(', ')}; ${plural(calls, 'call')}, ${dollars(cost)}`;
}

/** Shows how the crawl stands until the returned function is called. */
export function showProgress(folder: Folder, status: StatusLine): () => void {
  const finished = (): number => folder.list.size - folder.pending;
  const [startedAt, finishedAtStart] = [Date.now(), finished()];
  const { isTTY } = process.stderr;
  const show = (): void => {
    const perSecond = (finished() - finishedAtStart) / ((Date.now() - startedAt) / 1000);
    const left = perSecond > 0 && folder.hasAllRows ? `; ${duration(folder.pending / perSecond)} left` : '';
    if (isTTY) status.show(standing(folder) + left, folder.hasAllRows ? finished() / folder.list.size : undefined);
    else note(standing(folder) + left);
  };
  const timer = setInterval(show, isTTY ? EVERY_MS.terminal : EVERY_MS.log);
  return () => {
    clearInterval(timer);
    status.clear();
  };
}
