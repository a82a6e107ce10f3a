import { TEXT_FIELDS } from '../../src/rank/pages/text-scores.ts';

const snippets = { depth: 100, pages: 0 };
const pages = { depth: 100, pages: 100 };
const topTen = { depth: 10, pages: 0 };
const somePages = { depth: 100, pages: 30 };
// As on the live web, most results come from a keyword that their snippets echo.
const searched = { retrieval: 'search', depth: 10, pages: 30 };

const figures = ['map', 'f1', 'calibrationError'];
const absent = { hideAnswers: true, figures: ['falseMatches', 'calibrationError'] };
const onePage = { hideAnswers: true, keepAnswers: 1, figures };
const everyThird = (cases) => cases.filter((_, index) => index % 3 === 0);

const nameAlone = { input: ({ name }) => ({ name }), figures: ['calibrationError'] };

/**
 * Weights that the data cannot teach. It has no addresses, few namesakes of one trade and one provider, its corpus is
 * too small for echoes to mislead, and its labels count a passing mention as much as a page about the
 * entity.
 */
const HELD = {
  elsewhere: -1,
  conflict: -0.6,
  'name.absent': -0.5,
  'authority.providers': 0.1,
  'support.echoed': -0.2,
  'rank.importance': 0.3,
  'rank.blind': 1,
  'subject.own': 0.2,
  'subject.other': -0.2,
  'alone.typical': 2.5,
  'alone.subject': 0.15,
};
/** Left free, it grows until an entity with a few weak pages gets no match at all. At 0, absent entities get too many. */
const HELD_IN_CALIBRATION = { 'call.neighbours': 2.2 };
const HELPING = [
  ...TEXT_FIELDS.map((field) => `bm25.${field}`),
  ...['support', 'support.relative', 'related', 'neighbours', 'neighbours.relative', 'standing'],
  ...['name', 'name.title', 'rank.name', 'rank.lnSum', 'authority.links'],
];

export default {
  job: 'reverse',
  paper: 'bm25',
  method: 'ranksvm',
  regularisation: 50,
  calibrationRegularisation: 10,
  prior: {
    weights: { ...HELD, support: 1.2, 'support.relative': 0.4, name: 0.5 },
    calibration: { bias: -7, slope: 3, weights: HELD_IN_CALIBRATION },
  },
  signs: Object.fromEntries([
    ...HELPING.map((name) => [name, 1]),
    ...Object.keys({ ...HELD, ...HELD_IN_CALIBRATION }).map((name) => [name, 0]),
  ]),
  checks: [
    { name: 'reverse-ambient', set: 'ambient', options: snippets, weight: 10, figures },
    { name: 'reverse-snippets', set: 'namesakes', options: snippets, weight: 6, figures },
    { name: 'reverse-pages', set: 'namesakes', options: pages, weight: 2, figures },
    { name: 'reverse-some-pages', set: 'namesakes', options: somePages, weight: 1, figures },
    { name: 'reverse-searched', set: 'namesakes', options: searched, weight: 1, figures },
    {
      name: 'reverse-top-ten',
      set: 'ambient',
      options: topTen,
      weight: 1,
      figures: ['calibrationError'],
    },
    { name: 'reverse-one-page', set: 'ambient', options: snippets, select: everyThird, ...onePage, weight: 0.3 },
    { name: 'reverse-snippets-absent', set: 'namesakes', options: snippets, ...absent, weight: 0.1 },
    { name: 'reverse-pages-absent', set: 'namesakes', options: pages, ...absent, weight: 0.3 },
    { name: 'reverse-searched-absent', set: 'namesakes', options: searched, ...absent, weight: 3 },
    { name: 'reverse-ambient-name', set: 'ambient', options: topTen, ...nameAlone, weight: 0.2 },
    { name: 'reverse-pages-name', set: 'namesakes', options: { ...topTen, pages: 10 }, ...nameAlone, weight: 0.2 },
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
