import type { Operation } from '../../client/requests/inputs.js';

export type { Operation };

export type Input = string | Record<string, unknown>;

export const LIMITS = { limit: 'Results', maxCalls: 'Search calls', pages: 'Pages to read', maxCost: 'US dollars' };

export type Limits = Partial<Record<keyof typeof LIMITS, number>>;

export interface Search {
  job: Operation;
  input: Input;
  limits: Limits;
}

interface JobText {
  name: string;
  question: string;
  /** What to expect, shown before the first search. */
  about: string;
  /** What to try when nothing is found. */
  advice: string;
  field: 'query' | 'entity' | 'text';
  /** All work on the demo corpus and WordNet's table. */
  examples: Readonly<Record<string, Input>>;
}

export const JOBS: Readonly<Record<Operation, JobText>> = {
  reverse: {
    name: 'Reverse',
    question: 'Which pages are about this record?',
    about:
      'Give a name and a few facts that set it apart. The pages about it are listed apart from those about its namesakes, each with the passages that decided it.',
    advice: 'Check the spelling of the name, or add another name for it in a field called "aliases".',
    field: 'entity',
    examples: {
      'Paris, the prince of Troy': { name: 'Paris', role: 'prince of Troy', abducted: 'Helen' },
      'Georgia, the country': { name: 'Georgia', capital: 'Tbilisi', region: 'Caucasus', coast: 'Black Sea' },
      'Bach, the organist': { name: 'Bach', occupation: 'baroque organist', nationality: 'German' },
    },
  },
  federate: {
    name: 'Federate',
    question: 'Which rows fit these words?',
    about:
      "Describe what you want, or ask a question. The table's rows are ranked by what the pages found say about them, even where the table itself says nothing.",
    advice: 'The pages found mention none of the rows. Try words that a page about them would use.',
    field: 'query',
    examples: {
      'Austrian composer of waltzes': 'Austrian composer of waltzes',
      'Who discovered penicillin?': 'Who discovered penicillin?',
      'Highest mountain in Africa': 'highest mountain in Africa',
    },
  },
  query: {
    name: 'Query',
    question: 'Which entities answer this query?',
    about:
      'Name the types that you want, and the phrases that must stand near them. The answers are entities or tuples of them, with a passage for every condition.',
    advice: 'No entities met every condition. Drop a phrase, or use a wider type.',
    field: 'query',
    examples: {
      'Capitals of landlocked countries':
        'SELECT x, y\nFROM   CITY x, COUNTRY y\nWHERE  x, y:["capital"]\n  AND  y:["landlocked"]',
      'Physicists who studied radioactivity': 'SELECT x\nFROM   PHYSICIST x\nWHERE  x:["radioactivity"]',
      'The #entity form': 'uw(longest river #river)',
    },
  },
  search: {
    name: 'Search',
    question: 'Which pages match these words?',
    about:
      'An ordinary search of every provider at once, with their results fused into one list. Put a phrase in quotes to keep its words together.',
    advice: 'Try fewer words, or other ones.',
    field: 'query',
    examples: { 'Volcanic islands': 'volcanic islands', '"Silk Road"': '"Silk Road"' },
  },
  extract: {
    name: 'Extract',
    question: 'Which rows does this text mention?',
    about: "Paste any text to see the table's rows marked in it. Nothing is searched, and nothing is spent.",
    advice: "The text mentions none of the table's rows.",
    field: 'text',
    examples: {
      'A paragraph about Mozart':
        'Mozart left Salzburg for Vienna in 1781. There he met Haydn, and from there he travelled to Prague, Dresden and Berlin.',
    },
  },
};

export const OPERATIONS = Object.keys(JOBS) as Operation[];
