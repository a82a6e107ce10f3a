import { createRequire } from 'node:module';

// Importing a CommonJS package makes Node scan it for its exports, which costs more than running it.
export const commander: typeof import('commander') = createRequire(import.meta.url)('commander');
