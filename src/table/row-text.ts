import type { Entity } from '../model/table.js';

/** Cells are read this far, and this deep. */
const LONGEST_CELL = 20_000;
const DEEPEST_CELL = 4;

function cellTexts(cell: unknown, depth: number): string[] {
  if (typeof cell === 'string') return [cell.slice(0, LONGEST_CELL)];
  if (typeof cell === 'number') return [String(cell)];
  if (typeof cell !== 'object' || cell === null || depth > DEEPEST_CELL) return [];
  return Object.values(cell).flatMap((inner) => cellTexts(inner, depth + 1));
}

/** What a row says besides its names: its types and its other columns. */
export function detailsOf({ types, row }: Entity): string {
  return [...types, ...cellTexts(row, 0)].join('\n');
}
