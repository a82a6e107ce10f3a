// Retrains the shipped models: npm run models -- DATA_FOLDER [job...]. The work is in models/main.js, which imports
// TypeScript and so is bundled first.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const bundle = new URL(`../dist/models-${process.pid}.js`, import.meta.url);
await build({
  entryPoints: [fileURLToPath(new URL('models/main.js', import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
});
const { main } = await import(bundle).finally(() => rmSync(bundle));
await main(process.argv.slice(2));
