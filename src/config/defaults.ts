import { readFileSync } from 'node:fs';
import { lazy } from '../model/collections.js';
import { packagePath } from '../model/package.js';
import type { ClientOptions } from './options/client.js';

export const shippedDefaults: () => ClientOptions = lazy(() =>
  JSON.parse(readFileSync(packagePath('config', 'default.json'), 'utf8')),
);
