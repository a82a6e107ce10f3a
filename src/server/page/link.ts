// A search's address. It is in the query string and not the fragment, so that the server sees who opens each one.
import { isObject } from '../../model/collections.js';
import { type Input, LIMITS, OPERATIONS, type Search } from './jobs.js';

/** Servers and proxies refuse a request line much longer than this. */
const LONGEST_LINK = 7000;

export const inputText = (input: Input): string => (typeof input === 'string' ? input : JSON.stringify(input));

/** Undefined if the search is too long for a link. */
export function linkTo({ job, input, limits }: Search): string | undefined {
  const amounts = Object.entries(limits).map(([name, value]) => [name, String(value)]);
  const link = `?${new URLSearchParams([['job', job], ['q', inputText(input)], ...amounts])}`;
  return link.length <= LONGEST_LINK ? link : undefined;
}

/** Text that is no record stays text, and the editor shows what is wrong with it. */
function recordIn(text: string): Input {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : text;
  } catch {
    return text;
  }
}

export function linkedSearch(): Search {
  const parameters = new URLSearchParams(location.search);
  const text = parameters.get('q') ?? '';
  const job = OPERATIONS.find((name) => name === parameters.get('job')) ?? (text ? 'search' : 'reverse');
  const limits = Object.keys(LIMITS).flatMap((name) => {
    const value = Number.parseFloat(parameters.get(name) ?? '');
    return Number.isFinite(value) ? [[name, value]] : [];
  });
  return { job, input: job === 'reverse' ? recordIn(text) : text, limits: Object.fromEntries(limits) };
}
