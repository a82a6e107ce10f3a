/** One option of a menu or of a set of buttons. */
export interface Choice {
  /** What a person reads. */
  label: string;
  /** What the form sends. */
  value: string;
}

/** `all`, `any` and `exact` say how words match; `min` and `max` make a number a bound. */
export type Operator = 'contains' | 'all' | 'any' | 'exact' | 'starts' | 'equals' | 'min' | 'max';

/** One control that takes an attribute's value, or a part of it. */
export interface FormInput {
  field: string;
  bound?: 'min' | 'max';
  part?: 'year' | 'month' | 'day';
  /** Left out where the value is typed. */
  choices?: Choice[];
}

/** An [attribute; operator; value] template, and the controls that fill it. */
export interface FormAttribute {
  label: string;
  /** The name of its first control. */
  field: string;
  type: 'keywords' | 'text' | 'number' | 'date' | 'choice' | 'flag';
  operators: Operator[];
  /** The labels of its choices. */
  values?: string[];
  inputs: FormInput[];
  /** The control that picks an operator, and what it sends for each. */
  operatorInput?: { field: string; values: Partial<Record<Operator, string>> };
  /** Where one box serves several attributes: what a menu must send for this one. */
  scope?: { field: string; value: string };
}

export type FormKind = 'search' | 'login' | 'signup' | 'checkout' | 'message' | 'other';

export interface Form {
  search: boolean;
  kind: FormKind;
  /** An absolute URL; empty where only a script can send the form. */
  action: string;
  method: 'GET' | 'POST';
  attributes: FormAttribute[];
  /** What a browser sends when nothing is filled in, as names and values. */
  defaults: [string, string][];
}

/** A text that may be an attribute's label, and how much the grammar prefers it, from 0 to 1. */
export interface Reading {
  label: string;
  preference: number;
}

/** A form with, for each attribute, the readings that its layout leaves open. */
export interface ParsedForm extends Form {
  readings: Reading[][];
}
