import { BOOLEAN, choice, type SpecsOf, TEXT, TEXTS } from '../spec.js';
import type { CallOptions } from './call.js';

export interface ReverseOptions extends CallOptions {
  /** The field that holds the record's name, when it is not `name` or `title`. */
  nameField?: string;
  /** Fields that are neither searched for nor looked for in pages, such as your own notes. */
  ignoreFields?: string[];
  /** Where keywords come from. */
  keywords?: 'values' | 'keys' | 'both' | 'phrases';
  /** How the name and a keyword are sent. */
  operator?: 'plain' | 'quoted' | 'synonyms';
  /** The order in which keywords are tried. */
  order?: 'blended' | 'polysemy' | 'record' | 'random';
  /** False sends the plan as it stands, whatever the answers. */
  adapt?: boolean;
}

export const REVERSE_OPTIONS: SpecsOf<Omit<ReverseOptions, keyof CallOptions>> = {
  nameField: { shape: TEXT, flag: '--name-field <field>', description: "the field that holds the record's name" },
  ignoreFields: {
    shape: TEXTS,
    flag: '--ignore-field <field>',
    description: 'a field that is neither sent nor looked for',
  },
  keywords: {
    shape: choice('values', 'keys', 'both', 'phrases'),
    flag: '--keywords <source>',
    description: 'where keywords come from',
  },
  operator: {
    shape: choice('plain', 'quoted', 'synonyms'),
    flag: '--operator <operator>',
    description: 'how the name and a keyword are sent',
  },
  order: {
    shape: choice('blended', 'polysemy', 'record', 'random'),
    flag: '--order <order>',
    description: 'the order in which keywords are tried',
  },
  adapt: { shape: BOOLEAN, flag: '--no-adapt', description: 'send the plan as it stands, whatever the answers' },
};
