import { CATALOGUE } from './catalogue.js';

const NAME_WIDTH = 11;

function commandLists(): string {
  const lists = Object.entries(CATALOGUE).map(([heading, entries]) => [
    heading,
    ...Object.entries(entries).map(([name, { summary }]) => `  ${name.padEnd(NAME_WIDTH)}${summary}`),
  ]);
  return lists.map((lines) => lines.join('\n')).join('\n\n');
}

/** What `entrawl --help` prints. */
export function overview(): string {
  return `Usage: entrawl <command> [options]

Entity search over ordinary web search, with the evidence for every answer.

${commandLists()}

Options:
  -h, --help     this list; after a command, its arguments and flags
  -V, --version  the version number

Examples:
  entrawl reverse '{"name": "Georgia", "capital": "Tbilisi"}' --provider wikipedia
  entrawl federate "light gaming laptop" --table laptops.csv --provider brave
  entrawl query 'SELECT x FROM COMPOSER x WHERE x:["Austrian"]'

Exit codes: 0 complete, 1 failed, 2 bad input or usage, 3 partial.
`;
}
