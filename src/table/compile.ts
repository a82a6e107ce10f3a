import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileFault, located } from '../files/faults.js';
import { digestOf } from '../model/digest.js';
import { EntrawlError, type ErrorCode, throwIfAborted } from '../model/errors.js';
import type { Warning, Watch } from '../model/report.js';
import { quoted } from '../text/escape.js';
import { addKeys } from './names/keys.js';
import type { Source } from './source/source.js';
import { SectionWriter } from './store/file.js';
import { collisions, IdIndexBuilder } from './store/ids.js';
import { RowWriter, readRow, type SourceRow } from './store/rows.js';
import { TypeSetsBuilder, type TypeSummary } from './store/types.js';
import { buildTrie, MOST_KEYS } from './trie/build.js';
import { Keys } from './trie/keys.js';
import { CAPITALISED, FORM } from './trie/traits.js';

const MOST_TYPE_SETS = 500_000;

/** What a compiled table knows about itself. */
export interface Summary {
  /** Of the source and the options that it was built from. */
  stamp: string;
  /** Of its rows. */
  digest: string;
  size: number;
  /** The share of its keys that are written as proper names. */
  capitalised: number;
  types: TypeSummary;
  warnings: Warning[];
}

/** Rows that share one flaw, for a single warning. */
class Flawed {
  count = 0;
  line = Infinity;

  add(line: number): void {
    this.count++;
    this.line = Math.min(this.line, line);
  }

  warnings(code: string, label: string, what: string): Warning[] {
    const more = this.count > 1 ? ` The same goes for ${this.count - 1} more.` : '';
    return this.count === 0 ? [] : [{ code, message: located({ file: label, line: this.line }, `${what}.${more}`) }];
  }
}

class Compiler {
  size = 0;
  private readonly file: SectionWriter;
  private readonly label: string;
  private readonly rows: RowWriter;
  private readonly ids = new IdIndexBuilder();
  private readonly types = new TypeSetsBuilder();
  private readonly keys = new Keys();
  private readonly nameless = new Flawed();
  private readonly namesakes = new Flawed();

  constructor(file: SectionWriter, label: string) {
    this.file = file;
    this.label = label;
    this.rows = new RowWriter(file);
  }

  add(row: SourceRow): void {
    if (row.name === '') {
      this.nameless.add(row.line);
      return;
    }
    this.rows.add(row);
    this.ids.add(row.id ?? row.name, this.size);
    this.types.add(row.types);
    addKeys(this.keys, row, this.size++);
    if (this.keys.count >= MOST_KEYS) {
      this.refuse('limit_exceeded', row.line, 'the table has over 67 million names. Split it into several');
    }
    if (this.types.size > MOST_TYPE_SETS) {
      const cause = 'the table has over 500,000 combinations of types. Choose another column with --type-column';
      this.refuse('limit_exceeded', row.line, cause);
    }
  }

  /** Writes every section after the rows, with a `pause` between the long steps. */
  async finish(pause: () => Promise<void>): Promise<Omit<Summary, 'stamp'>> {
    const { file, keys, label, size } = this;
    if (size === 0) {
      throw new EntrawlError('invalid_file', `${label} has no rows with a name.`, { place: { file: label } });
    }
    const types = this.types.summary();
    const digest = digestOf(this.rows.finish(), types, this.types.digest());
    const ids = this.ids.sorted();
    for (const rows of collisions(ids)) this.checkIds(rows);
    await pause();
    const trie = buildTrie(keys);
    await pause();
    const sections = { ids, typeSets: this.types.setOfRow.view(), ...keys.lexicon.arrays(), ...trie };
    for (const [name, array] of Object.entries(sections)) file.append(name, array);
    const proper = trie.traits.reduce((count, traits) => count + Number((traits & CAPITALISED) !== 0), 0);
    return { digest, size, capitalised: proper / (trie.traits.length || 1), types, warnings: this.warnings() };
  }

  private checkIds(rows: readonly number[]): void {
    const first = new Map<string, { id?: string; line: number }>();
    for (const number of rows) {
      const { id, name, line } = readRow(this.file, number);
      const earlier = first.get(id ?? name);
      if (!earlier) first.set(id ?? name, { id, line });
      else if (id === undefined || earlier.id === undefined) this.namesakes.add(line);
      else {
        const fix = 'Make the ids unique, or choose another column with --id-column';
        this.refuse('invalid_file', line, `the id ${quoted(id)} repeats that of line ${earlier.line}. ${fix}`);
      }
    }
  }

  private warnings(): Warning[] {
    const { label } = this;
    const cut = { code: 'synonyms_limited', message: `${label} is too large for every kind of generated synonym.` };
    return [
      ...this.nameless.warnings('row_skipped', label, 'a row has no name, and was left out'),
      ...this.namesakes.warnings('shared_id', label, 'a row with no id repeats a name, so both have that name as id'),
      ...(this.keys.lastForm < FORM.part ? [cut] : []),
    ];
  }

  private refuse(code: ErrorCode, line: number, cause: string): never {
    throw fileFault({ file: this.label, line }, `${cause}.`, code);
  }
}

/** Reads a source once, and writes it to `path` as a compiled table. */
export async function compile(source: Source, path: string, stamp: string, watch: Watch): Promise<void> {
  const label = `Compiling ${source.label}`;
  const file = new SectionWriter(path);
  try {
    const compiler = new Compiler(file, source.label);
    const warnings: Warning[] = [];
    const pause = async (): Promise<void> => {
      watch.onProgress?.({ type: 'build', label, done: compiler.size });
      await nextTurn();
      throwIfAborted(watch.signal);
    };
    for await (const batch of source.rows((warning) => warnings.push(warning))) {
      for (const row of batch) compiler.add(row);
      await pause();
    }
    const summary = await compiler.finish(pause);
    file.finish({ ...summary, stamp, warnings: [...warnings, ...summary.warnings] } satisfies Summary);
    watch.onProgress?.({ type: 'build', label, done: summary.size, total: summary.size });
  } finally {
    file.close();
  }
}
