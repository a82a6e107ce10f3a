import type { Ranking } from '../learn/examples.js';
import type { Features } from '../learn/model.js';
import type { Step } from '../learn/plan.js';
import type { Report } from '../model/report.js';
import type { AnyResult } from '../model/results.js';
import { answerKey, answerOf, type Case } from './cases.js';
import type { Marked } from './figures.js';

interface Candidate {
  /** As the case spells it, if it is right. */
  answer: string;
  label: number;
  features: Features;
  confidence?: number;
}

/** One case, run once and marked. It is plain data. */
export interface Trial extends Ranking {
  id: string;
  /** Best first. */
  examples: Candidate[];
  answers: number;
  steps: Step[];
  /** What the run needs, whether or not a cache answered. */
  calls: number;
}

function candidatesOf(results: readonly AnyResult[], { task, answers }: Case): Candidate[] {
  const unseen = new Map(answers);
  return results.map((result) => {
    const key = answerKey(task.job, answerOf(result));
    return {
      answer: answers.get(key) ?? answerOf(result),
      // Two tables can hold the same id, and an answer is credited once.
      label: Number(unseen.delete(key)),
      features: Object.fromEntries((result.explanation ?? []).map(({ feature, value }) => [feature, value])),
      confidence: 'confidence' in result ? result.confidence : undefined,
    };
  });
}

function stepsOf({ plan = [], queries }: Report<AnyResult>, { task, answers }: Case): Step[] {
  const sent = new Set(task.job === 'reverse' ? queries.map(({ text }) => text) : []);
  const isRight = (url: string): boolean => answers.has(answerKey(task.job, url));
  // A query that got no answer took a call, but says nothing about its attribute.
  return plan
    .filter(({ text }) => sent.has(text))
    .map(({ attribute, urls }) => (urls ? { attribute, gain: urls.filter(isRight).length } : { gain: 0 }));
}

export function trialOf(report: Report<AnyResult>, item: Case): Trial {
  return {
    id: item.id,
    group: item.group,
    examples: candidatesOf(report.results, item),
    answers: item.answers.size,
    steps: stepsOf(report, item),
    calls: report.usage.calls + report.usage.cached,
  };
}

/** The trial as it came back, ready to be measured. */
export function outcomeOf({ examples, answers, group }: Trial): Marked {
  return {
    group,
    ranked: examples.map(({ label }) => label),
    known: new Array<number>(answers).fill(1),
    predictions: examples.flatMap(({ confidence, label }) => (confidence === undefined ? [] : [{ confidence, label }])),
  };
}
