import type { SearchCall, SearchReply } from '../../model/provider.js';
import { domainTest } from '../../text/domains.js';
import { textOf } from '../store/documents.js';
import type { IndexFile } from '../store/file.js';
import { anyRun, type Clause, type KeywordQuery, keywordQuery } from './clauses.js';
import { snippet } from './snippet.js';

/** Titles are scored apart from the text, so that a long page's many repeats cannot drown them. */
const TITLE_WEIGHT = 1;

// FTS5's bm25() is negative, and lower is better.
const RANKED = `
  WITH
    scored AS MATERIALIZED (SELECT rowid AS id, bm25(words) AS score FROM words WHERE words MATCH ?1),
    titled AS MATERIALIZED (SELECT rowid AS id, bm25(titles) AS score FROM titles WHERE titles MATCH ?2),
    held AS MATERIALIZED (
      SELECT words.rowid AS id, count(*) AS clauses FROM json_each(?3) CROSS JOIN words
      WHERE words MATCH value GROUP BY 1 HAVING clauses >= ?4
    )
  SELECT id FROM scored JOIN held USING (id) LEFT JOIN titled USING (id)
  ORDER BY clauses DESC, scored.score + ${TITLE_WEIGHT} * coalesce(titled.score, 0), id
  LIMIT ?5 OFFSET ?6`;

const spell = ({ runs }: Clause): string => anyRun(runs);

/** Pages with more of the clauses first, and those with as many by BM25. */
function rankedIds(file: IndexFile, { clauses, pairs, fewest }: KeywordQuery, count: number, offset: number): number[] {
  const needed = clauses.filter(({ required }) => required).map(spell);
  const scoring = `(${[...clauses, ...pairs].map(spell).join(' OR ')})`;
  const rows = file.all<{ id: number }>(
    RANKED,
    [...needed, scoring].join(' AND '),
    scoring,
    JSON.stringify(clauses.map(spell)),
    needed.length + fewest,
    count,
    offset,
  );
  return rows.map(({ id }) => id);
}

/** SQLite's LIMIT for every row. */
const ALL = -1;

/** The domain filters apply before the list is cut, so that they never empty a page of results. */
function allowedIds(file: IndexFile, wanted: KeywordQuery, { filters, count, offset }: SearchCall): number[] {
  if (!filters.includeDomains && !filters.excludeDomains) return rankedIds(file, wanted, count + 1, offset);
  const allows = domainTest(filters);
  const ids: number[] = [];
  for (const id of rankedIds(file, wanted, ALL, 0)) {
    if (allows(file.one<{ url: string }>('SELECT url FROM documents WHERE id = ?', id).url)) ids.push(id);
    if (ids.length > offset + count) break;
  }
  return ids.slice(offset);
}

export function searchWords(file: IndexFile, call: SearchCall): SearchReply {
  const { query, count } = call;
  const wanted = keywordQuery(query);
  if (wanted.clauses.length === 0) return { results: [], more: false };
  const ids = allowedIds(file, wanted, call);
  const results = ids.slice(0, count).map((id) => {
    const { url, title, text } = textOf(file, id);
    return { url, title, snippet: snippet(text, wanted.clauses) };
  });
  return { results, more: ids.length > count };
}
