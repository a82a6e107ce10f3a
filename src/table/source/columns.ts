import type { TableOptions } from '../../config/options/table.js';
import { EntrawlError, type Place } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';
import { terms } from '../../text/tokens.js';

const ROLES = ['name', 'id', 'type', 'alias'] as const;
type Role = (typeof ROLES)[number];

/** The headings that hold each role. A name may be split over a given name and a surname. */
export type Columns = Partial<Record<Role | 'givenName' | 'surname', string>>;

const GIVEN_NAME = /^(first|given|fore) ?names?$/;
const SURNAME = /^(last|family|sur) ?name$/;
const THING = '(product|item|company|organi[sz]ation|business|person|film|movie|book|place)';

/** The usual headings of each role, surest first. */
const USUAL: Readonly<Record<Role, readonly RegExp[]>> = {
  name: [
    /^names?$/,
    /^(full|display|entity) ?name$/,
    /^(nom|nombre|nome|naam|namn|navn|nazwa|nazev|имя|название|名 称|名 前|姓 名)$/,
    new RegExp(`^${THING} ?(name|title)$`),
    /^title$/,
    /^(label|entity)$/,
    /^(?!first|last|middle|given|family|nick|user|file|other|alt)\S+ name$/,
    new RegExp(`^${THING}$`),
    /^(city|country|model)$/,
  ],
  id: [/^id$/, /^(entity ?id|identifier)$/, /^(u?uid|guid|qid)$/, /^sku$/],
  type: [/^types?$/, /^entity ?types?$/, /^(category|categories)$/, /^(kind|class)$/],
  alias: [
    /^alias(es)?$/,
    /^(aka|a k a|also known as|synonyms?|(other|alt|alternate|alternative) ?names?)$/,
    /^nick ?names?$/,
  ],
};

/** "productName", "Product_Name" and " PRODUCT NAME" are one heading. */
function plain(heading: string): string {
  return terms(heading.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')).join(' ');
}

function listed(headings: readonly string[]): string {
  const shown = headings.slice(0, 12).map((heading) => quoted(heading, 30));
  return `${shown.join(', ')}${headings.length > shown.length ? ' and more' : ''}`;
}

function chosen(role: Role, wanted: string, headings: readonly string[], place: Place): string {
  const found = headings.includes(wanted) ? wanted : headings.find((heading) => plain(heading) === plain(wanted));
  if (found !== undefined) return found;
  const fix = didYouMean(wanted, headings) || ` Its columns are ${listed(headings)}.`;
  throw new EntrawlError(
    'invalid_option',
    `${place.file} has no column ${quoted(wanted)} for --${role}-column.${fix}`,
    {
      place,
    },
  );
}

function usual(role: Role, patterns: readonly RegExp[], headings: readonly string[], place: Place): string | undefined {
  for (const pattern of patterns) {
    const found = headings.filter((heading) => pattern.test(plain(heading)));
    if (found.length === 1) return found[0];
    if (found.length === 0) continue;
    const message = `${place.file}, line ${place.line}: the ${role} could be in any of ${listed(found)}. Choose one with --${role}-column.`;
    throw new EntrawlError('invalid_file', message, { place });
  }
  return undefined;
}

function nameColumns(headings: readonly string[], place: Place): Columns {
  const whole = usual('name', USUAL.name.slice(0, 2), headings, place);
  if (whole !== undefined) return { name: whole };
  // In a list of people, "title" and "company name" are not the name.
  const [givenName, surname] = [GIVEN_NAME, SURNAME].map((part) =>
    headings.find((heading) => part.test(plain(heading))),
  );
  if (givenName !== undefined && surname !== undefined) return { givenName, surname };
  const name = usual('name', USUAL.name, headings, place) ?? (headings.length === 1 ? headings[0] : undefined);
  if (name !== undefined) return { name };
  const message = `${place.file}, line ${place.line}: no column is headed "name", only ${listed(headings)}. Choose one with --name-column.`;
  throw new EntrawlError('invalid_file', message, { place });
}

/** "Film ID" is the id beside "Film title", or as the first column. Elsewhere it points to another table. */
function ownId(headings: readonly string[], name = ''): string | undefined {
  const [thing] = plain(name).split(' ');
  const [first = ''] = headings;
  const named = headings.find((heading) => [`${thing} id`, `${thing}id`].includes(plain(heading)));
  return named ?? (first !== name && /^\S+ id$/.test(plain(first)) ? first : undefined);
}

/** Finds each role's column among `headings`, keeping those already `settled` by earlier rows. */
export function findColumns(headings: string[], options: TableOptions, place: Place, settled?: Columns): Columns {
  const columns: Columns = { ...settled };
  const free = (): string[] => headings.filter((heading) => !Object.values(columns).includes(heading));
  if (!settled) {
    for (const role of ROLES) {
      const wanted = options[`${role}Column`];
      if (wanted !== undefined) columns[role] = chosen(role, wanted, headings, place);
    }
    if (columns.name === undefined) Object.assign(columns, nameColumns(free(), place));
  }
  for (const role of ['id', 'type', 'alias'] as const) columns[role] ??= usual(role, USUAL[role], free(), place);
  if (!settled) columns.id ??= ownId(headings, columns.name);
  return columns;
}
