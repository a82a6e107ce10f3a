import { openBytes, readFault } from '../../files/bytes.js';
import { located } from '../../files/faults.js';
import { filesUnder } from '../../files/folder.js';
import { sourceName } from '../../files/source.js';
import type { Stream } from '../../files/streams.js';
import { throwIfAborted } from '../../model/errors.js';
import type { CorpusDocument } from '../../model/page.js';
import { quoted } from '../../text/escape.js';
import type { DocumentOptions } from '../documents.js';
import { type DocumentKind, fileDocument, kindByName, kindOf } from './file.js';

/** Files that hold documents, unlike images and style sheets, so that leaving them out deserves a word. */
const OTHER_DOCUMENT = /\.(docx?|odt|rtf|pptx?|epub|xlsx?|csv|tsv|jsonl|ndjson)(\.gz)?$/i;

async function documentAt(path: string, kind: DocumentKind, options: DocumentOptions): Promise<CorpusDocument> {
  const bytes = await openBytes(path);
  try {
    return await fileDocument(bytes, kindOf(bytes) ?? kind, options);
  } finally {
    await bytes.close();
  }
}

/** The HTML, Markdown, text and PDF files under a folder. One that cannot be read is a warning. */
export async function* folderDocuments(folder: string, options: DocumentOptions): Stream<CorpusDocument> {
  const others: string[] = [];
  const warnOf = (path: string, error: unknown): void => {
    options.onWarning?.({ code: 'page_unreadable', message: readFault(path, error).message });
  };
  for (const path of filesUnder(folder, warnOf)) {
    throwIfAborted(options.signal);
    const kind = kindByName(path);
    const document = kind && (await documentAt(path, kind, options).catch((error) => warnOf(path, error)));
    if (document) yield document;
    else if (OTHER_DOCUMENT.test(path)) others.push(path);
  }
  if (others.length === 0) return;
  const which = quoted(others[0]!, 300) + (others.length > 1 ? ` and ${others.length - 1} more` : '');
  const cause = `left out ${which}. Only HTML, Markdown, text and PDF are read from a folder; name a file of rows by itself.`;
  options.onWarning?.({ code: 'file_skipped', message: located({ file: sourceName(folder) }, cause) });
}
