// Ranks a table's rows by what the search results say. The table itself says nothing of Paris.
// node examples/rank-rows.js [provider]
import { fileURLToPath } from 'node:url';
import { createClient } from 'entrawl';

const table = fileURLToPath(new URL('rivers.csv', import.meta.url));

const client = await createClient({ providers: [process.argv[2] ?? 'demo'], table });
try {
  const { results } = await client.federate('Which river flows through Paris?', { limit: 3 });
  for (const [i, { name, row, evidence }] of results.entries()) {
    console.log(`${i + 1}. ${name}, ${row.length_km} km\n   ${evidence[0].text}\n   ${evidence[0].url}`);
  }
} finally {
  await client.close();
}
