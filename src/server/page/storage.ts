// A browser may refuse storage, or have no room. The page then works on, and forgets when it closes.

type Area = 'localStorage' | 'sessionStorage';

export function recall<Value>(area: Area, key: string): Value | undefined {
  try {
    return JSON.parse(window[area].getItem(key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(area: Area, key: string, value: unknown): void {
  try {
    window[area].setItem(key, JSON.stringify(value));
  } catch {
    // The value is still held in memory.
  }
}
