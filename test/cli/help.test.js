import { spawn } from 'node:child_process';
import { expect, test } from 'vitest';
import { cli, outcome } from '../support/cli.js';

const { stdout: overview } = await cli(['--help']);
const commands = [...overview.matchAll(/^ {2}([a-z]+) {2,}(.+)$/gm)].map(([, name, summary]) => [name, summary]);

test('the overview is the same however it is asked for, and is an error without a command', async () => {
  expect(commands).toHaveLength(17);
  expect(await cli(['-h'])).toEqual({ code: 0, stdout: overview, stderr: '' });
  expect(await cli(['help'])).toEqual({ code: 0, stdout: overview, stderr: '' });
  expect(await cli([])).toEqual({ code: 2, stdout: '', stderr: overview });
});

test.each(commands.filter(([name]) => name !== 'demo'))('%s has its own help, with examples', async (name, summary) => {
  const { code, stdout } = await cli(['help', name]);
  expect(code).toBe(0);
  expect(stdout.replace(/\s+/g, ' ')).toContain(summary);
  expect(stdout).toMatch(new RegExp(`Examples:\\n.*entrawl ${name}`));
});

test("a word that is another command's name is only a word", async () => {
  const { code, stdout } = await cli(['extract', 'index', 'of', 'Vienna', '--format', 'json']);
  expect([code, JSON.parse(stdout).map(({ name }) => name)]).toEqual([0, ['Vienna']]);
});

test('a mistyped command gets the right one', async () => {
  expect(await cli(['serch', 'words'])).toMatchObject({ code: 2, stderr: expect.stringContaining('mean search?') });
});

test('the library does not load the command line', async () => {
  const script = `import('./dist/index.js').then(async ({ createClient }) => {
    await (await createClient()).search('Georgia');
    console.log(Object.keys(require.cache).join());
  })`;
  const { stdout } = await outcome(spawn(process.execPath, ['-e', script]));
  expect(stdout).toContain('sqlite');
  expect(stdout).not.toContain('commander');
});
