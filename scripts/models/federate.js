const shared = { table: 'world-table', figures: ['mrr', 'p@1'] };

const asKeywords = (question) =>
  question
    .replace(/\b(whom?|whose|what|which|where|when|how)\b|\?/gi, '')
    .replace(/\s+/g, ' ')
    .trim();

export default {
  job: 'federate',
  paper: 'importance',
  method: 'ranksvm',
  regularisation: 10,
  signs: {},
  checks: [
    { name: 'federate-top10', set: 'trec', options: { depth: 10, pages: 0 }, ...shared },
    { name: 'federate-top50', set: 'trec', options: { depth: 50, pages: 0 }, ...shared },
    { name: 'federate-news', set: 'news', options: { depth: 10, pages: 10 }, ...shared },
    {
      name: 'federate-keywords',
      set: 'trec',
      options: { depth: 10, pages: 0 },
      input: asKeywords,
      weight: 0,
      ...shared,
    },
  ],
};
