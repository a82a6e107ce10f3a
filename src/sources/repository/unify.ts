import { groupBy } from '../../model/collections.js';
import { matching } from '../schemas/match.js';
import type { Schema } from '../schemas/types.js';
import { attributeName, byFrequency, freeName } from './naming.js';
import { type Domain, KEYWORDS, type Source, type SourceAttribute, sidesOf } from './types.js';

/** One attribute of a domain's unified interface. */
export interface UnifiedAttribute {
  name: string;
  type: string;
  operators: string[];
  labels: string[];
  values: string[];
  /** The sources that have it. */
  sources: string[];
}

const valuesOf = ({ type, inputs }: SourceAttribute): string[] =>
  type === 'date' || type === 'flag' ? [] : (inputs[0]?.choices ?? []).map(({ label }) => label);

export function schemaOf({ id, form }: Source): Schema {
  const attributes = form.attributes.map((attribute) =>
    attribute.type === 'keywords'
      ? { label: KEYWORDS }
      : {
          label: attribute.label,
          field: attribute.scope?.value ?? attribute.inputs[0]?.field,
          values: valuesOf(attribute),
        },
  );
  return { id, attributes };
}

/** Matches a domain's forms, and names each attribute that has no name yet. Names and synonyms that are there stay. */
export function nameAttributes(domain: Domain): void {
  const { sources, synonyms = [] } = domain;
  const { concepts, synonymies } = matching(sources.map(schemaOf));
  const members = concepts.map((concept) =>
    concept.map(({ schema, index }) => sources[schema]!.form.attributes[index]!),
  );
  const isNew = members.map((attributes) => attributes.some(({ name }) => name === ''));
  const names: string[] = [];
  const holders = new Map<string, Set<number>>();
  for (const [i, attributes] of [...members.entries()].sort((a, b) => b[1].length - a[1].length)) {
    const [given] = byFrequency(attributes.flatMap(({ name }) => name || []));
    const schemas = concepts[i]!.map(({ schema }) => schema);
    // Concepts that come to the same name are one, unless a form has both.
    const clashes = { has: (name: string) => schemas.some((schema) => holders.get(name)?.has(schema)) };
    const name = given?.[0] ?? freeName(byFrequency(attributes.map(attributeName))[0]![0], clashes, '_');
    names[i] = name;
    holders.set(name, new Set([...(holders.get(name) ?? []), ...schemas]));
    for (const attribute of attributes) attribute.name ||= name;
  }
  const known = new Set(synonyms.flatMap(sidesOf).flat());
  const added = synonymies
    .filter((sides) => sides.flat().some((i) => isNew[i]) && !sides.flat().some((i) => known.has(names[i]!)))
    .map((sides) =>
      sides
        .toSorted((a, b) => a.length - b.length)
        .map((side) =>
          side
            .map((i) => names[i])
            .sort()
            .join(' + '),
        )
        .join(' = '),
    );
  if (added.length > 0) domain.synonyms = [...synonyms, ...added];
}

/** What can be asked of a domain, commonest first. */
export function unifiedInterface({ sources }: Domain): UnifiedAttribute[] {
  const all = sources.flatMap(({ id, form }) => form.attributes.map((attribute) => ({ id, ...attribute })));
  const distinct = (texts: string[]): string[] => byFrequency(texts).map(([text]) => text);
  return [...groupBy(all, ({ name }) => name)]
    .map(([name, same]) => ({
      name,
      type: distinct(same.map(({ type }) => type))[0]!,
      operators: distinct(same.flatMap(({ operators }) => operators)),
      labels: distinct(same.map(({ label }) => label)),
      values: distinct(same.flatMap(valuesOf)),
      sources: distinct(same.map(({ id }) => id)),
    }))
    .sort((a, b) => b.sources.length - a.sources.length);
}
