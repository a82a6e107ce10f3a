import type { Indexed } from '../model/entity-index.js';
import type { DirectProvider } from '../model/provider.js';

export function localProvider(_path: string, _folder: () => string): DirectProvider & Indexed {
  throw new Error('SEAM');
}

export function demoProvider(_folder: () => string): DirectProvider & Indexed {
  throw new Error('SEAM');
}
