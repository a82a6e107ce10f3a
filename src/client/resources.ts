import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cachePlace, isRedisUrl } from '../config/folders.js';
import { TABLE_OPTIONS } from '../config/options/table.js';
import { pick, type ResolvedClient } from '../config/settings.js';
import { makeFolder } from '../files/folder.js';
import { messageOf } from '../model/errors.js';
import type { Warning, Watch } from '../model/report.js';
import type { Table } from '../model/table.js';

/** What a client builds on first use and keeps until it closes: its tables, and the folder for them and for indexes. */
export class Resources {
  readonly warnings: Warning[] = [];
  private readonly settings: ResolvedClient;
  private made?: { path: string; temporary: boolean };
  private opening?: Promise<Table[]>;

  constructor(settings: ResolvedClient) {
    this.settings = settings;
  }

  get ownTable(): boolean {
    return [this.settings.table ?? []].flat().length > 0;
  }

  /** Inside the cache folder. Without a usable one it is temporary, and goes when the client closes. */
  readonly folder = (): string => {
    const { cache } = this.settings;
    if (!this.made && cache !== false) {
      const path = join(cachePlace(isRedisUrl(cache) ? undefined : cache), 'built');
      try {
        makeFolder(path);
        rmSync(mkdtempSync(join(path, 'probe-')), { recursive: true });
        this.made = { path, temporary: false };
      } catch (error) {
        this.warnings.push({ code: 'cache_failed', message: `Indexes are not being kept: ${messageOf(error)}` });
      }
    }
    this.made ??= { path: mkdtempSync(join(tmpdir(), 'entrawl-')), temporary: true };
    return this.made.path;
  };

  /** Calls share one opening, so it follows the client's `closing` signal and not any one call's. */
  tables(closing: AbortSignal, onProgress: Watch['onProgress']): Promise<Table[]> {
    this.opening ??= this.openTables({ signal: closing, onProgress }).catch((error: unknown) => {
      this.opening = undefined;
      throw error;
    });
    return this.opening;
  }

  private async openTables(watch: Watch): Promise<Table[]> {
    const { openTable, openWordNetTable } = await import('../table/open.js');
    const shared = pick(TABLE_OPTIONS, this.settings);
    const context = { ...watch, folder: this.folder() };
    if (!this.ownTable) return [await openWordNetTable(shared, context)];
    const tables: Table[] = [];
    try {
      for (const table of [this.settings.table ?? []].flat()) {
        const own = typeof table === 'string' ? { source: table } : table;
        tables.push(await openTable({ ...shared, ...own }, context));
      }
    } catch (error) {
      for (const table of tables) table.close();
      throw error;
    }
    return tables;
  }

  async close(): Promise<void> {
    for (const table of (await this.opening?.catch(() => [])) ?? []) table.close();
    if (this.made?.temporary) rmSync(this.made.path, { recursive: true, force: true });
  }
}
