import type { AnyResult, Evidence } from '../model/results.js';

function evidenceCells(evidence: readonly Evidence[]): Record<string, string> {
  const passages = evidence.map(({ text, attribute, predicate }) => {
    const label = attribute ?? predicate;
    return label === undefined ? text : `${label}: ${text}`;
  });
  return { evidence: passages.join(' | '), evidence_urls: [...new Set(evidence.map(({ url }) => url))].join(' ') };
}

/** Adds the user's columns. One whose heading is taken keeps its value, under `row_` and that heading. */
function withColumns(cells: Record<string, unknown>, row: object): Record<string, unknown> {
  const all = new Map(Object.entries(cells));
  for (const [heading, value] of Object.entries(row)) {
    let free = heading;
    while (all.has(free)) free = `row_${free}`;
    all.set(free, value);
  }
  return Object.fromEntries(all);
}

/** A result of any job as the cells of one spreadsheet row. */
export function resultRow(result: AnyResult): Record<string, unknown> {
  const { score } = result;
  if ('providers' in result) {
    const { url, title, snippet, providers } = result;
    return { url, title, snippet, score, providers };
  }
  const { confidence } = result;
  const { evidence, evidence_urls } = evidenceCells(result.evidence);
  if ('match' in result) {
    const { url, title, snippet, match, entities } = result;
    const named = entities && { entities: entities.map(({ name }) => name) };
    return { url, title, snippet, match, confidence, score, ...named, evidence };
  }
  if ('row' in result) {
    const { id, name, types, table, row } = result;
    return withColumns({ id, name, types, ...(table && { table }), score, confidence, evidence, evidence_urls }, row);
  }
  const entities = result.entities.flatMap(({ id, name }, i) => [
    [`id_${i + 1}`, id],
    [`name_${i + 1}`, name],
  ]);
  return { ...Object.fromEntries(entities), score, confidence, evidence, evidence_urls };
}
