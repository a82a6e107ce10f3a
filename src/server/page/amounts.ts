const NUMBER = new Intl.NumberFormat('en-US');
const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD', maximumFractionDigits: 4 });

export const plural = (count: number, noun: string): string =>
  `${NUMBER.format(count)} ${count === 1 ? noun : `${noun}s`}`;

export const dollars = (amount: number): string => DOLLARS.format(amount);

/** Nothing read from the web is certain. */
export const percent = (confidence: number): string => `${Math.min(99, Math.round(confidence * 100))}%`;
