import type { Command } from 'commander';
import { CALL_OPTIONS } from '../../config/options/call.js';
import { type ClientOptions, JOBS, type Job } from '../../config/options/client.js';
import { FEDERATE_OPTIONS } from '../../config/options/federate.js';
import { QUERY_OPTIONS } from '../../config/options/query.js';
import { REVERSE_OPTIONS } from '../../config/options/reverse.js';
import { BOOLEAN, choice, integer, number, type Specs, TEXT, TEXTS } from '../../config/spec.js';
import type { Method } from '../../learn/train.js';
import {
  addExamples,
  addFlags,
  addFormatFlag,
  type Format,
  givenOptions,
  PROVIDER_FLAGS,
  TABLE_FLAGS,
} from '../flags.js';

export interface SharedFlags {
  format: Format;
  cases?: string;
  job?: Job;
}

export interface TrainFlags extends SharedFlags {
  letor?: string[];
  mentions?: string;
  out?: string;
  method?: Method;
  folds?: number;
  regularisation?: number;
  validate?: string;
  test?: string;
  exportLetor?: string;
}

export interface EvalFlags extends SharedFlags {
  rankers?: string[];
  cutoff?: number;
  experiments?: boolean;
  report?: string;
  exportTrec?: string;
  qrels?: string;
  run?: string;
  complete?: boolean;
  perQuery?: boolean;
}

const path = (flag: string, description: string): Specs[string] => ({ shape: TEXT, flag, description });

const CASES: Specs = {
  cases: path('--cases <file>', 'searches and their right answers'),
  job: { shape: choice(...JOBS), flag: '--job <job>', description: 'the job of cases that name none' },
};

const TRAIN: Specs = {
  ...CASES,
  letor: { shape: TEXTS, flag: '--letor <file>', description: 'train on features in LETOR format' },
  mentions: path('--mentions <corpus>', 'train the mention classifier on linked text'),
  out: path('-o, --out <file>', 'where the model goes'),
  method: { shape: choice('ranksvm', 'coordinate-ascent'), flag: '--method <learner>', description: 'the learner' },
  folds: { shape: integer(2, 100), flag: '--folds <n>', description: 'folds of cross-validation; 5 by default' },
  regularisation: {
    shape: number(0.001, 1e9),
    flag: '--regularisation <n>',
    description: 'how firmly weights are held to where they start; by default the labels choose',
  },
  validate: path('--validate <file>', 'with --letor: chooses the regularisation'),
  test: path('--test <file>', 'with --letor: only measured'),
  exportLetor: path('--export-letor <file>', "write the cases' features in LETOR format"),
};

const EVAL: Specs = {
  ...CASES,
  rankers: { shape: TEXTS, flag: '--ranker <name|file>', description: 'compare these, in place of all' },
  cutoff: {
    shape: integer(1, 1000),
    flag: '--cutoff <k>',
    description: 'k for nDCG, precision and recall; 10 by default',
  },
  experiments: { shape: BOOLEAN, flag: '--experiments', description: "run the papers' experiments, which spend calls" },
  report: path('--report <file>', 'write an HTML report with plots'),
  exportTrec: path('--export-trec <folder>', 'write qrels, and a TREC run for each ranker'),
  qrels: path('--qrels <file>', 'judgements in TREC format'),
  run: path('--run <file>', 'with --qrels: the run to score'),
  complete: { shape: BOOLEAN, flag: '-c, --complete', description: 'with --qrels: count a missing query as 0' },
  perQuery: { shape: BOOLEAN, flag: '-q, --per-query', description: "with --qrels: print each query's figures too" },
};

const { explain: _, ranker, ...CALL_FLAGS } = CALL_OPTIONS;

const SEARCH_FLAGS: Specs = {
  ...CALL_FLAGS,
  limit: { ...CALL_FLAGS.limit, description: 'results judged for each case; 1000 by default' },
  maxCalls: { ...CALL_FLAGS.maxCalls, description: 'most search calls for each case, cached ones included' },
  maxCost: { ...CALL_FLAGS.maxCost, description: 'most US dollars to spend on all the cases together' },
};

function addOptions(command: Command, own: Specs, search: Specs): Command {
  addFlags(addFormatFlag(command), 'Options:', own);
  addFlags(command, 'Searching:', search);
  addFlags(command, 'For one job:', { ...REVERSE_OPTIONS, ...FEDERATE_OPTIONS, ...QUERY_OPTIONS });
  addFlags(command, 'Providers:', PROVIDER_FLAGS);
  return addFlags(command, 'Table:', TABLE_FLAGS);
}

/** Parts what was typed into the command's own flags and the client's options. */
function typed<Flags>(command: Command, own: Specs): [Flags, ClientOptions] {
  const given = Object.entries(givenOptions<object>(command));
  const part = (isOwn: boolean): object => Object.fromEntries(given.filter(([name]) => name in own === isOwn));
  return [{ ...part(true), format: command.opts().format } as Flags, part(false)];
}

export function defineTrain(train: Command): void {
  addOptions(train, TRAIN, { ...SEARCH_FLAGS, ranker: { ...ranker, description: 'the model to start from' } });
  train.action(async () => (await import('../learning/train.js')).train(...typed<TrainFlags>(train, TRAIN)));
  addExamples(
    train,
    'entrawl train --cases people.jsonl --provider brave --out model.json',
    'entrawl train --letor train.txt --validate vali.txt --test test.txt --method coordinate-ascent --out model.json',
    'entrawl train --mentions dump.xml.gz --table films.csv --out mentions.json',
  );
}

export function defineEval(evaluate: Command): void {
  addOptions(evaluate, EVAL, SEARCH_FLAGS);
  evaluate.action(async () => (await import('../learning/eval.js')).evaluate(...typed<EvalFlags>(evaluate, EVAL)));
  addExamples(
    evaluate,
    'entrawl eval --cases people.jsonl --provider replay:recording --report report.html',
    'entrawl eval --cases people.jsonl --provider brave --ranker model.json --ranker learned',
    'entrawl eval --qrels qrels.txt --run run.txt --format json',
  );
}
