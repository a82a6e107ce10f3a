import type { Element } from 'domhandler';
import { sum } from '../../model/collections.js';
import { fold } from '../../text/fold.js';
import { markupWords, nameWords } from '../html.js';
import { captionOf, controlsOf, isButton, isTyped, typeOf } from './controls.js';
import type { FormTokens } from './tokens.js';
import type { FormAttribute, FormKind } from './types.js';
import { DISPLAY, QUERY_FIELD, SEARCH } from './vocabulary.js';

const EMAIL = /\be ?-?mail|\bmail\b/;
const LOGIN = /\b(log ?(in|on|out)|sign ?(in|out)|password|forgot|recover)/;
const SIGNUP = /\b(sign ?up|regist(er|ration)|(un)?subscri|newsletter|join\b|create (an |my )?account)/;
const CHECKOUT =
  /\b(cart|basket|checkout|buy|order now|place order|pay|payment|donate|card number|cvv|coupon|qty|quantity)\b/;
const MESSAGE = /\b(send|comments?|contact|feedback|guest ?book|message|reply|vote|poll)\b/;
const CHANGE = /\b(delete|remove|save|upload|update|edit|create|add|cancel|post|set|ask)\b/;

/** What a form shows of its purpose, as words in lower case. */
interface Signs {
  /** Its own id, class, role and name, and the path of its action. */
  form: string;
  buttons: string;
  /** The buttons' names, classes and pictures. */
  buttonMarkup: string;
  /** For each box: its name, id, class and the texts inside it. */
  boxes: string[];
  labels: string;
  names: string[];
  types: string[];
  posts: boolean;
  attributes: readonly FormAttribute[];
}

function wordsOf(element: Element, ...attributes: string[]): string {
  return fold(`${markupWords(element)} ${attributes.map((name) => nameWords(element.attribs[name] ?? '')).join(' ')}`);
}

function signsOf(form: FormTokens, attributes: readonly FormAttribute[]): Signs {
  const { action = '', method = '' } = form.element.attribs;
  const controls = controlsOf(form);
  const [buttons, boxes] = [controls.filter(isButton), controls.filter(isTyped)];
  return {
    form: `${wordsOf(form.element, 'name', 'aria-label')} ${nameWords(action.replace(/^(https?:)?\/\/[^/]*/, ''))}`,
    buttons: fold(buttons.map(captionOf).join(' | ')),
    buttonMarkup: buttons.map((button) => wordsOf(button, 'name', 'src', 'title')).join(' '),
    boxes: boxes.map((box) => wordsOf(box, 'name', 'placeholder', 'title', 'value', 'aria-label')),
    labels: fold(attributes.map(({ label }) => label).join(' | ')),
    names: boxes.map(({ attribs }) => nameWords(attribs.name ?? '')),
    types: controls.map(typeOf),
    posts: /post/i.test(method),
    attributes,
  };
}

const asksEmail = ({ types, boxes, labels }: Signs): boolean =>
  types.includes('email') || EMAIL.test(`${boxes.join(' ')} ${labels}`);
const conditions = ({ attributes }: Signs): number =>
  attributes.filter(({ label, field }) => field && !DISPLAY.test(`${fold(label)} ${nameWords(field)}`)).length;
const otherPurpose = (words: string): boolean =>
  [LOGIN, SIGNUP, CHECKOUT, MESSAGE].some((pattern) => pattern.test(words));

/** Evidence for and against searching. A form searches when the weights of what it shows add up to `ENOUGH`. */
const EVIDENCE: readonly [weight: number, shows: (signs: Signs) => boolean][] = [
  [3, ({ types }) => types.includes('search')],
  [3, ({ buttons }) => SEARCH.test(buttons)],
  [2, ({ form }) => SEARCH.test(form)],
  [2, ({ names }) => names.some((name) => QUERY_FIELD.test(name))],
  [2, ({ boxes, labels }) => SEARCH.test(`${boxes.join(' ')} ${labels}`)],
  [1, ({ buttonMarkup }) => SEARCH.test(buttonMarkup)],
  [2, ({ form, buttons }) => /filter|\b(browse|refine|catalog\w*|results?|availability)\b/.test(`${form} ${buttons}`)],
  [1, ({ posts }) => !posts],
  [
    1,
    (signs) => !signs.posts && (signs.names.some(Boolean) || (conditions(signs) > 1 && signs.types.includes('submit'))),
  ],
  [1, ({ attributes }) => attributes.some(({ operators, scope }) => operators.length > 1 || scope)],
  [-1, (signs) => signs.boxes.length === 0 && conditions(signs) === 0],
  [-2, ({ form, names }) => /\b(pagination|pager)\b/.test(form) || names.join() === 'page'],
  [-4, asksEmail],
  [
    -3,
    ({ types, labels }) =>
      types.includes('textarea') || /(^|\| )(your )?(comment|message|feedback)s?($| \|)/.test(labels),
  ],
  [-3, ({ boxes, labels }) => /captcha|\b(phone|your name|user ?name)\b/.test(`${boxes.join(' ')} ${labels}`)],
  [-2, ({ form }) => otherPurpose(form) && !SEARCH.test(form)],
  [-6, ({ buttons }) => (otherPurpose(buttons) || CHANGE.test(buttons)) && !SEARCH.test(buttons)],
  [-2, ({ boxes }) => CHECKOUT.test(boxes.join(' '))],
];
const ENOUGH = 2;

function searches(signs: Signs): boolean {
  if (signs.attributes.length === 0 || signs.types.some((type) => type === 'password' || type === 'file')) return false;
  return sum(EVIDENCE.map(([weight, shows]) => (shows(signs) ? weight : 0))) >= ENOUGH;
}

export function kindOf(form: FormTokens, attributes: readonly FormAttribute[]): FormKind {
  const signs = signsOf(form, attributes);
  if (searches(signs)) return 'search';
  const purpose = `${signs.form} ${signs.buttons}`;
  const passwords = signs.types.filter((type) => type === 'password').length;
  if (passwords > 0) return passwords > 1 || (SIGNUP.test(purpose) && !LOGIN.test(purpose)) ? 'signup' : 'login';
  if (CHECKOUT.test(`${purpose} ${signs.labels}`)) return 'checkout';
  if (LOGIN.test(purpose)) return 'login';
  if (signs.types.includes('textarea')) return 'message';
  return SIGNUP.test(purpose) || asksEmail(signs) ? 'signup' : 'other';
}
