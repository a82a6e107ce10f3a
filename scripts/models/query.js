const index = { retrieval: 'index', limit: 5000 };
const search = { retrieval: 'search', depth: 50, pages: 300, maxCalls: 40, limit: 5000 };
const figures = ['map'];

export default {
  job: 'query',
  paper: 'bcm',
  method: 'ranksvm',
  regularisation: 10,
  signs: {},
  checks: [
    { name: 'query-index', set: 'wikipedia', table: 'wikipedia/entities', options: index, figures },
    { name: 'query-search', set: 'wikipedia', table: 'wikipedia/entities', options: search, figures },
    { name: 'query-relations', set: 'redocred', table: 'redocred/entities', options: index, figures },
  ],
};
