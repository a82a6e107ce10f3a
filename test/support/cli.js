import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Starts the built command, and returns its process. */
export const startCli = (args, { env, cwd } = {}) =>
  spawn(process.execPath, ['--require', path('./loopback-only.cjs'), path('../../dist/cli.js'), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });

/** Collects what a process prints, until it ends. */
export async function outcome(child) {
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const [code] = await once(child, 'close');
  return { code, ...output };
}

/** Runs the built command to its end. */
export function cli(args, { input = '', ...options } = {}) {
  const child = startCli(args, options);
  child.stdin.on('error', () => {}).end(input);
  return outcome(child);
}
