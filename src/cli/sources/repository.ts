import type { ClientOptions } from '../../config/options/client.js';
import { loadSettings } from '../../config/settings.js';
import { changeRepository, readRepository, readRepositoryIfAny } from '../../sources/repository/file.js';
import { allSources, domainNamed, holdOn, sourceNamed } from '../../sources/repository/lookup.js';
import type { Domain, Repository, Source } from '../../sources/repository/types.js';
import { type UnifiedAttribute, unifiedInterface } from '../../sources/repository/unify.js';
import { plural } from '../../text/figures.js';
import type { Format } from '../flags.js';
import { printJson, printRows } from '../output.js';
import { note } from '../terminal.js';

const ITEMS_SHOWN = 6;

const repositoryFile = async (options: ClientOptions): Promise<string> => (await loadSettings(options)).client.sources;

function brief(items: readonly string[]): string {
  return (
    items.slice(0, ITEMS_SHOWN).join(', ') +
    (items.length > ITEMS_SHOWN ? `, and ${items.length - ITEMS_SHOWN} more` : '')
  );
}

function rowOf(domain: string, source: Source): Record<string, unknown> & { attributes: string[] } {
  const { id, enabled, page, form } = source;
  const hold = holdOn(source);
  const status = hold === undefined ? 'ready' : enabled === false ? 'disabled' : `needs enabling: ${hold}`;
  const attributes = [...new Set(form.attributes.map(({ name }) => name))];
  return { domain, id, status, attributes, method: form.method, action: form.action, page };
}

/** One row for each source that passes the test, domain by domain. */
export function printSources(
  repository: Repository,
  format: Format,
  shown: (source: Source) => boolean = () => true,
): void {
  const rows = [...repository].flatMap(([name, { sources }]) =>
    sources.filter(shown).map((source) => rowOf(name, source)),
  );
  if (format !== 'table') printRows(format, rows);
  else if (rows.length > 0) {
    const short = rows.map((row) => ({ ...row, attributes: brief(row.attributes) }));
    printRows(format, short, ['domain', 'id', 'status', 'attributes', 'action']);
  }
}

export async function runList(options: ClientOptions, format: Format): Promise<void> {
  const file = await repositoryFile(options);
  const repository = await readRepositoryIfAny(file);
  printSources(repository, format);
  const count = allSources(repository).length;
  if (count === 0) note(`${file} has no sources yet. Run "entrawl sources discover URL".`);
  else if (format === 'table')
    note(
      `${plural(count, 'source')} in ${plural(repository.size, 'domain')}; "entrawl sources show DOMAIN" prints an interface.`,
    );
}

interface Described {
  domain: string;
  attributes: UnifiedAttribute[];
  synonyms: string[];
  sources: Record<string, unknown>[];
}

function described(name: string, domain: Domain): Described {
  const sources = domain.sources.map((source) => rowOf(name, source));
  return { domain: name, attributes: unifiedInterface(domain), synonyms: domain.synonyms ?? [], sources };
}

function printInterface({ domain, attributes, synonyms, sources }: Described): void {
  const rows = attributes.map(({ name, type, operators, labels, values, sources: ids }) => ({
    domain,
    attribute: name,
    type,
    operators: operators.join(', '),
    sources: brief(ids),
    labels: brief(labels),
    values: brief(values),
  }));
  printRows('table', rows);
  if (synonyms.length > 0)
    printRows(
      'table',
      synonyms.map((synonym) => ({ synonyms: synonym })),
    );
  for (const { id, status } of sources) if (status !== 'ready') note(`${id}: ${status}`);
}

/** A source is shown as a domain of its own. */
function chosen(repository: Repository, name: string | undefined): [string, Domain][] {
  if (name === undefined) return [...repository];
  const home =
    !repository.has(name) && [...repository].find(([, { sources }]) => sources.some(({ id }) => id === name));
  return [home ? [home[0], { sources: [sourceNamed(repository, name)] }] : [name, domainNamed(repository, name)]];
}

export async function runShow(name: string | undefined, options: ClientOptions, format: Format): Promise<void> {
  const domains = chosen(await readRepository(await repositoryFile(options)), name).map((entry) => described(...entry));
  if (format === 'json') printJson(name === undefined ? domains : domains[0]);
  else if (format === 'table') domains.forEach(printInterface);
  else
    printRows(
      format,
      domains.flatMap(({ domain, attributes }) => attributes.map((attribute) => ({ domain, ...attribute }))),
    );
}

export async function runSwitch(ids: readonly string[], enabled: boolean, options: ClientOptions): Promise<void> {
  const file = await repositoryFile(options);
  await readRepository(file);
  const sources = await changeRepository(file, (repository) =>
    ids.map((id) => Object.assign(sourceNamed(repository, id), { enabled })),
  );
  for (const { id, form } of sources) {
    note(
      enabled
        ? `${id} is enabled: queries go to ${form.action} by ${form.method}, whatever robots.txt says.`
        : `${id} is disabled.`,
    );
  }
}
