const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD', maximumFractionDigits: 4 });

export const dollars = (amount: number): string => DOLLARS.format(amount);

/** Nothing read from the web is certain. */
export const percent = (confidence: number): string => `${Math.min(99, Math.round(confidence * 100))}%`;
