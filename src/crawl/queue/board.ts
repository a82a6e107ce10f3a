import type { Redis } from 'ioredis';
import { fromUnits, toUnits } from '../../fetch/budget.js';
import type { Outcome } from '../run/performer.js';
import type { Spend, Work } from '../types.js';
import type { Brief } from './brief.js';
import { PREFIX } from './redis.js';

/** A job in the queue. `lease` is new whenever a coordinator starts or reconnects, and makes all older jobs void. */
export interface Ticket {
  crawl: string;
  lease: string;
  number: number;
  work: Work;
}

/** A crawl that is killed and never resumed leaves Redis by itself. */
const KEPT_SECONDS = 30 * 86_400;

/** Redis may know of more spend than the folder, after a kill, or of less, after losing its data. */
const PUBLISH = `
  local known = redis.call('HMGET', KEYS[1], 'calls', 'money')
  if tonumber(known[1] or -1) < tonumber(ARGV[1]) then redis.call('HSET', KEYS[1], 'calls', ARGV[1], 'money', ARGV[2]) end
  redis.call('HSET', KEYS[1], 'lease', ARGV[3], 'open', ARGV[3], 'brief', ARGV[4], 'mostCalls', ARGV[5], 'mostMoney', ARGV[6])
  redis.call('EXPIRE', KEYS[1], ${KEPT_SECONDS})
  redis.call('DEL', KEYS[3])`;

const RESERVE = `
  local open, calls, money, mostCalls, mostMoney =
    unpack(redis.call('HMGET', KEYS[1], 'open', 'calls', 'money', 'mostCalls', 'mostMoney'))
  local price = tonumber(ARGV[2])
  if open ~= ARGV[1] or calls + 1 > tonumber(mostCalls) then return 0 end
  if price > 0 and money + price > tonumber(mostMoney) then return 0 end
  redis.call('HINCRBY', KEYS[1], 'calls', 1)
  redis.call('HINCRBY', KEYS[1], 'money', ARGV[2])
  return 1`;

const REFUND = `
  if redis.call('EXISTS', KEYS[1]) == 0 then return end
  redis.call('HINCRBY', KEYS[1], 'calls', ARGV[1])
  redis.call('HINCRBY', KEYS[1], 'money', ARGV[2])`;

const KEEP_REPLY = `
  redis.call('HSET', KEYS[2], ARGV[1], ARGV[2])
  redis.call('EXPIRE', KEYS[2], ${KEPT_SECONDS})`;

const POST = `
  if redis.call('HGET', KEYS[1], 'lease') ~= ARGV[1] then return end
  redis.call('RPUSH', KEYS[3], ARGV[2])
  redis.call('EXPIRE', KEYS[3], ${KEPT_SECONDS})`;

const COLLECT = `
  local posts = redis.call('LRANGE', KEYS[3], 0, -1)
  redis.call('DEL', KEYS[3])
  return { redis.call('HMGET', KEYS[1], 'lease', 'calls', 'money'), posts }`;

const finite = (limit: number): number => Math.min(limit, Number.MAX_SAFE_INTEGER);

/** One crawl's keys in Redis: its terms and spend, its replies, and the outcomes that wait for its coordinator. */
export class Board {
  private readonly redis: Redis;
  private readonly keys: [state: string, replies: string, outcomes: string];

  constructor(redis: Redis, crawl: string) {
    this.redis = redis;
    this.keys = [`${PREFIX}:{${crawl}}:state`, `${PREFIX}:{${crawl}}:replies`, `${PREFIX}:{${crawl}}:outcomes`];
  }

  async publish(lease: string, brief: Brief, spent: Spend, limits: Spend): Promise<void> {
    const most = [finite(limits.calls), finite(toUnits(limits.cost))];
    await this.script(PUBLISH, spent.calls, toUnits(spent.cost), lease, JSON.stringify(brief), ...most);
  }

  /** Refuses every call from now on. */
  async shut(): Promise<void> {
    await this.redis.hdel(this.keys[0], 'open');
  }

  async remove(): Promise<void> {
    await this.redis.unlink(...this.keys);
  }

  /** Undefined when the lease is void. */
  async brief(lease: string): Promise<Brief | undefined> {
    const [current, brief] = await this.redis.hmget(this.keys[0], 'lease', 'brief');
    return current === lease ? JSON.parse(brief!) : undefined;
  }

  async reserve(lease: string, price: number): Promise<boolean> {
    return (await this.script(RESERVE, lease, toUnits(price))) === 1;
  }

  async refund({ calls, cost }: Spend): Promise<void> {
    await this.script(REFUND, -calls, -toUnits(cost));
  }

  async reply(key: string): Promise<string | undefined> {
    return (await this.redis.hget(this.keys[1], key)) ?? undefined;
  }

  async keepReply(key: string, reply: string): Promise<void> {
    await this.script(KEEP_REPLY, key, reply);
  }

  async *replies(): AsyncGenerator<[key: string, reply: string], void> {
    let cursor = '0';
    do {
      const [next, found] = await this.redis.hscan(this.keys[1], cursor, 'COUNT', 200);
      for (let i = 0; i < found.length; i += 2) yield [found[i]!, found[i + 1]!];
      cursor = next;
    } while (cursor !== '0');
  }

  async post({ lease, number }: Ticket, outcome: Outcome): Promise<void> {
    await this.script(POST, lease, JSON.stringify([number, outcome]));
  }

  async collect(): Promise<{ lease: string | null; spent: Spend; outcomes: [number, Outcome][] }> {
    const [[lease = null, calls, money], posts] = (await this.script(COLLECT)) as [(string | null)[], string[]];
    const spent = { calls: Number(calls), cost: fromUnits(Number(money)) };
    return { lease, spent, outcomes: posts.map((post) => JSON.parse(post)) };
  }

  private script(source: string, ...values: (string | number)[]): Promise<unknown> {
    return this.redis.eval(source, this.keys.length, ...this.keys, ...values);
  }
}
