import type { Mention, MentionOptions } from '../../model/table.js';
import { caseCounts } from '../../text/background.js';
import { terms, tokenize } from '../../text/tokens.js';
import type { Compiled } from '../compiled.js';

export class Matcher {
  private readonly table: Compiled;

  constructor(table: Compiled) {
    this.table = table;
  }

  named(text: string): number[] {
    const { trie, lexicon } = this.table;
    return this.rowsAt(trie.nodeOf(terms(text).map((term) => lexicon.wordOf(term))));
  }

  mentions(text: string, { all }: MentionOptions = {}): Mention[] {
    const { trie, lexicon } = this.table;
    const tokens = tokenize(text);
    const words = tokens.map(({ term }) => lexicon.wordOf(term));
    const found: Mention[] = [];
    for (let first = 0; first < tokens.length; first++) {
      let longest: { node: number; last: number } | undefined;
      for (let last = first, node = words[first]!; node >= 0; node = trie.child(node, words[++last] ?? -1)) {
        if (trie.entryCount(node) > 0) longest = { node, last };
      }
      if (!longest) continue;
      const { start, term } = tokens[first]!;
      const { end } = tokens[longest.last]!;
      const { lower, capital } = caseCounts(term);
      const doubtful = longest.last === first && lower > capital && text.startsWith(term, start);
      const rows = this.rowsAt(longest.node);
      const confidence = (doubtful ? 0.1 : 0.9) / rows.length;
      for (const entity of all ? rows : rows.slice(0, doubtful ? 0 : 1)) {
        found.push({ entity, start, end, confidence, kind: 'name' });
      }
      first = longest.last;
    }
    return found;
  }

  private rowsAt(node: number): number[] {
    const { trie } = this.table;
    return Array.from({ length: trie.entryCount(node) }, (_, i) => trie.rows[trie.firstEntry(node) + i]!);
  }
}
