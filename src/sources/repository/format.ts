import { BOOLEAN, choice, integer, type Shape, TEXT } from '../../config/spec.js';
import { faultOf } from '../../config/validate.js';
import { httpUrl } from '../../fetch/http/urls.js';
import { countBy, isObject } from '../../model/collections.js';
import { checkFormatVersion, EntrawlError } from '../../model/errors.js';
import type { Domain, Repository } from './types.js';

const VERSION = 1;
const LINE_WIDTH = 120;

const list = (of: Shape): Shape => ({ kind: 'list', of });
const tested = (expected: string, test: (value: unknown) => boolean): Shape => ({ kind: 'code', expected, test });

function object(required: Record<string, Shape>, optional: Record<string, Shape> = {}): Shape {
  const fields = Object.entries({ ...required, ...optional }).map(([name, shape]) => [
    name,
    { shape, description: name },
  ]);
  return { kind: 'object', fields: Object.fromEntries(fields), required: Object.keys(required) };
}

const isText = (value: unknown): value is string => typeof value === 'string';
const ANY_TEXT = tested('text', isText);
const ADDRESS = tested('an http or https URL', (value) => isText(value) && httpUrl(value) !== undefined);
const PAIR = tested('a name and a value', (value) => Array.isArray(value) && value.length === 2 && value.every(isText));
const NAME: Shape = { kind: 'text', pattern: '^[^\\s=+]+$', expected: 'a name without spaces, "=" or "+"' };
const SYNONYM: Shape = {
  kind: 'text',
  pattern: '^[^=]+=[^=]+$',
  expected: 'text such as "author = first_name + last_name"',
};

const INPUT = object(
  { field: TEXT },
  {
    bound: choice('min', 'max'),
    part: choice('year', 'month', 'day'),
    choices: list(object({ label: ANY_TEXT, value: ANY_TEXT })),
  },
);
const ATTRIBUTE = object(
  {
    name: NAME,
    label: ANY_TEXT,
    type: choice('keywords', 'text', 'number', 'date', 'choice', 'flag'),
    operators: list(choice('contains', 'all', 'any', 'exact', 'starts', 'equals', 'min', 'max')),
    inputs: list(INPUT),
  },
  {
    operatorInput: object({ field: ANY_TEXT, values: { kind: 'map', of: ANY_TEXT } }),
    scope: object({ field: ANY_TEXT, value: ANY_TEXT }),
  },
);
const FORM = object(
  { action: ADDRESS, method: choice('GET', 'POST'), attributes: list(ATTRIBUTE), defaults: list(PAIR) },
  { charset: TEXT, paging: object({ field: TEXT, counts: choice('pages', 'results'), first: integer(0) }) },
);
const SOURCE = object(
  { id: NAME, page: ADDRESS, form: FORM },
  { enabled: BOOLEAN, robotsDisallow: BOOLEAN, trustedOrigin: ADDRESS, discovered: object({ key: TEXT, form: TEXT }) },
);
const REPOSITORY = object({
  version: integer(1),
  domains: { kind: 'map', of: object({ sources: list(SOURCE) }, { synonyms: list(SYNONYM) }) },
});

export function repositoryFrom(json: unknown, file: string): Repository {
  checkFormatVersion('source repository', file, isObject(json) ? json.version : undefined, VERSION);
  const refuse = (fault: string): Error => new EntrawlError('invalid_file', `${file}: ${fault}`, { place: { file } });
  const fault = faultOf(REPOSITORY, json, '$');
  if (fault) throw refuse(fault.replace('$.', '').replace(/^\$/, 'It').replace('Unknown option', 'Unknown key'));
  const repository = new Map(Object.entries((json as { domains: Record<string, Domain> }).domains));
  const ids = countBy([...repository.values()].flatMap(({ sources }) => sources.map(({ id }) => id)));
  for (const [id, count] of ids)
    if (count > 1) throw refuse(`${count} sources have the id "${id}". Give each its own.`);
  return repository;
}

/** Indented, but with whatever fits on one line left there, so that a choice takes one line and not four. */
function pretty(value: unknown, indent = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const items = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => (open === '[' ? '' : `${JSON.stringify(key)}: `) + pretty(item, inner));
  const line = items.join(', ');
  if (!line.includes('\n') && inner.length + line.length < LINE_WIDTH - 20) return open + line + close;
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

export function repositoryText(repository: Repository): string {
  return `${pretty({ version: VERSION, domains: Object.fromEntries(repository) })}\n`;
}
