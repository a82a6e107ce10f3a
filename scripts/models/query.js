const index = { retrieval: 'index', limit: 5000 };
const search = { retrieval: 'search', depth: 50, pages: 300, maxCalls: 40, limit: 5000 };
const figures = ['map', 'calibrationError'];

// Held to the side that sense gives them, so that the model carries over to text unlike an encyclopedia's.
const helping =
  `belief bestMatch ownPages otherPages opening earliness importance proximity copula leading pattern credit
  partnerShare bestPartner mutual weakestPredicate`.split(/\s+/);
const hurting = ['commonness', 'listed', 'possessive', 'embedded', 'relatedForm', 'indirect', 'relationGap'];

export default {
  job: 'query',
  paper: 'bcm',
  method: 'ranksvm',
  regularisation: 30,
  signs: Object.fromEntries([...helping.map((name) => [name, 1]), ...hurting.map((name) => [name, -1])]),
  checks: [
    { name: 'query-index', set: 'wikipedia', table: 'wikipedia/entities', options: index, figures },
    { name: 'query-search', set: 'wikipedia', table: 'wikipedia/entities', options: search, figures },
    { name: 'query-relations', set: 'redocred', table: 'redocred/entities', options: index, figures },
  ],
};
