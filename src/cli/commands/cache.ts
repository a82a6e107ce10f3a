import type { Command } from 'commander';

export function addCacheCommand(_program: Command): void {
  // SEAM
}
