// Answers a structured query with pairs of entities, and cites a sentence for each predicate.
// node examples/ask-a-query.js [provider]
import { createClient } from 'entrawl';

const query = `
  SELECT x, y
  FROM CITY x, COUNTRY y
  WHERE x, y:["capital"]  // x is the capital of y
    AND x:["Danube"]      // and lies on the Danube`;

const client = await createClient({ providers: [process.argv[2] ?? 'demo'] });
try {
  const { results } = await client.query(query, { limit: 3 });
  for (const { entities, evidence } of results) {
    console.log(entities.map(({ name }) => name).join(', '));
    for (const { predicate, text } of evidence) console.log(`  ${predicate}  ${text}`);
  }
} finally {
  await client.close();
}
