/** What a step of a plan is said to have found when its query brought no answer. */
export const UNANSWERED = {
  miss: 'not in the recording',
  failed: 'no provider answered',
  skipped: 'not sent: over budget',
} as const;
