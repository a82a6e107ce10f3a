import type { Command } from 'commander';

export function addSourcesCommand(_program: Command): void {
  // SEAM
}
