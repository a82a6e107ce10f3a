import { exportCrawl } from '../../crawl/export/export.js';
import { note } from '../terminal.js';

export async function runExport(folder: string, files: readonly string[]): Promise<void> {
  await exportCrawl(folder, files);
  note(`Wrote ${files.join(', ')}.`);
}
