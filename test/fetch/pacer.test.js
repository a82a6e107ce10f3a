import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Pacer } from '../../src/fetch/pace/pacer.ts';
import { overRate, range } from './support.js';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

/** When each request is written, if they are asked for at these times and the first takes this long to connect. */
async function paced(rate, askedAt, connectMs = 0) {
  const [pacer, { signal }, times] = [new Pacer(rate), new AbortController(), []];
  let connected;
  const send = async () => {
    await pacer.turn(signal);
    connected ??= new Promise((resolve) => setTimeout(resolve, connectMs));
    await connected;
    pacer.sent();
    times.push(performance.now());
  };
  for (const time of askedAt) setTimeout(send, time);
  await vi.runAllTimersAsync();
  return times;
}

it('never lets more than the rate into any one second', async () => {
  const askedAt = fc.array(fc.nat(3000), { maxLength: 60 });
  const property = fc.asyncProperty(
    fc.integer({ min: 1, max: 40 }),
    askedAt,
    fc.nat(20),
    async (rate, asked, connectMs) => {
      const times = await paced(rate, asked, connectMs);
      expect(times).toHaveLength(asked.length);
      expect(overRate(times, rate)).toEqual([]);
    },
  );
  await fc.assert(property, { numRuns: 50 });
});

it('counts from when a request was written, and not from when it began to connect', async () => {
  const [first, second] = await paced(1, [0, 0], 400);
  expect(second - first).toBeGreaterThanOrEqual(1000);
});

it("keeps up a rate that is finer than the timers' grain", async () => {
  const times = await paced(700, range(701).fill(0));
  expect((times.at(-1) - times[0]) / 1000).toBeCloseTo(1.04, 2);
});
