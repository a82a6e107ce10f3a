import { spawn } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { outcome } from '../support/cli.js';
import { newFile, newFolder } from '../support/files.js';
import { casesFor, resultsFor } from './people.js';

const SCRIPT = fileURLToPath(new URL('../../scripts/models.js', import.meta.url));

test('the shipped models are retrained from a data folder, and again from kept features', async () => {
  const [data, out, features] = [newFolder(), newFolder(), newFolder()];
  const cases = casesFor(5);
  const serps = cases.map(({ entity: { name } }) => ({ query: name, results: resultsFor(name) }));
  newFile('ambient/cases.jsonl', cases, data);
  const recording = newFile('ambient/serps.jsonl', serps, data);
  const retrain = async () => {
    const run = await outcome(spawn(process.execPath, [SCRIPT, data, 'reverse', '--out', out, '--features', features]));
    return { ...run, model: readFileSync(join(out, 'reverse.json'), 'utf8') };
  };

  const { stdout, stderr, model } = await retrain();
  expect(stdout).toMatch(/^\| reverse-ambient \| \d+ \| map \| [\d.]+ \(`[\w-]+`\) \| 1\.000 \|/m);
  expect(stderr).toContain('has no folder namesakes');
  expect(JSON.parse(model)).toMatchObject({ format: 'entrawl-model', job: 'reverse' });
  expect(model).not.toMatch(/lisbon|city|quill/i);

  rmSync(recording);
  expect(await retrain()).toMatchObject({ code: 0, stdout, model });
});
