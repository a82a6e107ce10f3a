import type { Shape, Specs } from './spec.js';

type Schema = Record<string, unknown>;

function schemaOf(shape: Shape): Schema {
  switch (shape.kind) {
    case 'integer':
    case 'number':
      return { type: shape.kind, minimum: shape.min, maximum: shape.max };
    case 'boolean':
      return { type: 'boolean' };
    case 'false':
      return { const: false };
    case 'text':
      return { type: 'string', minLength: 1, pattern: shape.pattern };
    case 'choice':
      return { enum: shape.choices };
    case 'list':
      return { type: 'array', items: schemaOf(shape.of) };
    case 'map':
      return { type: 'object', additionalProperties: schemaOf(shape.of) };
    case 'object':
      return { ...objectSchema(shape.fields), required: shape.required };
    case 'either':
      return { anyOf: shape.of.filter(({ kind }) => kind !== 'code').map(schemaOf) };
    case 'code':
      return { not: {} };
  }
}

/** The JSON Schema of the options that JSON can hold. */
export function objectSchema(specs: Specs): Schema {
  const properties = Object.entries(specs)
    .filter(([, { shape }]) => shape.kind !== 'code')
    .map(([name, { shape, description }]) => [name, { description, ...schemaOf(shape) }]);
  return { type: 'object', properties: Object.fromEntries(properties), additionalProperties: false };
}
