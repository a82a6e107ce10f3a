import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { figuresOf } from '../../src/evaluate/figures.ts';
import { outcomeOf } from '../../src/evaluate/trial.ts';
import { trainModel } from '../../src/learn/train.ts';
import { sum } from '../../src/model/collections.ts';
import { packagePath } from '../../src/model/package.ts';
import { runCheck } from './check.js';
import federate from './federate.js';
import query from './query.js';
import reverse from './reverse.js';

const RECIPES = { reverse, federate, query };

const USAGE = `npm run models -- DATA_FOLDER [${Object.keys(RECIPES).join('|')}...] [options]
  --out FOLDER       where the models go, in place of config/models
  --features FOLDER  keeps each check's features here, and trains on those already there
  --refresh          works the features out again
  --quick            leaves out the paper's method, which halves the time`;

async function trialsOf(check, recipe, { data, features, refresh, quick }) {
  const file = features && join(features, `${check.name}.json`);
  if (file && !refresh && existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
  console.error(`Running ${check.name}`);
  const trials = await runCheck(check, quick ? { ...recipe, paper: undefined } : recipe, data);
  if (file) writeFileSync(file, JSON.stringify(trials));
  return trials;
}

/** Every check counts alike, however many cases it has, and the mean weight of a case stays near 1. */
function weighed(runs) {
  const share = sum(runs.map(({ learned }) => learned.length)) / runs.length;
  return runs.flatMap(({ check, learned }) =>
    learned.map((trial) => ({ ...trial, check, weight: ((check.weight ?? 1) * share) / learned.length })),
  );
}

function tableRows({ check, learned, paper }, heldOut, recipe) {
  const [ours, theirs, before] = [heldOut, paper.map(outcomeOf), learned.map(outcomeOf)].map((all) => figuresOf(all));
  return check.figures.map((figure) => {
    const isRanking = !['f1', 'calibrationError', 'falseMatches'].includes(figure);
    const published = isRanking && paper.length > 0 ? `${theirs[figure].toFixed(3)} (\`${recipe.paper}\`)` : '';
    const [now, was] = [ours, before].map((figures) => figures[figure]?.toFixed(3) ?? '');
    return `| ${[check.name, learned.length, figure, published, now, was].join(' | ')} |`;
  });
}

async function retrain(recipe, flags) {
  const runs = [];
  for (const check of recipe.checks) {
    if (existsSync(join(flags.data, check.set))) runs.push({ check, ...(await trialsOf(check, recipe, flags)) });
    else console.error(`Skipping ${check.name}: ${flags.data} has no folder ${check.set}`);
  }
  if (runs.length === 0) throw new Error(`${flags.data} has no set for ${recipe.job}.`);
  const rankings = weighed(runs);
  const { model, heldOut } = trainModel(rankings, recipe);
  writeFileSync(join(flags.out, `${recipe.job}.json`), `${JSON.stringify(model, null, 2)}\n`);
  const heldOutOf = ({ check }) => heldOut.filter((_, index) => rankings[index].check === check);
  return runs.flatMap((run) => tableRows(run, heldOutOf(run), recipe));
}

export async function main(args) {
  try {
    const [text, toggle] = [{ type: 'string' }, { type: 'boolean' }];
    const options = { out: text, features: text, refresh: toggle, quick: toggle };
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const [data, ...jobs] = positionals;
    if (!data || jobs.some((job) => !Object.hasOwn(RECIPES, job))) throw new Error(USAGE);
    const flags = { out: packagePath('config', 'models'), ...values, data };
    for (const folder of [flags.out, flags.features]) if (folder) mkdirSync(folder, { recursive: true });
    const rows = [];
    for (const job of jobs.length > 0 ? jobs : Object.keys(RECIPES)) rows.push(...(await retrain(RECIPES[job], flags)));
    console.log("| Check | Cases | Figure | The paper's method | Learned, cross-validated | The model replaced |");
    console.log(['|---|--:|---|--:|--:|--:|', ...rows].join('\n'));
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
