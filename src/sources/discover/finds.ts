import { digest } from '../../providers/http/endpoint.js';
import type { Form, ParsedForm } from '../forms/types.js';
import { isDisplayOption } from '../repository/naming.js';
import type { Source, SourceAttribute, SourceForm } from '../repository/types.js';

/** Menus such as a language and a period, which a plain search box may have beside it. */
const MOST_SIDE_MENUS = 2;
/** Of one site. Each is weighed against all the others of its domain, and asked at every query. */
export const MOST_FINDS = 50;

/** A search form, and what discovery learned about it. */
export interface Find
  extends Pick<Source, 'page' | 'robotsDisallow' | 'trustedOrigin'>,
    Pick<SourceForm, 'charset' | 'paging'> {
  /** The page's. */
  title: string;
  form: ParsedForm;
}

/** What tells a find from the others of its site. */
interface Traits {
  find: Find;
  endpoint: string;
  fields: string;
  isKeyword: boolean;
  sendsToItself: boolean;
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

function traitsOf(find: Find): Traits {
  const { form, page } = find;
  const [endpoint, isKeyword] = [endpointOf(form.action), isKeywordForm(form)];
  return { find, endpoint, isKeyword, fields: fieldsOf(form), sendsToItself: endpoint === endpointOf(page) };
}

/** Whether two forms of one site are one search. A form that every page sends to itself has a new action on each. */
function areSame(a: Traits, b: Traits): boolean {
  if (a.fields === b.fields) return a.endpoint === b.endpoint || (a.sendsToItself && b.sendsToItself);
  return a.endpoint === b.endpoint && a.isKeyword && b.isKeyword;
}

/** One of each search, and no more than `MOST_FINDS`: the first seen, unless a later one offers more than options. */
export function distinct(finds: readonly Find[]): Find[] {
  const offered = ({ find, isKeyword }: Traits): number => (isKeyword ? 0 : find.form.attributes.length);
  const kept: Traits[] = [];
  for (const traits of finds.map(traitsOf)) {
    const i = kept.findIndex((other) => areSame(other, traits));
    if (i < 0 && kept.length < MOST_FINDS) kept.push(traits);
    else if (i >= 0 && offered(traits) > offered(kept[i]!)) kept[i] = traits;
  }
  return kept.map(({ find }) => find);
}
