import type { Command } from 'commander';

export function addProvidersCommand(_program: Command): void {
  // SEAM
}
