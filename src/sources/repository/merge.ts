import { entryOf } from '../../model/collections.js';
import type { Warning } from '../../model/report.js';
import { digest } from '../../providers/http/endpoint.js';
import { type Find, isKeywordForm, keyOf } from '../discover/finds.js';
import { clusters } from '../schemas/cluster.js';
import { settled } from '../schemas/feedback.js';
import { allSources } from './lookup.js';
import { byFrequency, domainName, freeName, sourceId } from './naming.js';
import { KEYWORDS, type Repository, type Source, type SourceAttribute, type SourceForm } from './types.js';
import { nameAttributes, schemaOf } from './unify.js';

interface Merged {
  /** The source of each find. */
  sources: Source[];
  added: ReadonlySet<Source>;
  warnings: Warning[];
}

const slotOf = ({ inputs, scope }: Omit<SourceAttribute, 'name'>): string =>
  JSON.stringify([inputs[0]?.field, scope?.value]);

/** Names are left out, since they are kept whoever gave them. */
function digestOf(form: SourceForm): string {
  return digest(JSON.stringify(form, (key, value: unknown) => (key === 'name' ? undefined : value)));
}

/** Attributes keep the names that they had. The rest get theirs when the domain is matched. */
function formOf(
  { form, charset, paging }: Find,
  earlier: readonly SourceAttribute[] = [],
  read = form.attributes,
): SourceForm {
  const names = new Map(earlier.map((attribute) => [slotOf(attribute), attribute.name]));
  const attributes = read
    .filter(({ inputs }) => inputs.every(({ field }) => field !== ''))
    .map(({ field: _field, values: _values, ...attribute }) => ({
      name: names.get(slotOf(attribute)) ?? '',
      ...attribute,
    }));
  return { action: form.action, method: form.method, charset, paging, attributes, defaults: form.defaults };
}

/** The source that a find was before: by its key or, where the site changed the form's boxes, by its page and action. */
function earlierSource(find: Find, unclaimed: ReadonlySet<Source>, keys: ReadonlySet<string>): Source | undefined {
  const [key, sources] = [keyOf(find.form), [...unclaimed]];
  const stoodThere = ({ page, form, discovered }: Source): boolean =>
    !keys.has(discovered?.key ?? '') &&
    page === find.page &&
    form.action === find.form.action &&
    form.method === find.form.method;
  return sources.find(({ discovered }) => discovered?.key === key) ?? sources.find(stoodThere);
}

/** A new form joins the domain that most of its cluster is in. Sources that have a domain never move. */
function place(added: ReadonlyMap<Source, Find>, repository: Repository): void {
  const join = (name: string, sources: Source[]): unknown =>
    entryOf(repository, name, () => ({ sources: [] })).sources.push(...sources);
  const homes = new Map(
    [...repository].flatMap(([name, { sources }]) => sources.map((source) => [source, name] as const)),
  );
  const all = [...homes.keys(), ...added.keys()];
  const simple = all.filter((source) => isKeywordForm(source.form));
  const structured = all.filter((source) => !isKeywordForm(source.form));
  for (const group of [
    simple,
    ...clusters(structured.map(schemaOf)).map((indexes) => indexes.map((i) => structured[i]!)),
  ]) {
    const fresh = group.filter((source) => added.has(source));
    if (fresh.length === 0) continue;
    const [home] = byFrequency(group.flatMap((source) => homes.get(source) ?? []));
    const forms = fresh.map((source) => ({ title: added.get(source)!.title, attributes: source.form.attributes }));
    join(home?.[0] ?? (group === simple ? KEYWORDS : freeName(domainName(forms), repository)), fresh);
  }
}

/** Reads the fresh forms again in the light of their domains, and then matches each domain that has one. */
function integrate(fresh: ReadonlyMap<Source, Find>, repository: Repository): void {
  for (const domain of repository.values()) {
    const own = domain.sources.filter((source) => fresh.has(source));
    for (const source of own) {
      const find = fresh.get(source)!;
      const peers = domain.sources.filter((other) => other !== source).map(({ form }) => form.attributes);
      source.form = formOf(find, source.form.attributes, settled(find.form, peers));
      source.discovered = { key: keyOf(find.form), form: digestOf(source.form) };
    }
    if (own.length > 0) nameAttributes(domain);
  }
}

/** Adds what was found to the repository. Ids, domains, names and `enabled` stay, and so does a form that was edited. */
export function merge(repository: Repository, finds: readonly Find[]): Merged {
  const unclaimed = new Set(allSources(repository));
  const ids = new Set([...unclaimed].map(({ id }) => id));
  const keys = new Set(finds.map(({ form }) => keyOf(form)));
  const [fresh, added, warnings] = [new Map<Source, Find>(), new Map<Source, Find>(), [] as Warning[]];
  const sources = finds.map((find) => {
    const { page, robotsDisallow, trustedOrigin } = find;
    const earlier = earlierSource(find, unclaimed, keys);
    const source = earlier ?? {
      id: freeName(sourceId(page), ids),
      page,
      robotsDisallow,
      trustedOrigin,
      form: formOf(find),
    };
    ids.add(source.id);
    unclaimed.delete(source);
    Object.assign(source, { robotsDisallow }, trustedOrigin && { trustedOrigin });
    if (!earlier) added.set(source, find);
    if (!earlier || digestOf(earlier.form) === earlier.discovered?.form) fresh.set(source, find);
    else {
      const message = `${source.id} was edited, so its form stays as it is. To read it afresh, remove it from the file.`;
      warnings.push({ code: 'source_edited', message });
    }
    return source;
  });
  place(added, repository);
  integrate(fresh, repository);
  return { sources, added: new Set(added.keys()), warnings };
}
