import { createWriteStream, statSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { csvLine } from '../../files/csv-output.js';
import { fileFault } from '../../files/faults.js';
import { makeFolder } from '../../files/folder.js';
import { writeXlsx } from '../../files/xlsx-output.js';
import { storageFault } from '../folder/database.js';
import { replaceFile } from '../folder/replace.js';
import { isTableOf } from '../folder/settings.js';
import { type View, viewFolder } from '../folder/view.js';
import { gridOf } from './grid.js';
import { reportOf } from './report.js';

/** Without a byte-order mark, Excel reads UTF-8 as the local code page. */
function* csvOf(view: View): Generator<string, void> {
  yield '\ufeff';
  for (const cells of gridOf(view)) yield csvLine(cells);
}

/** A stream gathers small parts into one write, where `writeFile` would wait for each. */
function writeParts(file: string, parts: Iterable<string>): Promise<void> {
  return pipeline(parts, createWriteStream(file, { highWaterMark: 2 ** 18 }));
}

const WRITERS: Readonly<Record<string, (view: View, file: string) => Promise<void>>> = {
  '.csv': (view, file) => writeParts(file, csvOf(view)),
  '.xlsx': (view, file) => writeXlsx(file, gridOf(view)),
  '.html': (view, file) => writeParts(file, reportOf(view)),
};

const writerFor = (file: string): (typeof WRITERS)[string] | undefined => WRITERS[extname(file).toLowerCase()];

/** `input` is the jobs file, which an export must not replace. */
export function checkExports(files: readonly string[], input: string): void {
  for (const file of files) {
    if (!writerFor(file)) throw fileFault({ file }, 'an export must end in .csv, .xlsx or .html.', 'invalid_option');
    if (statSync(file, { throwIfNoEntry: false })?.isDirectory())
      throw fileFault({ file }, 'this is a folder. Name a file.', 'invalid_option');
    if (resolve(file) === resolve(input)) {
      throw fileFault({ file }, 'this is the jobs file. Export to another name.', 'invalid_option');
    }
  }
}

/** Writes each file in the format that its name ends in. Nothing is searched. */
export function exportCrawl(folder: string, files: readonly string[]): Promise<void> {
  return viewFolder(folder, async (view) => {
    checkExports(files, view.manifest.input);
    for (const file of files) {
      if (!(await isTableOf(view.manifest.settings, file))) continue;
      throw fileFault({ file }, "this is the crawl's table. Export to another name.", 'invalid_option');
    }
    for (const file of files) {
      try {
        makeFolder(dirname(file));
        await replaceFile(file, (draft) => writerFor(file)!(view, draft));
      } catch (error) {
        throw storageFault(file, error);
      }
    }
  });
}
