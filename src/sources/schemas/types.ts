export interface SchemaAttribute {
  label: string;
  /** The control's name. */
  field?: string;
  /** The choices that it offers. */
  values?: readonly string[];
}

export interface Schema {
  id: string;
  attributes: readonly SchemaAttribute[];
}

export interface AttributeRef {
  /** The schema's id. */
  schema: string;
  /** An index into its attributes. */
  attribute: number;
}

/** Clustering compares every two schemas, and matching every two attributes. */
export const MOST_SCHEMAS = 2000;
export const MOST_ATTRIBUTES = 20_000;
