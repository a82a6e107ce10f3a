import { throwIfAborted } from '../model/errors.js';
import { untilAborted } from './waiting.js';

/** Joins identical requests in flight. If the job that started one is cancelled, a job that joined starts it afresh. */
export class Flights<Value> {
  private readonly flying = new Map<string, Promise<Value>>();

  async join(
    key: string,
    signal: AbortSignal,
    start: () => Promise<Value>,
  ): Promise<{ value: Value; joined: boolean }> {
    for (let flight = this.flying.get(key); flight; flight = this.flying.get(key)) {
      try {
        return { value: await untilAborted(flight, signal), joined: true };
      } catch {
        throwIfAborted(signal);
      }
    }
    const flight = start().finally(() => this.flying.delete(key));
    this.flying.set(key, flight);
    return { value: await flight, joined: false };
  }
}
