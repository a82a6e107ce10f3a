// Every option is described once, as plain data. Validation, flags, environment variables, the config file's JSON
// Schema and the server's schemas all come from it. It is not zod, whose import alone outlasts a cached search.

export type Shape =
  | { kind: 'integer' | 'number'; min: number; max?: number }
  | { kind: 'boolean' | 'false' }
  | { kind: 'text'; pattern?: string; expected?: string }
  | { kind: 'choice'; choices: readonly string[] }
  | { kind: 'list' | 'map'; of: Shape }
  | { kind: 'object'; fields: Specs; required?: readonly string[] }
  | { kind: 'either'; of: readonly Shape[] }
  /** Only a program can give it: a function, a signal, a provider object. */
  | { kind: 'code'; expected: string; test: (value: unknown) => boolean };

export interface Spec {
  shape: Shape;
  description: string;
  /** As help shows it, such as `--provider <name>`. An option with a flag also has an `ENTRAWL_` variable. */
  flag?: string;
}

export type Specs = Readonly<Record<string, Spec>>;
export type SpecsOf<Options> = { readonly [Name in keyof Options]-?: Spec };

export const TEXT: Shape = { kind: 'text' };
export const BOOLEAN: Shape = { kind: 'boolean' };
export const TEXTS: Shape = { kind: 'list', of: TEXT };

export const integer = (min: number, max?: number): Shape => ({ kind: 'integer', min, max });
export const number = (min: number, max?: number): Shape => ({ kind: 'number', min, max });
export const choice = (...choices: string[]): Shape => ({ kind: 'choice', choices });
export const either = (...of: Shape[]): Shape => ({ kind: 'either', of });

/** Whether the shape, or one of its alternatives, is of this kind. */
export function allows(shape: Shape, kind: Shape['kind']): boolean {
  return shape.kind === kind || (shape.kind === 'either' && shape.of.some((other) => allows(other, kind)));
}

/** Reads a value typed as a flag or a variable. What does not fit stays text, for validation to refuse. */
export function fromText(shape: Shape, text: string): unknown {
  if (allows(shape, 'integer') || allows(shape, 'number')) {
    return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
  }
  if (allows(shape, 'boolean') && /^(1|true|yes|on)$/i.test(text)) return true;
  if ((allows(shape, 'boolean') || allows(shape, 'false')) && /^(0|false|no|off)$/i.test(text)) return false;
  return text;
}
