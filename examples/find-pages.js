// Finds the pages about one record, and sets its namesakes apart.
// node examples/find-pages.js [provider]
import { createClient } from 'entrawl';

const record = { name: 'Georgia', kind: 'state', country: 'United States', capital: 'Atlanta' };

const client = await createClient({ providers: [process.argv[2] ?? 'demo'] });
try {
  const { results, usage, stopped } = await client.reverse(record, { limit: 6, maxCalls: 10, maxCost: 0.05 });
  for (const { match, confidence, title, evidence } of results) {
    const found = new Set(evidence.map(({ attribute }) => attribute));
    console.log(`${match ? 'match' : 'other'} ${confidence.toFixed(2)} ${title} (${[...found].join(', ')})`);
  }
  console.log(`${usage.calls} calls, $${usage.cost}; stopped: ${stopped}`);
} finally {
  await client.close();
}
