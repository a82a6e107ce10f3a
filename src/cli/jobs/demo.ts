import type { Job } from '../../config/options/client.js';
import { paint } from '../terminal.js';
import { runJob } from './run.js';

const SHOWN = 3;

const STEPS: readonly { job: Job; about: string; input: string }[] = [
  {
    job: 'reverse',
    about: 'Which pages are about this record, and which about its namesakes?',
    input: '{"name": "Georgia", "capital": "Tbilisi", "region": "Caucasus", "coast": "Black Sea"}',
  },
  { job: 'federate', about: "Which of a table's rows fit these words?", input: 'Italian composer of operas' },
  {
    job: 'query',
    about: 'Which tuples of entities answer this query?',
    input: 'SELECT x, y FROM CITY x, COUNTRY y WHERE x, y:["capital"] AND y:["landlocked"]',
  },
];

export async function runDemo(): Promise<void> {
  const say = (text: string): boolean => process.stdout.write(`${text}\n`);
  for (const { job, about, input } of STEPS) {
    say(`${paint('bold', about)}\n${paint('green', `$ entrawl ${job} '${input}' --limit ${SHOWN}`)}\n`);
    await runJob(job, input, { providers: ['demo'], table: [], config: false, limit: SHOWN }, 'table');
    say('');
  }
  say(
    'That was the built-in corpus. For the live web, add --provider wikipedia; "entrawl providers" lists the others.',
  );
}
