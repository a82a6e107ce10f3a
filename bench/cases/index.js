// Builds the index of a corpus, and of ten times as much, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeCorpus } from '../corpus.js';
import { CLI, scratch } from '../support.js';

const REPORT_USAGE = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';

function build(folder, times) {
  const { corpus, table } = writeCorpus(folder, times);
  const out = join(folder, `${times}.index`);
  const args = ['--import', REPORT_USAGE, CLI, 'index', corpus, '--table', table, '--out', out, '--cache', folder];
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(
    execFileSync(process.execPath, args, { stdio: [0, 'pipe', 2] }),
  );
  const size = statSync(out).size / 1e6;
  for (const file of [corpus, out]) rmSync(file);
  return { cpu: (userCPUTime + systemCPUTime) / 1e6, size, memory: maxRSS / 1e3 };
}

export function run() {
  const folder = scratch();
  const [small, large] = [build(folder, 1), build(folder, 10)];
  return [
    ['Index time', 'cpu', 's', 12],
    ['Index size', 'size', 'MB', 12],
    ['Indexing memory', 'memory', 'MB', 2],
  ].map(([name, key, unit, atMost]) => ({
    name: `${name}, 10 times the corpus against once`,
    ours: large[key],
    peer: small[key],
    unit,
    ratio: large[key] / small[key],
    atMost,
  }));
}
