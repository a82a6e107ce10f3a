import type { TableOptions, TableSource } from '../config/options/table.js';
import { readDocuments } from '../extract/documents.js';
import { sourceFingerprint, sourceName } from '../files/rows.js';
import { EntrawlError } from '../model/errors.js';
import type { Warning } from '../model/report.js';
import type { Entity } from '../model/table.js';
import { openSource, openTable, type TableContext, type TrainableTable } from '../table/open.js';
import { type MentionExample, MentionExamples } from './mentions-examples.js';

interface LinkedCorpus {
  path: string;
  /** Without one, the corpus must be a dump, whose articles are the rows. */
  table?: TableSource;
  options: TableOptions;
  onWarning(warning: Warning): void;
}

function openArticles({ path }: LinkedCorpus, articles: Entity[], context: TableContext): Promise<TrainableTable> {
  const label = sourceName(path);
  if (articles.length === 0) {
    throw new EntrawlError(
      'invalid_option',
      `${label} is no MediaWiki dump, so give --table with the rows that it links.`,
    );
  }
  const rows = (): [(Entity & { line: number })[]] => [articles.map((entity, i) => ({ ...entity, line: i + 1 }))];
  return openSource(label, { label, identity: ['articles', label], stamp: sourceFingerprint(path), rows }, {}, context);
}

/** Reads a corpus once, and labels the candidates that a table finds in it. */
export async function linkedExamples(corpus: LinkedCorpus, context: TableContext): Promise<MentionExample[]> {
  const { path, table: source, options, onWarning } = corpus;
  const articles: Entity[] = [];
  let isDump = false;
  const onEntity = (entity: Entity): void => {
    isDump = true;
    if (!source) articles.push(entity);
  };
  // The examples are those of the untrained matcher, whatever model the settings name.
  let table = source && (await openTable({ ...options, ...source, mentionModel: undefined }, context));
  try {
    let examples: MentionExamples | undefined;
    let done = 0;
    for await (const document of readDocuments(path, { onEntity, onWarning, signal: context.signal })) {
      table ??= await openArticles(corpus, articles, context);
      examples ??= new MentionExamples(table);
      examples.add(document, !isDump);
      context.onProgress?.({ type: 'build', label: 'Reading links', done: ++done });
    }
    context.onProgress?.({ type: 'build', label: 'Reading links', done, total: done });
    for (const warning of table?.warnings ?? []) onWarning(warning);
    return examples?.kept ?? [];
  } finally {
    table?.close();
  }
}
