import { isObject } from '../model/collections.js';
import { quoted } from '../text/escape.js';
import { didYouMean } from '../text/suggest.js';
import type { Shape, Specs } from './spec.js';

function expected(shape: Shape): string {
  switch (shape.kind) {
    case 'integer':
    case 'number': {
      const range = shape.max === undefined ? `of at least ${shape.min}` : `from ${shape.min} to ${shape.max}`;
      return `${shape.kind === 'integer' ? 'a whole number' : 'a number'} ${range}`;
    }
    case 'boolean':
      return 'true or false';
    case 'false':
      return 'false';
    case 'text':
    case 'code':
      return shape.expected ?? 'text';
    case 'choice':
      return `one of ${shape.choices.join(', ')}`;
    case 'list':
      return 'a list';
    case 'map':
    case 'object':
      return 'an object';
    case 'either':
      return shape.of.map(expected).join(' or ');
  }
}

/** Whether the value is of the right sort, without looking inside it. */
function fits(shape: Shape, value: unknown): boolean {
  switch (shape.kind) {
    case 'integer':
    case 'number': {
      const whole = shape.kind === 'integer' ? Number.isInteger(value) : Number.isFinite(value);
      return whole && (value as number) >= shape.min && (value as number) <= (shape.max ?? Infinity);
    }
    case 'boolean':
      return typeof value === 'boolean';
    case 'false':
      return value === false;
    case 'text':
      return typeof value === 'string' && value !== '' && new RegExp(shape.pattern ?? '').test(value);
    case 'choice':
      return shape.choices.includes(value as string);
    case 'list':
      return Array.isArray(value);
    case 'map':
    case 'object':
      return isObject(value);
    case 'either':
      return shape.of.some((other) => fits(other, value));
    case 'code':
      return shape.test(value);
  }
}

function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return 'a list';
  return isObject(value) ? 'an object' : typeof value === 'function' ? 'a function' : String(value);
}

function* faultsInside(shape: Shape, value: unknown, path: string): Generator<string | undefined> {
  if (shape.kind === 'either') yield faultOf(shape.of.find((other) => fits(other, value))!, value, path);
  if (shape.kind === 'list') {
    for (const [i, item] of (value as unknown[]).entries()) yield faultOf(shape.of, item, `${path}[${i}]`);
  }
  if (shape.kind === 'map') {
    for (const [key, item] of Object.entries(value as object)) yield faultOf(shape.of, item, `${path}.${key}`);
  }
  if (shape.kind === 'object') {
    yield optionsFault(shape.fields, value as object, `${path}.`);
    const missing = shape.required?.find((name) => (value as Record<string, unknown>)[name] === undefined);
    yield missing && `${path} needs "${missing}".`;
  }
}

/** What is wrong with a value, as a sentence about `path`; undefined when nothing is. */
export function faultOf(shape: Shape, value: unknown, path: string): string | undefined {
  if (!fits(shape, value)) {
    const hint = shape.kind === 'choice' && typeof value === 'string' ? didYouMean(value, shape.choices) : '';
    return `${path} must be ${expected(shape)}, not ${shown(value)}.${hint}`;
  }
  for (const fault of faultsInside(shape, value, path)) if (fault) return fault;
  return undefined;
}

export function optionsFault(specs: Specs, options: object, prefix = ''): string | undefined {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const fault = Object.hasOwn(specs, name)
      ? faultOf(specs[name]!.shape, value, prefix + name)
      : `Unknown option ${quoted(prefix + name)}.${didYouMean(name, Object.keys(specs))}`;
    if (fault) return fault;
  }
  return undefined;
}
