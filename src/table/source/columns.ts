import type { TableOptions } from '../../config/options/table.js';
import { type At, fileFault } from '../../files/faults.js';
import { findHeading, headingKey } from '../../files/headings.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';

export const ROLES = ['name', 'id', 'type', 'alias'] as const;
type Role = (typeof ROLES)[number];

/** The headings that hold each role. A name may be split over a given name and a surname. */
export type Columns = Partial<Record<Role | 'givenName' | 'surname', string>>;

const THING = '(product|item|company|organi[sz]ation|business|person|film|movie|book|place)';
const WHOLE_NAME: readonly RegExp[] = [/^names?$/, /^(full|display|entity)name$/];

/** The usual headings of each role, surest first, as `headingKey` spells them. */
const USUAL: Readonly<Record<Role, readonly RegExp[]>> = {
  name: [
    /^(nom|nombre|nome|naam|namn|navn|nazwa|nazev|имя|название|名称|名前|姓名)$/,
    new RegExp(`^${THING}(name|title)$`),
    /^title$/,
    /^(label|entity)$/,
    /^(?!first|last|middle|given|family|sur|nick|user|file|other|alt).+name$/,
    new RegExp(`^${THING}$`),
    /^(city|model)$/,
    /^country$/,
  ],
  id: [/^id$/, /^(entityid|identifier)$/, /^(u?uid|guid|qid)$/, /^sku$/],
  type: [/^types?$/, /^entitytypes?$/, /^(category|categories)$/, /^(kind|class)$/],
  alias: [/^alias(es)?$/, /^(aka|alsoknownas|synonyms?|(other|alt|alternate|alternative)names?)$/, /^nicknames?$/],
};

function listed(headings: readonly string[]): string {
  const shown = headings.slice(0, 12).map((heading) => quoted(heading, 30));
  return `${shown.join(', ')}${headings.length > shown.length ? ' and more' : ''}`;
}

function chosen(role: Role, wanted: string, headings: readonly string[], { file }: At): string {
  const found = findHeading(headings, [wanted]);
  if (found !== undefined) return found;
  const fix = didYouMean(wanted, headings) || ` The columns are ${listed(headings)}.`;
  throw fileFault({ file }, `there is no column ${quoted(wanted)} for --${role}-column.${fix}`, 'invalid_option');
}

function usual(role: Role, patterns: readonly RegExp[], headings: readonly string[], at: At): string | undefined {
  for (const pattern of patterns) {
    const found = headings.filter((heading) => pattern.test(headingKey(heading)));
    if (found.length === 1) return found[0];
    if (found.length === 0) continue;
    throw fileFault(at, `this row's ${role} could be in any of ${listed(found)}. Choose one with --${role}-column.`);
  }
  return undefined;
}

function nameColumns(headings: readonly string[], at: At): Columns {
  const whole = usual('name', WHOLE_NAME, headings, at);
  if (whole !== undefined) return { name: whole };
  // In a list of people, "title" and "company name" are not the name.
  const givenName = findHeading(headings, ['first name', 'given name', 'forename']);
  const surname = findHeading(headings, ['last name', 'family name', 'surname']);
  if (givenName !== undefined && surname !== undefined) return { givenName, surname };
  const name = usual('name', USUAL.name, headings, at) ?? (headings.length === 1 ? headings[0] : undefined);
  if (name !== undefined) return { name };
  throw fileFault(at, `this row has no column headed "name", only ${listed(headings)}. Choose one with --name-column.`);
}

/** "Film ID" is the id beside "Film title", or as the first column. Elsewhere it points to another table. */
function ownId(headings: readonly string[], name = ''): string | undefined {
  const thing = headingKey(name).replace(/(name|title)$/, '');
  const [first = ''] = headings;
  const leads = first !== name && /[ _-](id|Id|ID)$|[a-z]I[dD]$/.test(first) && !/^(parent|category|type)/i.test(first);
  return findHeading(headings, [`${thing} id`]) ?? (leads ? first : undefined);
}

/** Finds each role's column among `headings`, keeping those already `settled` by earlier rows. */
export function findColumns(headings: string[], options: TableOptions, at: At, settled?: Columns): Columns {
  const columns: Columns = { ...settled };
  const free = (): string[] => headings.filter((heading) => !Object.values(columns).includes(heading));
  if (!settled) {
    for (const role of ROLES) {
      const wanted = options[`${role}Column`];
      if (wanted !== undefined) columns[role] = chosen(role, wanted, headings, at);
    }
    // The column of ids may be the column of names too.
    const unclaimed = headings.filter((heading) => heading !== columns.type && heading !== columns.alias);
    if (columns.name === undefined) Object.assign(columns, nameColumns(unclaimed, at));
  }
  for (const role of ['id', 'type', 'alias'] as const) columns[role] ??= usual(role, USUAL[role], free(), at);
  if (!settled) columns.id ??= ownId(headings, columns.name);
  return columns;
}
