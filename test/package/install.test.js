import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { newFile, newFolder } from '../support/files.js';

const NODES = [20, 22, 24];
const RECORD = '{"name": "Georgia", "capital": "Tbilisi"}';

const PROGRAM = `
import { createClient, crawl, EntrawlError, type Report, type ReverseResult } from 'entrawl';
import { extractForms } from 'entrawl/sources';

const client = await createClient({ providers: ['demo'] });
const report: Report<ReverseResult> = await client.reverse(${RECORD}, { limit: 1 });
// @ts-expect-error: the types must be real ones, which refuse an unknown option.
const refusal: unknown = await client.search('a', { limt: 1 }).catch((error: unknown) => error);
await client.close();
const [form] = extractForms('<form><input type="search" name="q"></form>', 'https://example.org/');
const code = refusal instanceof EntrawlError && refusal.code;
console.log(JSON.stringify({ title: report.results[0]?.title, code, search: form?.search, crawl: typeof crawl }));
`;

const STRICT = { strict: true, exactOptionalPropertyTypes: true, module: 'nodenext', target: 'es2022', types: [] };

// npm's variables describe this project, and would steer an install elsewhere.
const environment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_local_prefix|npm_package_|ENTRAWL_|NODE_ENV)/.test(name),
  ),
);
const run = (cwd, command, args, env = {}) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', env: { ...environment, ...env }, stdio: 'pipe' });

function installed(what) {
  const folder = newFolder();
  newFile('package.json', '{"private": true, "type": "module"}', folder);
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', what]);
  return folder;
}

/** Packs a clone, so that the build which other tests are using is left alone. */
function tarball() {
  const clone = newFolder();
  run('.', 'git', ['clone', '--quiet', '.', clone]);
  run(clone, 'npm', ['ci', '--no-audit', '--no-fund', '--prefer-offline', '--ignore-scripts']);
  run(clone, 'npm', ['pack']);
  return join(
    clone,
    readdirSync(clone).find((file) => file.endsWith('.tgz')),
  );
}

const snapshot = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => [file, statSync(join(folder, file)).mtimeMs]);

const nodes = {};

beforeAll(() => {
  for (const major of NODES) nodes[major] = join(installed(`node@${major}`), 'node_modules', '.bin', 'node');
});

describe.each([
  ['npm pack', tarball],
  ['a git URL', () => `git+${pathToFileURL(resolve('.'))}`],
])('the last commit, installed from %s', (_, source) => {
  let folder;

  beforeAll(() => {
    folder = installed(source());
    newFile('program.ts', PROGRAM, folder);
    newFile('tsconfig.json', JSON.stringify({ compilerOptions: STRICT, files: ['program.ts'] }), folder);
    // Fails the suite unless the types check in a strict consumer.
    run(folder, process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')]);
  });

  test.each(NODES)('runs the main job on Node %i, and writes nothing inside itself', (major) => {
    const [home, node] = [join(folder, 'node_modules', 'entrawl'), nodes[major]];
    const before = snapshot(home);
    const env = { XDG_CACHE_HOME: newFolder() };
    expect(run(folder, node, ['--version'])).toMatch(`v${major}.`);

    const printed = run(folder, node, ['node_modules/.bin/entrawl', 'reverse', RECORD, '--format', 'json'], env);
    expect(JSON.parse(printed).results[0]).toMatchObject({ title: expect.stringContaining('Georgia'), match: true });
    expect(JSON.parse(run(folder, node, ['program.js'], env))).toEqual({
      title: expect.stringContaining('Georgia'),
      code: 'invalid_option',
      search: true,
      crawl: 'function',
    });

    expect(snapshot(home)).toEqual(before);
    expect(readdirSync(env.XDG_CACHE_HOME)).toEqual(['entrawl']);
  });
});
