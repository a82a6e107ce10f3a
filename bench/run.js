// Prints one table of ratios. Each file in bench/cases/ exports `run()`, which measures the product beside a peer or a
// floor and returns rows of { name, ours, peer, unit, ratio, atLeast | atMost }. Arguments pick cases by name.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const folder = new URL('./cases/', import.meta.url);

/** Each case has a process of its own, so that none inherits another's heap. */
async function measure(file) {
  const rows = [];
  const child = fork(new URL(import.meta.url), [file], { execArgv: ['--expose-gc'], stdio: [0, 2, 2, 'ipc'] });
  child.on('message', (measured) => rows.push(...measured));
  const [code] = await once(child, 'close');
  if (code !== 0) process.exitCode = 1;
  return rows;
}

function line({ name, ours, peer, unit, ratio, atLeast = -Infinity, atMost = Infinity }) {
  const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en-US', { maximumSignificantDigits: 3 });
  const target = atMost < Infinity ? `≤ ${atMost}` : atLeast > -Infinity ? `≥ ${atLeast}` : '';
  const verdict = target && (ratio >= atLeast && ratio <= atMost ? 'met' : 'short');
  return `| ${[name, `${figure(ours)} ${unit}`, `${figure(peer)} ${unit}`, figure(ratio), target, verdict].join(' | ')} |`;
}

const wanted = process.argv.slice(2);
if (process.send) {
  const { run } = await import(new URL(wanted[0], folder));
  process.send(await run(), () => process.exit());
} else {
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\n`);
  console.log('| Measure | entrawl | Peer or floor | Ratio | Target | |\n|---|---|---|---|---|---|');
  for (const file of readdirSync(folder).sort()) {
    if (wanted.length > 0 && !wanted.some((name) => file.startsWith(name))) continue;
    for (const row of await measure(file)) console.log(line(row));
  }
}
