const snippets = { depth: 100, pages: 0 };
const pages = { depth: 100, pages: 100 };
const figures = ['map', 'f1', 'calibrationError'];
const absent = { hideAnswers: true, weight: 0.5, figures: ['falseMatches'] };

export default {
  job: 'reverse',
  paper: 'bm25',
  method: 'ranksvm',
  regularisation: 10,
  signs: {},
  checks: [
    { name: 'reverse-ambient', set: 'ambient', options: snippets, figures },
    { name: 'reverse-snippets', set: 'namesakes', options: snippets, figures },
    { name: 'reverse-pages', set: 'namesakes', options: pages, figures },
    { name: 'reverse-ambient-absent', set: 'ambient', options: snippets, ...absent },
    { name: 'reverse-snippets-absent', set: 'namesakes', options: snippets, ...absent },
    { name: 'reverse-pages-absent', set: 'namesakes', options: pages, ...absent },
    // Its results are bare URLs and its labels incomplete, so it only measures the plan.
    {
      name: 'reverse-budget',
      set: 'professors',
      options: { depth: 50, pages: 0, maxCalls: 10 },
      weight: 0,
      figures: ['recall'],
    },
  ],
};
