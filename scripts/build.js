// Bundles the entry points into dist/. A few split chunks load much faster than hundreds of small modules.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { fewerChunks } from './fewer-chunks.js';

const common = { bundle: true, platform: 'node', format: 'esm', target: 'node20', packages: 'external' };
const withTypes = !process.argv.includes('--no-types');

rmSync(withTypes ? 'dist' : 'dist/chunks', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: { index: 'src/index.ts', sources: 'src/sources/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
  splitting: true,
  plugins: [fewerChunks()],
  chunkNames: 'chunks/[name]-[hash]',
});
chmodSync('dist/cli.js', 0o755);

await build({
  entryPoints: ['index.html', 'main.ts', 'style.css', 'icon.svg'].map((name) => `src/server/page/${name}`),
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  loader: { '.html': 'copy', '.svg': 'copy' },
});

if (!existsSync('dist/background.tsv')) {
  mkdirSync('dist/chunks', { recursive: true });
  await build({ ...common, entryPoints: ['scripts/background.js'], outfile: 'dist/chunks/background.js' });
  writeFileSync('dist/background.tsv', (await import('../dist/chunks/background.js')).countBackground());
  rmSync('dist/chunks/background.js');
}

if (withTypes) {
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
}
