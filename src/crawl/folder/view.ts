import { Database } from './database.js';
import { type Manifest, requireManifest } from './manifest.js';
import { Results } from './results.js';

export interface View {
  manifest: Manifest;
  database: Database;
  results: Results;
}

/** Reads a crawl's folder without changing or locking it, so the crawl may be finished, paused or running. */
export async function viewFolder<Result>(folder: string, use: (view: View) => Result): Promise<Awaited<Result>> {
  const manifest = requireManifest(folder);
  const database = new Database(folder);
  const results = new Results(folder, database);
  try {
    database.attach('read');
    results.index();
    return await use({ manifest, database, results });
  } finally {
    results.close();
    database.close();
  }
}
