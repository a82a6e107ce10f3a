// What matching must know about a key without reading its row, packed in 16 bits: its form, then flags.

/** How a key came from its row. A table with too many synonyms loses them from the last form up. */
export const FORM = {
  name: 0,
  alias: 1,
  /** A product's model code, without its punctuation. */
  code: 2,
  /** Without middle names, a legal suffix or a hyphen. */
  variant: 3,
  nickname: 4,
  initials: 5,
  /** One word of a product's name, from which an identifying set may grow. */
  part: 6,
} as const;

/** The word after a `code` or `part`. No text has it, so plain lookup never ends on those keys. */
export const ANCHOR = '';

export const formOf = (traits: number): number => traits & 7;

/** Punctuation between words. A text may have it inside a match only if the name has it too. */
export const COMMA = 1 << 3;
export const STOP = 1 << 4;
export const DIVIDER = 1 << 5;
export const PUNCTUATION = COMMA | STOP | DIVIDER;

/** Its last word has a capital, as a proper name's does. */
export const CAPITALISED = 1 << 6;
/** A few letters, all capitals. */
export const ACRONYM = 1 << 7;
/** A longer word in capitals is as likely to be shouted, or to come from a table that is all capitals. */
export const LONGEST_ACRONYM = 3;
/** It starts or ends with something that is no token, as "C++", ".NET" and "Macy's" do. */
export const EDGED = 1 << 8;
export const PERSON = 1 << 9;
export const ORGANIZATION = 1 << 10;
/** Neither its types nor its name say what it is, so it may be a person. */
export const UNSORTED = 1 << 11;
/** It leaves out middle names that the row has. */
export const SHORTENED = 1 << 12;
