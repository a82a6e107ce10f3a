import { digest } from '../../providers/http/endpoint.js';
import type { Form, ParsedForm } from '../forms/types.js';
import { isDisplayOption } from '../repository/naming.js';
import type { Source, SourceAttribute, SourceForm } from '../repository/types.js';

/** Menus such as a language and a period, which a plain search box may have beside it. */
const MOST_SIDE_MENUS = 2;

/** A search form, and what discovery learned about it. */
export interface Find
  extends Pick<Source, 'page' | 'robotsDisallow' | 'trustedOrigin'>,
    Pick<SourceForm, 'charset' | 'paging'> {
  /** The page's. */
  title: string;
  form: ParsedForm;
}

type Shape = { attributes: readonly Omit<SourceAttribute, 'name'>[] };

/** Whether a form is a keyword box with at most a few options, which says nothing of a subject. */
export function isKeywordForm({ attributes }: Shape): boolean {
  const rest = attributes.filter(
    (attribute) => !/^(keywords|flag)$/.test(attribute.type) && !isDisplayOption(attribute),
  );
  const hasBox = attributes.some(({ type }) => type === 'keywords');
  return hasBox && rest.length <= MOST_SIDE_MENUS && rest.every(({ type }) => type === 'choice');
}

/** Its boxes tell a form from the others at its action; where it has none, its menus do. */
function fieldsOf({ attributes }: Form): string {
  const inputs = attributes.flatMap((attribute) => attribute.inputs);
  const boxes = inputs.filter(({ choices }) => !choices);
  return JSON.stringify([...new Set((boxes.length > 0 ? boxes : inputs).map(({ field }) => field))].sort());
}

const endpointOf = (url: string): string => url.replace(/[?;#].*/s, '');

/** The same for a form on whichever page and day it is seen. */
export function keyOf(form: Form): string {
  return digest(`${form.method} ${endpointOf(form.action)} ${fieldsOf(form)}`);
}

/** Whether two forms of one site are one search. A form that every page sends to itself has a new action on each. */
function areSame(a: Find, b: Find): boolean {
  const sendsToItself = ({ form, page }: Find): boolean => endpointOf(form.action) === endpointOf(page);
  const sameAction = endpointOf(a.form.action) === endpointOf(b.form.action);
  if (fieldsOf(a.form) === fieldsOf(b.form)) return sameAction || (sendsToItself(a) && sendsToItself(b));
  return sameAction && isKeywordForm(a.form) && isKeywordForm(b.form);
}

/** One of each search: the first seen, unless a later one with the same key offers more than options. */
export function distinct(finds: readonly Find[]): Find[] {
  const offered = ({ form }: Find): number => (isKeywordForm(form) ? 0 : form.attributes.length);
  const kept: Find[] = [];
  for (const find of finds) {
    const i = kept.findIndex((other) => areSame(other, find));
    if (i < 0) kept.push(find);
    else if (offered(find) > offered(kept[i]!)) kept[i] = find;
  }
  return kept;
}
