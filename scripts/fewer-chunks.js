import { readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';

/** Sets of small modules, free of side effects, that are nearly always needed together: how their paths start. */
const GROUPS = [
  `model/ config/options/ config/spec config/validate text/escape text/suggest files/csv-output crawl/options
    jobs/reverse-methods rank/rows/methods rank/tuples/methods`,
  'cli/output cli/progress cli/run cli/terminal cli/width',
  `config/file config/folders config/settings files/json.ts files/json/parse files/text.ts files/bytes files/decode
    files/code-pages files/streams files/source files/faults`,
  'text/domains text/fold text/sentences text/stem text/stopwords text/tokens text/url-key',
].map((group) => group.split(/\s+/).map((start) => start.replaceAll('/', sep)));

/**
 * esbuild makes a chunk for each set of entry points that share a module, which scatters these over dozens of files,
 * and each file costs start-up time. When whatever imports one of a group imports it all, it forms one chunk.
 */
export function fewerChunks() {
  const files = readdirSync('src', { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .sort();
  const groups = GROUPS.map((starts) =>
    files.filter((file) => starts.some((start) => file.startsWith(start))).map((file) => resolve('src', file)),
  );
  const importedBy = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^import (?!type )[^;]*'(\.[^']+)\.js';/gm)].map(([, target]) =>
      resolve(dirname(path), `${target}.ts`),
    );
  return {
    name: 'fewer-chunks',
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const imported = importedBy(path);
        const used = groups.filter((group) => !group.includes(path) && group.some((file) => imported.includes(file)));
        const imports = used.flat().map((file) => `import ${JSON.stringify(file)};`);
        return { contents: readFileSync(path, 'utf8') + imports.join(''), loader: 'ts' };
      });
    },
  };
}
