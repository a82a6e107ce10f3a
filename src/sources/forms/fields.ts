import type { Element } from 'domhandler';
import { oneLine } from '../../extract/page/layout.js';
import { groupBy } from '../../model/collections.js';
import { isHidden, textOf } from '../html.js';
import { choicesOf, isDisabled, isTyped, typeOf } from './controls.js';
import type { ScannedPage, Token } from './tokens.js';
import type { Choice } from './types.js';

const MOST_FIELDS = 200;

/** What is sent under one name: a box, a menu, or a set of radio buttons or checkboxes. */
export interface Field {
  name: string;
  widget: 'box' | 'menu' | 'radio' | 'checkbox';
  control: Element;
  choices?: Choice[];
  /** The label that the markup ties to it. */
  tied?: string;
  /** The tokens that it spans, with the captions of its buttons. */
  first: number;
  last: number;
}

/** A form's tokens, and which texts are spoken for. */
export class Layout {
  readonly tokens: readonly Token[];
  readonly taken = new Set<Token>();
  private readonly byId: ScannedPage['byId'];
  private readonly byTarget: Map<string | Element | undefined, Token[]>;

  constructor(tokens: readonly Token[], { byId }: ScannedPage) {
    this.tokens = tokens;
    this.byId = byId;
    // A label whose `for` names nothing is only text.
    const names = new Set(tokens.flatMap(({ control }) => (control ? [control.attribs.id, control.attribs.name] : [])));
    const targetOf = ({ label }: Token): string | Element | undefined =>
      label?.attribs.for && names.has(label.attribs.for) ? label.attribs.for : label;
    this.byTarget = groupBy(
      tokens.filter(({ control }) => !control),
      targetOf,
    );
    this.byTarget.delete(undefined);
  }

  /** Takes the label that `for`, nesting or ARIA ties to a control. */
  takeTied({ control, label }: Token): string | undefined {
    const { id, name, 'aria-labelledby': by = '' } = control!.attribs;
    const texts = [id, label, name].map((target) => this.byTarget.get(target)).find(Boolean) ?? [];
    const text = texts.find((token) => !this.taken.has(token) && /[\p{L}\p{N}]/u.test(token.text));
    if (text) this.taken.add(text);
    const named = by.split(/\s+/, 3).flatMap((other) => this.byId.get(other) ?? []);
    return text?.text ?? (oneLine(named.map((element) => textOf(element)).join(' ')) || undefined);
  }

  /** The free text right beside a token, on its line. */
  beside(index: number, step: 1 | -1): Token | undefined {
    const token = this.tokens[index + step];
    return token && !token.control && token.line === this.tokens[index]!.line && !this.taken.has(token)
      ? token
      : undefined;
  }

  textBetween(before: { last: number }, after: { first: number }): string {
    return this.tokens
      .slice(before.last + 1, after.first)
      .map(({ text }) => text)
      .join(' ')
      .trim();
  }
}

/** Captions follow their buttons, unless the last button has none and every one has a text before it. */
function buttonsField(indexes: readonly number[], layout: Layout): Field {
  const { tokens } = layout;
  const [first, last] = [indexes[0]!, indexes.at(-1)!];
  const tied = indexes.map((index) => layout.takeTied(tokens[index]!));
  const step = !layout.beside(last, 1) && indexes.every((index) => layout.beside(index, -1)) ? -1 : 1;
  const choices = indexes.map((index, i) => {
    const { value = 'on', title, 'aria-label': aria } = tokens[index]!.control!.attribs;
    const caption = tied[i] ? undefined : layout.beside(index, step);
    if (caption) layout.taken.add(caption);
    return { label: tied[i] ?? caption?.text ?? aria ?? title ?? (indexes.length > 1 ? value : ''), value };
  });
  const control = tokens[first]!.control!;
  const widget = typeOf(control) === 'radio' ? 'radio' : 'checkbox';
  return { name: control.attribs.name ?? '', widget, control, choices, first, last };
}

function singleField(index: number, layout: Layout): Field {
  const token = layout.tokens[index]!;
  const control = token.control!;
  const widget =
    control.name === 'select' ? { widget: 'menu' as const, choices: choicesOf(control) } : { widget: 'box' as const };
  return {
    name: control.attribs.name ?? '',
    control,
    ...widget,
    tied: layout.takeTied(token),
    first: index,
    last: index,
  };
}

const isTickable = (control: Element): boolean => /^(radio|checkbox)$/.test(typeOf(control));

function takesInput(control: Element): boolean {
  // A hidden menu or button is often replaced by a prettier one, but a hidden box is a script's.
  if (isDisabled(control) || (isTyped(control) && isHidden(control))) return false;
  return isTyped(control) || isTickable(control) || /^(select|textarea|password)$/.test(typeOf(control));
}

/** The fields that a person can fill, in order. */
export function fieldsOf(layout: Layout): Field[] {
  const controls = layout.tokens.flatMap(({ control }, index) =>
    control && takesInput(control) ? { control, index } : [],
  );
  const sets = groupBy(controls, ({ control, index }) => (isTickable(control) && control.attribs.name) || index);
  return [...sets.values()].slice(0, MOST_FIELDS).map((set) => {
    const indexes = set.map(({ index }) => index);
    return isTickable(set[0]!.control) ? buttonsField(indexes, layout) : singleField(indexes[0]!, layout);
  });
}
