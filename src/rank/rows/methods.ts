/** The plain rankers of rows, beside the learned one. */
export const FEDERATE_METHODS = ['importance', 'silo'] as const;
