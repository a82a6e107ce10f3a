// Runs one check of a recipe. A check has:
//   name, set   its name in the table, and its folder in the data
//   options     for each call
//   table       a table in the data folder
//   hideAnswers true takes each case's right pages out of the results, so that nothing should match
//   keepAnswers with hideAnswers: how many of the right pages stay
//   select      takes the set's cases, and gives those to run
//   input       changes each case's record or query; a changed query is given the original's recorded results
//   weight      against the other checks: 1 by default, and 0 to measure without training
//   figures     what the table shows
import { copyFileSync, createWriteStream, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { openClient } from '../../src/client/client.ts';
import { readCases } from '../../src/evaluate/cases.ts';
import { Runner } from '../../src/evaluate/runner.ts';
import { readRows } from '../../src/files/rows.ts';
import { urlKey } from '../../src/text/url-key.ts';

const plainOrZipped = (path) => (existsSync(`${path}.jsonl`) ? `${path}.jsonl` : `${path}.jsonl.gz`);

async function copyRows(from, to, change) {
  async function* lines() {
    for await (const rows of readRows(from)) for (const { values } of rows) yield `${JSON.stringify(change(values))}\n`;
  }
  await pipeline(lines(), createWriteStream(to));
}

/** A snippets-only check gets a recording with no pages, and one through keyword search a corpus with no mentions. */
async function providerFor({ options }, set, scratch, changedQueries) {
  const [corpus, serps, pages] = ['corpus', 'serps', 'pages'].map((name) => plainOrZipped(join(set, name)));
  if (options.retrieval === 'index') return `local:${corpus}`;
  if (options.retrieval === 'search') {
    await copyRows(corpus, join(scratch, 'corpus.jsonl'), (document) => ({ ...document, mentions: undefined }));
    return `local:${join(scratch, 'corpus.jsonl')}`;
  }
  const asAsked = (search) => ({ ...search, query: changedQueries.get(search.query) ?? search.query });
  await copyRows(serps, join(scratch, 'serps.jsonl'), asAsked);
  if (options.pages > 0 && existsSync(pages)) copyFileSync(pages, join(scratch, basename(pages)));
  return `replay:${scratch}`;
}

function hiding(provider, answers) {
  return {
    name: provider.name,
    capabilities: provider.capabilities,
    prepare: (watch) => provider.prepare?.(watch),
    page: (url) => provider.page?.(url),
    search: async (call, signal) => {
      const reply = await provider.search(call, signal);
      return { ...reply, results: reply.results.filter(({ url }) => !answers.has(urlKey(url))) };
    },
  };
}

async function runCases(cases, options, setups) {
  const runner = await Runner.open(options);
  try {
    const trials = await runner.run(cases, () => setups);
    const [failure] = runner.account().failed;
    if (failure) throw new Error(`Case ${failure.id} failed: ${failure.message}`);
    return [...trials.values()];
  } finally {
    await runner.client.close();
  }
}

async function runHidden(cases, options, setups, kept = 0) {
  const whole = await openClient(options);
  try {
    const trials = [];
    for (const item of cases) {
      const answers = [...item.answers];
      const own = { ...options, cache: false, providers: [hiding(whole.providers[0], new Map(answers.slice(kept)))] };
      trials.push(...(await runCases([{ ...item, answers: new Map(answers.slice(0, kept)) }], own, setups)));
    }
    return trials;
  } finally {
    await whole.close();
  }
}

/** Gives the check's trials under the present model, and under the paper's method. */
export async function runCheck(check, recipe, data) {
  const scratch = mkdtempSync(join(tmpdir(), 'entrawl-models-'));
  try {
    const set = join(data, check.set);
    const { select = (cases) => cases, input = (given) => given, hideAnswers } = check;
    const read = await readCases(plainOrZipped(join(set, 'cases')), { job: recipe.job });
    const cases = select(read).map((item) => ({ ...item, task: { ...item.task, input: input(item.task.input) } }));
    const changedQueries = new Map(
      recipe.job === 'reverse' ? [] : read.map(({ task }) => [task.input, input(task.input)]),
    );
    const options = {
      config: false,
      cache: join(scratch, 'cache'),
      providers: [await providerFor(check, set, scratch, changedQueries)],
      table: check.table && plainOrZipped(join(data, check.table)),
      ...check.options,
    };
    const setups = (hideAnswers || !recipe.paper ? ['learned'] : ['learned', recipe.paper]).map((ranker) => ({
      ranker,
    }));
    const trials = await (hideAnswers ? runHidden : runCases)(cases, options, setups, check.keepAnswers);
    return { learned: trials.map(([first]) => first), paper: trials.flatMap((both) => both.slice(1)) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
