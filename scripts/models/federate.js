const shared = { table: 'world-table', figures: ['mrr', 'p@1'] };

const asKeywords = (question) =>
  question
    .replace(/\b(whom?|whose|what|which|where|when|how)\b|\?/gi, '')
    .replace(/\s+/g, ' ')
    .trim();

const HELPING = `importance topResults opening nearness nearest focus bestSentence pageShare typeFit kind calledKind
  familiarName`;
const HURTING = 'otherKind namedInQuery ordinaryWord commonplaceName';
const signed = (sign, names) => Object.fromEntries(names.split(/\s+/).map((name) => [name, sign]));

export default {
  job: 'federate',
  paper: 'importance',
  method: 'ranksvm',
  regularisation: 10,
  // Two weights cannot be learned from these sets, and are held: their rows have little text of their own, and they
  // credit every row that shares the right name.
  prior: { weights: { ownText: 1, shadowed: -0.3 } },
  signs: { ...signed(1, HELPING), ...signed(-1, HURTING), ownText: 0, shadowed: 0 },
  checks: [
    { name: 'federate-top10', set: 'trec', options: { depth: 10, pages: 0 }, ...shared },
    { name: 'federate-top50', set: 'trec', options: { depth: 50, pages: 0 }, ...shared },
    { name: 'federate-news', set: 'news', options: { depth: 10, pages: 10 }, weight: 2, ...shared },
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
