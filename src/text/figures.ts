/** A whole number with commas between its thousands. `toLocaleString` takes 20 ms to load its tables. */
export function figure(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

/** Never 100%, since nothing read from the web is certain. */
export function percent(confidence: number): string {
  return `${Math.min(99, Math.round(confidence * 100))}%`;
}
