// What a browser makes of a form's controls: HTML, section 4.10.21, "Form submission".
import { type Element, isTag, isText } from 'domhandler';
import { oneLine } from '../../extract/page/layout.js';
import { httpUrl } from '../../fetch/http/urls.js';
import { textOf } from '../html.js';
import type { FormTokens, ScannedPage } from './tokens.js';
import type { Choice, Form } from './types.js';

const MOST_CHOICES = 1000;
const LONGEST_CHOICE = 200;
const OWN_TYPES =
  /^(hidden|password|file|checkbox|radio|submit|image|reset|button|search|email|tel|url|number|range|date)$/;

/** An input's type, `select` or `textarea`. A type that is unknown is `text`, as in a browser. */
export function typeOf({ name, attribs }: Element): string {
  const type = attribs.type?.trim().toLowerCase() ?? '';
  if (name === 'button') return type === 'reset' || type === 'button' ? type : 'submit';
  if (name !== 'input') return name;
  return OWN_TYPES.test(type) ? type : 'text';
}

export function controlsOf({ tokens }: FormTokens): Element[] {
  return tokens.flatMap(({ control }) => control ?? []);
}

export const isTyped = (control: Element): boolean =>
  /^(text|search|email|tel|url|number|range|date)$/.test(typeOf(control));
export const isButton = (control: Element): boolean => /^(submit|image|button)$/.test(typeOf(control));
export const submits = (control: Element): boolean => /^(submit|image)$/.test(typeOf(control));
export const isDisabled = ({ attribs }: Element): boolean =>
  'disabled' in attribs || attribs['aria-disabled'] === 'true';

/** What a button or a link says. */
export function captionOf(element: Element): string {
  const { value, alt, title, 'aria-label': aria } = element.attribs;
  return oneLine(((element.name === 'input' ? alt || value : textOf(element)) || aria || title || '').slice(0, 200));
}

function optionsIn(parent: Element, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (!isTag(child) || child.name === 'select' || found.length >= MOST_CHOICES) continue;
    if (child.name === 'option') found.push(child);
    optionsIn(child, found);
  }
  return found;
}

function choiceOf(option: Element): Choice {
  const own = option.children.map((child) => (isText(child) ? child.data : '')).join('');
  const text = oneLine(own.slice(0, LONGEST_CHOICE * 10)).slice(0, LONGEST_CHOICE) || textOf(option);
  return { label: text || (option.attribs.label ?? ''), value: option.attribs.value ?? text };
}

export function choicesOf(select: Element): Choice[] {
  return optionsIn(select)
    .filter((option) => !isDisabled(option))
    .map(choiceOf);
}

function selected(select: Element): string[] {
  const options = optionsIn(select);
  const marked = options.filter(({ attribs }) => 'selected' in attribs);
  const single = marked.at(-1) ?? options.find((option) => !isDisabled(option)) ?? [];
  const chosen = 'multiple' in select.attribs ? marked : [single].flat();
  return chosen.filter((option) => !isDisabled(option)).map((option) => choiceOf(option).value);
}

/** A box's own text is a prompt, and not a value, when a script clears it on focus. */
export function promptOf({ attribs }: Element): string | undefined {
  return attribs.onfocus || attribs.onclick ? attribs.value : undefined;
}

function valuesOf(control: Element): string[] {
  const { attribs } = control;
  const type = typeOf(control);
  if (type === 'select') return selected(control);
  if (type === 'checkbox' || type === 'radio') return 'checked' in attribs ? [attribs.value ?? 'on'] : [];
  if (type === 'textarea') return [textOf(control)];
  if (isTyped(control)) return [promptOf(control) ? '' : (attribs.value ?? '')];
  return type === 'hidden' ? [attribs.value ?? ''] : [];
}

function pairsOf(control: Element, pressed: boolean): [string, string][] {
  const { name, value = '' } = control.attribs;
  if (!name || isDisabled(control)) return [];
  if (!pressed) return valuesOf(control).map((own) => [name, own]);
  return typeOf(control) === 'image' ? ['x', 'y'].map((axis) => [`${name}.${axis}`, '0']) : [[name, value]];
}

/** What pressing a button sends, and where. */
export function submissionOf(
  form: FormTokens,
  page: ScannedPage,
  button?: Element,
): Pick<Form, 'action' | 'method' | 'defaults'> {
  const written = (button?.attribs.formaction ?? form.element.attribs.action ?? '').trim();
  const action = /^(#|$)/.test(written) ? httpUrl(page.url.href) : httpUrl(written, page.base);
  if (action) Object.assign(action, { hash: '', username: '', password: '' });
  const method = /^\s*post\s*$/i.test(button?.attribs.formmethod ?? form.element.attribs.method ?? '') ? 'POST' : 'GET';
  // A browser replaces the action's query with the form's.
  if (action && method === 'GET') action.search = '';
  const defaults = controlsOf(form).flatMap((control) => pairsOf(control, control === button));
  return { action: action?.href ?? '', method, defaults };
}
