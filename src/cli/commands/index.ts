import type { Command } from 'commander';

export function addIndexCommand(_program: Command): void {
  // SEAM
}
