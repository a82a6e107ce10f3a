import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

export const CLI = join(root, 'dist', 'cli.js');

/** A folder that goes when the process ends. */
export function scratch(parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, 'bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Imports a module of src/ that the package does not export. */
export async function internal(path) {
  const outfile = join(scratch(join(root, 'cache')), 'module.js');
  const entryPoints = [join(root, 'src', path)];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
  return import(pathToFileURL(outfile));
}

/** Seconds by the clock and on the CPU. */
export async function timed(work) {
  const [cpu, started] = [process.cpuUsage(), performance.now()];
  const result = await work();
  const { user, system } = process.cpuUsage(cpu);
  return { result, seconds: (performance.now() - started) / 1000, cpu: (user + system) / 1e6 };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
