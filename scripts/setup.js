// Lets `npm start` and `npm test` work in a fresh clone: installs what is missing, then builds.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});
const { dependencies, devDependencies } = read('package.json');
const locked = read('package-lock.json').packages;
const installed = Object.keys({ ...dependencies, ...devDependencies }).every(
  (name) => read(`node_modules/${name}/package.json`).version === locked[`node_modules/${name}`].version,
);

// Installing runs the full build through `prepare`.
execSync(installed ? 'node scripts/build.js --no-types' : 'npm ci --include=dev --no-audit --no-fund', {
  stdio: ['ignore', process.stderr, process.stderr],
});
