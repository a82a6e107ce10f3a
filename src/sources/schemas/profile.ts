import { stem } from '../../text/stem.js';
import { type ValueKind, valueKind } from '../forms/value-kind.js';
import type { Schema } from './types.js';
import { rarity, unit, type Vector } from './vectors.js';
import { fieldWords, labelWords, plainValues } from './words.js';

/** An attribute, prepared for comparing. */
export interface Profile {
  schema: number;
  index: number;
  /** Of the label, or of the field where the label has none. */
  words: string[];
  label: Vector;
  field: Vector;
  /** Label and field together, since one form's label is often another's field name. */
  both: Vector;
  values: ReadonlySet<string>;
  kind: ValueKind;
}

/** A word that many attributes of one form share, such as a prefix of its field names, tells them apart less. */
export function profilesOf(schemas: readonly Schema[]): Profile[][] {
  return schemas.map(({ attributes }, schema) => {
    const read = attributes.map(({ label, field }) => ({ label: labelWords(label), field: fieldWords(field) }));
    const idf = rarity(read.map(({ label, field }) => [...label, ...field].map(stem)));
    const vector = (words: string[]): Vector =>
      unit(new Map(words.map((word) => [word, idf(stem(word)) * (word.length < 3 ? 0.5 : 1)])));
    return read.map(({ label, field }, index) => ({
      schema,
      index,
      words: label.length > 0 ? label : field,
      label: vector(label),
      field: vector(field),
      both: vector([...label, ...field]),
      values: new Set(plainValues(attributes[index]!.values)),
      kind: valueKind(attributes[index]!.values ?? []),
    }));
  });
}
