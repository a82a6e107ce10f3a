import { groupBy, max } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import type { Capabilities, DirectProvider, SearchCall } from '../model/provider.js';
import type { Warning } from '../model/report.js';
import type { Web } from '../model/session.js';
import { digest } from '../providers/http/endpoint.js';
import { renderQuery } from '../providers/http/render.js';
import { HOUR } from '../providers/http/service.js';
import { type Condition, wordsCondition } from './query/conditions.js';
import { boxesForWords, type Translation, takesKeywords, translate } from './query/translate.js';
import { readRepository } from './repository/file.js';
import { domainNamed, holdNotice, holdOn } from './repository/lookup.js';
import { type Domain, KEYWORDS, type Source, type SourceAttribute } from './repository/types.js';

/** A site's page size and syntax are unknown: a page may hold any number of results, and only plain words are sent. */
const CAPABILITIES = {
  pageSize: 10,
  depth: 1000,
  operators: [],
  rate: 2,
  concurrency: 2,
  cacheSeconds: HOUR,
} satisfies Partial<Capabilities>;

/** A source's part in a query. It has a provider for each way in which it is asked, which may be none. */
export interface Part {
  id: string;
  providers: DirectProvider[];
  unexpressed: string[];
  warnings: Warning[];
}

function nameFor(domain: string, id: string, box?: SourceAttribute): string {
  return `sources:${domain}/${id}${box ? `/${box.name}` : ''}`;
}

function providerFor(
  name: string,
  source: Source,
  web: () => Web,
  translated: (call: SearchCall) => Translation,
  about = '',
): DirectProvider {
  return {
    name,
    identity: digest(JSON.stringify([source, about])),
    capabilities: CAPABILITIES,
    search: async (call, signal) => (await import('./query/ask.js')).ask(source, translated(call), call, web(), signal),
  };
}

function leftOut({ id }: Source, code: string, message: string, unexpressed: string[] = []): Part {
  return { id, providers: [], unexpressed, warnings: [{ code, message }] };
}

function partsOf({ sources }: Domain, partOf: (source: Source) => Part): Part[] {
  return sources.map((source) => {
    const hold = holdOn(source);
    return hold ? leftOut(source, 'source_not_enabled', holdNotice(source.id, hold)) : partOf(source);
  });
}

/** Throws when there are none, since that is not the same as no results. */
export function providersOf(name: string, parts: readonly Part[]): DirectProvider[] {
  const providers = parts.flatMap((part) => part.providers);
  if (providers.length > 0) return providers;
  const reasons = parts
    .flatMap(({ warnings }) => warnings)
    .slice(0, 3)
    .map(({ message }) => ` ${message}`);
  const code = parts.some(({ unexpressed }) => unexpressed.length > 0) ? 'invalid_query' : 'provider_setup';
  throw new EntrawlError(code, `No source of ${name} can be asked.${reasons.join('')}`);
}

/** Keywords are sent as literal words, so that none turns into a site's operator. */
function literal(condition: Condition): Condition {
  if (condition.name !== KEYWORDS || condition.value === undefined) return condition;
  return { ...condition, value: renderQuery({ terms: [{ text: condition.value }] }, CAPABILITIES) };
}

/** Providers that put these conditions to their forms, whatever query they are given. */
export function partsForConditions(
  name: string,
  domain: Domain,
  conditions: readonly Condition[],
  web: () => Web,
): Part[] {
  return partsOf(domain, (source) => {
    const { id, form } = source;
    const ways = [...boxesForWords(form), undefined].map((box) => ({
      box,
      ...translate(source, domain.synonyms ?? [], conditions.map(literal), box),
    }));
    // Only the ways that say most are asked, and each of them once.
    const fullest = ways.filter(({ words }) => words.length === max(ways.map((way) => way.words.length)));
    const asked = [...groupBy(fullest, ({ filling }) => JSON.stringify([...filling]))];
    const { filling, unexpressed, warnings } = fullest[0]!;
    if (filling.size === 0) {
      return leftOut(
        source,
        'source_skipped',
        `${id} is not asked, since it cannot express ${unexpressed.join(' or ')}.`,
        unexpressed,
      );
    }
    const providers = asked.map(([sent, [way]]) =>
      providerFor(nameFor(name, id, asked.length > 1 ? way!.box : undefined), source, web, () => way!, sent),
    );
    return { id, unexpressed, warnings, providers };
  });
}

/** `sources:DOMAIN`: the search forms of one domain, from the repository in `file`. */
export async function sourcesProviders(name: string, file: string, web: Web): Promise<DirectProvider[]> {
  const parts = partsOf(domainNamed(await readRepository(file), name), (source) => {
    const { id, form } = source;
    const boxes = boxesForWords(form);
    if (boxes.length === 0)
      return leftOut(source, 'source_skipped', `${id} is not asked, since it has no box for words.`);
    const providers = boxes.map((box) => {
      const translated = ({ query }: SearchCall): Translation =>
        translate(source, [], [wordsCondition(renderQuery(query, CAPABILITIES))], box);
      return providerFor(nameFor(name, id, boxes.length > 1 ? box : undefined), source, () => web, translated);
    });
    const message = `${id} has no keyword box, so the words are tried as its ${boxes.map((box) => box.name).join(', and as its ')}.`;
    const warnings = boxes.some(takesKeywords) ? [] : [{ code: 'condition_loosened', message }];
    return { id, unexpressed: [], warnings, providers };
  });
  // A source that is left out has no provider to say so.
  const [first, ...rest] = providersOf(name, parts);
  return [{ ...first!, warnings: parts.flatMap(({ warnings }) => warnings) }, ...rest];
}
