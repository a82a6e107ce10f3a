import { spawnSync } from 'node:child_process';
import { CLI, median, scratch } from '../support.js';

const RUNS = 21;
// Node reads extra certificates as it starts, which would pad both sides and flatter the ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function milliseconds(args) {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env });
  if (status !== 0) throw new Error(String(stderr));
  return performance.now() - started;
}

/** The command and a bare Node take turns, so that both meet the same load. */
function beside(name, args, atMost) {
  milliseconds([CLI, ...args]);
  const pairs = Array.from({ length: RUNS }, () => [milliseconds([CLI, ...args]), milliseconds(['-e', '0'])]);
  const [ours, peer] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return { name: `${name}, beside a bare \`node -e 0\``, ours, peer, unit: 'ms', ratio: ours / peer, atMost };
}

export function run() {
  const demo = ['--provider', 'demo', '--no-config', '--cache', scratch()];
  return [
    beside('`entrawl --help`', ['--help'], 2),
    beside('A repeated demo search', ['search', 'capital of Georgia', ...demo], 5),
    beside('A repeated demo reverse search', ['reverse', '{"name": "Georgia", "capital": "Tbilisi"}', ...demo]),
  ];
}
