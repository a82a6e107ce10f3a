// The Prometheus text format, version 0.0.4.
import { entryOf } from '../model/collections.js';

const BUCKETS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

export function label(name: string, value: string): string {
  return `${name}="${value.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

function family(name: string, type: string, help: string, samples: readonly string[]): string {
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...samples.map((rest) => name + rest), ''].join('\n');
}

export function gauge(name: string, help: string, value: number): string {
  return family(name, 'gauge', help, [` ${value}`]);
}

export class Counter {
  /** By labels, as they are written. */
  readonly values = new Map<string, number>();

  add(labels: string, amount = 1): void {
    this.values.set(labels, (this.values.get(labels) ?? 0) + amount);
  }

  text(name: string, help: string): string {
    const samples = [...this.values].map(([labels, value]) => `{${labels}} ${Number(value.toFixed(9))}`);
    return family(name, 'counter', help, samples);
  }
}

/** Of durations in seconds. */
export class Histogram {
  private readonly series = new Map<string, { buckets: number[]; sum: number; count: number }>();

  add(labels: string, seconds: number): void {
    const series = entryOf(this.series, labels, () => ({ buckets: BUCKETS.map(() => 0), sum: 0, count: 0 }));
    for (let i = BUCKETS.length - 1; i >= 0 && seconds <= BUCKETS[i]!; i--) series.buckets[i]!++;
    series.sum += seconds;
    series.count++;
  }

  text(name: string, help: string): string {
    const samples = [...this.series].flatMap(([labels, { buckets, sum, count }]) => [
      ...buckets.map((within, i) => `_bucket{${labels},le="${BUCKETS[i]}"} ${within}`),
      `_bucket{${labels},le="+Inf"} ${count}`,
      `_sum{${labels}} ${sum}`,
      `_count{${labels}} ${count}`,
    ]);
    return family(name, 'histogram', help, samples);
  }
}
