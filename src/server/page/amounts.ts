const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD', maximumFractionDigits: 4 });

export const dollars = (amount: number): string => DOLLARS.format(amount);
