// The query groups of the SSQ paper's section 6.5, with words drawn from the corpus, under every plan.
import { benchDocuments, writeCorpus } from '../corpus.js';
import { internal, scratch, timed } from '../support.js';

const { localProvider } = await internal('corpus/provider.ts');
const { openTable } = await internal('table/open.ts');
const { stems } = await internal('text/stem.ts');
const { countBy, sum } = await internal('model/collections.ts');
const { seededRandom } = await internal('model/random.ts');

const PLANS = ['dcr', 'basic-ecr', 'ecr', 'joined-dcr', 'joined-ecr'];

/** Each predicate's variables. */
const LONE = [['x'], ['xy']];
const SEVERAL = [
  ['x', 'x'],
  ['x', 'x', 'x'],
  ['xy', 'x', 'y'],
  ['xy', 'x', 'x', 'y', 'y'],
  ['xy', 'yz', 'x', 'y', 'z'],
];
const [QUERIES, ROUNDS] = [5, 6];

/** Words from the 200th commonest to the 3,000th, the commoner more often, and the two commonest types. */
function queryMaker(table) {
  const byCount = (counts) => [...counts].sort(([, a], [, b]) => b - a).map(([key]) => key);
  const words = byCount(
    countBy(
      benchDocuments()
        .slice(0, 300)
        .flatMap(({ text }) => stems(text)),
    ),
  );
  const [first, second = first] = byCount(table.types).map((type) => type.toLowerCase());
  const random = seededRandom(1);
  const phrase = () => [[words[Math.floor(200 * 15 ** random())]]];
  return (shape) => ({
    variables: { x: first, y: second, z: first },
    predicates: shape.map((names) => ({ variables: [...names], phrases: [phrase()], context: 'sentence' })),
  });
}

/** By plan: postings read, and the least CPU time over some rounds. */
async function measure(index, request) {
  const measured = {};
  for (let round = 0; round < ROUNDS; round++) {
    // Each round starts with another plan, since the first to run warms the caches for the rest.
    const plans = [undefined, ...PLANS];
    for (const plan of [...plans.slice(round), ...plans.slice(0, round)]) {
      const { result, cpu } = await timed(() => index.retrieve(request, plan));
      const name = plan ?? 'chosen';
      measured[name] = { postings: result.postingsRead, ms: Math.min(cpu * 1000, measured[name]?.ms ?? Infinity) };
    }
  }
  return measured;
}

/** The row of the group that does worst. */
function worstOf(groups, name, unit, atMost, oursOf, peerOf) {
  const rows = groups.map((runs) => {
    const [ours, peer] = [sum(runs.map(oursOf)), sum(runs.map(peerOf))];
    return { name: `${name}, worst query group`, ours, peer, unit, ratio: ours / peer, atMost };
  });
  return rows.sort((a, b) => b.ratio - a.ratio)[0];
}

export async function run() {
  const folder = scratch();
  const { corpus, table: source } = writeCorpus(folder);
  const table = await openTable({ source }, { folder });
  const vocabulary = async () => ({ tables: [table], patterns: {} });
  const index = await localProvider(corpus, () => folder).entityIndex(vocabulary, { ownTable: true });
  const queryOf = queryMaker(table);
  const groups = [];
  for (const shape of [...LONE, ...SEVERAL]) {
    groups.push([]);
    for (let i = 0; i < QUERIES; i++) groups.at(-1).push(await measure(index, queryOf(shape)));
  }
  const best = (runs) => Math.min(...PLANS.map((plan) => runs[plan].ms));
  return [
    worstOf(
      groups.slice(LONE.length),
      'ECR against DCR',
      'postings',
      0.5,
      (runs) => runs.ecr.postings,
      (runs) => runs.dcr.postings,
    ),
    worstOf(groups, "Chosen plan against each query's best", 'ms', 1.5, (runs) => runs.chosen.ms, best),
  ];
}
