import { typeKey } from '../../language/type-names.js';
import { firstWhere, memoize } from '../../model/collections.js';
import type { Annotation } from '../../model/entity-index.js';
import type { Table } from '../../model/table.js';
import { findAdjectives, properAdjectives } from './adjectives.js';
import { findLocations, placesAround } from './places.js';

/** An entity, apart from any place where it is mentioned. */
export type Referent = Pick<Annotation, 'id' | 'name' | 'types'>;

/** Under this, a table's match is more often noise than evidence. */
const LEAST_CONFIDENCE = 0.15;
const ADJECTIVE_CONFIDENCE = 0.5;
const PLACE_CONFIDENCE = 0.4;

/** Several tables, read as one. */
export class Lexicon {
  private readonly tables: readonly { table: Table; referent: (row: number) => Referent }[];
  private readonly pertainingTo = memoize((adjective: string) =>
    this.firstNamed(properAdjectives().get(adjective) ?? []),
  );
  private readonly containing = memoize((place: string) =>
    placesAround(place).flatMap((names) => this.firstNamed(names).slice(0, 1)),
  );

  constructor(tables: readonly Table[]) {
    this.tables = tables.map((table) => ({
      table,
      referent: memoize((row: number) => {
        const { id, name, types } = table.entity(row);
        return { id, name, types: types.map(typeKey) };
      }),
    }));
  }

  withId(id: string): Referent | undefined {
    for (const { table, referent } of this.tables) {
      const row = table.rowOf(id);
      if (row !== undefined) return referent(row);
    }
    return undefined;
  }

  named(text: string): Referent[] {
    return this.tables.flatMap(({ table, referent }) => table.named(text).map((row) => referent(row)));
  }

  /** Adjectives that stand for an entity, but for those inside a longer name. `mentions` are in order. */
  adjectives(text: string, mentions: readonly Annotation[]): Annotation[] {
    if (this.tables.length === 0) return [];
    return findAdjectives(text).flatMap(({ start, end }) => {
      const around = mentions[firstWhere(mentions, (mention) => mention.end > start)];
      const taken = around !== undefined && around.start < end;
      if (taken && around.end - around.start > end - start) return [];
      return this.pertainingTo(text.slice(start, end))
        .filter(({ id }) => !taken || id !== around.id)
        .map((referent) => annotation(referent, start, end, ADJECTIVE_CONFIDENCE, 'adjective'));
    });
  }

  /** The entities that a text places something in without naming them, as "in Paris" does France. */
  places(text: string): Annotation[] {
    if (this.tables.length === 0) return [];
    return findLocations(text).flatMap(({ start, end }) =>
      this.containing(text.slice(start, end)).map((referent) =>
        annotation(referent, start, end, PLACE_CONFIDENCE, 'place'),
      ),
    );
  }

  /** Every reading of each name in the text. `known` entities may be mentioned by a part of their name. */
  mentions(text: string, known: readonly Referent[]): Annotation[] {
    return this.tables.flatMap(({ table, referent }) =>
      table
        .mentions(text, { all: true, known: known.flatMap(({ id }) => table.rowOf(id) ?? []) })
        .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE)
        .map(({ entity, start, end, confidence, kind }) =>
          annotation(referent(entity), start, end, confidence, kind === 'partial' ? kind : 'name'),
        ),
    );
  }

  private firstNamed(names: readonly string[]): Referent[] {
    return names.map((name) => this.named(name)).find((referents) => referents.length > 0) ?? [];
  }
}

export function annotation(
  { id, name, types }: Referent,
  start: number,
  end: number,
  confidence: number,
  kind: Annotation['kind'],
): Annotation {
  return { id, name, types, start, end, confidence, kind };
}
