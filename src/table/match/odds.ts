import type { Signs } from './signs.js';

/** How much being made of ordinary words counts against a match, given how the text writes it. */
function ordinaryDoubt(signs: Signs): number {
  const { ordinary, oneWord, common, capital, capitalArticle, anyCase, lowerCase, smallTable } = signs;
  const withCapital = oneWord && !capitalArticle ? 1.1 + 2 * common * common : 0.6;
  const withAnyCase = oneWord ? 2.6 + 3 * common : 2 + 2 * common;
  const inLowerCase = oneWord ? 6 : 2.5 + 2 * (1 - smallTable);
  const asWritten = ordinary * (capital * withCapital + anyCase * withAnyCase) * (1 - smallTable / 2);
  // Names are so seldom in lower case that even a rare ordinary use is the likelier reading.
  return (
    asWritten + Math.min(1, 2.5 * ordinary) * (lowerCase * inLowerCase + 2.5 * (signs.determiner + signs.compound))
  );
}

/**
 * The log-odds of a true mention, without training. It weighs the federation paper's kinds of feature (section 3.2):
 * length, background frequency, and context in the form of capitals and neighbours.
 */
export function untrainedOdds(signs: Signs): number {
  const { oneWord, smallTable, capital } = signs;
  const start = (oneWord ? 2.2 : 3.2) + smallTable;
  const functionWords = signs.functionWords * (capital ? 1 - smallTable : 3);
  const writing = 1.2 * signs.lowerCase + 3.3 * signs.lowerEnding * (1 - smallTable / 2) + 5 * signs.miscased;
  const longerName =
    (oneWord || signs.initials ? 3.6 : 2) * Math.max(signs.nameBefore, signs.nameAfter) + 6 * signs.cut;
  const weakName = (3 * signs.label + 3 * signs.letter + 1.2 * signs.surname) * (1 - 0.6 * smallTable);
  const synonym = 0.6 * signs.variant + (1 + 0.8 * (1 - smallTable)) * (signs.nickname + signs.initials);
  return start - ordinaryDoubt(signs) - functionWords - writing - longerName - weakName - synonym;
}
