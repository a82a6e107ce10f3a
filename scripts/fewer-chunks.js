import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** The roots of each group of modules that are nearly always needed together, from the bottom up. */
const ROOTS = [
  'model/errors config/options/client config/defaults config/validate jobs/reverse-methods rank/rows/methods rank/tuples/methods',
  'cli/exit cli/flags cli/terminal',
  'config/settings model/random text/figures text/sentences text/stem text/stopwords text/url-key',
  'client/client jobs/words',
  'cli/jobs/run',
  'corpus/provider',
];

/** The library must never load the command line. */
const isCli = (path) => path.startsWith(resolve('src', 'cli'));

const importedBy = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/^import (?!type )[^;]*'(\.[^']+)\.js';/gm)].map(([, target]) =>
    resolve(dirname(path), `${target}.ts`),
  );

/** A group is all that its roots import and no earlier group has, so that groups never import each other in a circle. */
function groups() {
  const taken = new Set();
  return ROOTS.map((roots) => {
    const reached = new Set(roots.split(' ').map((root) => resolve('src', `${root}.ts`)));
    for (const path of reached) for (const imported of importedBy(path)) reached.add(imported);
    return [...reached].filter((path) => !taken.has(path) && taken.add(path));
  });
}

/**
 * esbuild makes a chunk for each set of entry points that share a module, which scatters these over dozens of files,
 * and each file costs start-up time. When whatever imports one of a group imports it all, it forms one chunk.
 */
export function fewerChunks() {
  const all = groups();
  return {
    name: 'fewer-chunks',
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const imported = importedBy(path);
        const used = all.filter((group) => !group.includes(path) && group.some((file) => imported.includes(file)));
        const imports = used
          .flat()
          .filter((file) => isCli(path) || !isCli(file))
          .map((file) => `import ${JSON.stringify(file)};`);
        return { contents: readFileSync(path, 'utf8') + imports.join(''), loader: 'ts' };
      });
    },
  };
}
