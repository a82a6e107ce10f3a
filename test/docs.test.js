import { spawn } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { outcome } from './support/cli.js';
import { newFile, newFolder } from './support/files.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => join('docs', file)),
];
const textOf = (page) => readFileSync(page, 'utf8');

/** A page's `sh` blocks run offline as written. Commands that need a key, a server or a checkout are `console` blocks. */
const commandsOf = (page) => [...textOf(page).matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block).join('');

function runOffline(command, args, cwd) {
  const entrawl = newFile('entrawl', `#!/bin/sh\nexec "${process.execPath}" "${resolve('dist/cli.js')}" "$@"\n`);
  chmodSync(entrawl, 0o755);
  const env = {
    ...process.env,
    PATH: dirname(entrawl) + delimiter + process.env.PATH,
    NODE_OPTIONS: `--require "${resolve('test/support/loopback-only.cjs')}"`,
  };
  return outcome(spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] }));
}

test.each(pages.filter(commandsOf))('the commands in %s run', async (page) => {
  const { code, stderr } = await runOffline('bash', ['-e', '-c', commandsOf(page)], newFolder());
  expect(code, stderr).toBe(0);
});

test.each([
  ['find-pages.js', /^match .*Georgia \(American state\)/m],
  ['rank-rows.js', /^1\. Seine/m],
  ['ask-a-query.js', /Vienna, Austria/],
])('examples/%s runs', async (file, answer) => {
  const { code, stdout, stderr } = await runOffline(process.execPath, [join('examples', file)]);
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(answer);
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const prose = textOf(page)
    .replace(/^```.*?^```/gms, '')
    .replace(/`[^`\n]*`/g, 'code');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
