import type { Freshness } from '../../model/query.js';

const DAYS: Readonly<Record<Freshness, number>> = { day: 1, week: 7, month: 31, year: 366 };

/** The first day of the period as YYYY-MM-DD, for a provider that takes only dates. */
export function firstDayOf(freshness: Freshness): string {
  return new Date(Date.now() - DAYS[freshness] * 86_400_000).toISOString().slice(0, 10);
}
