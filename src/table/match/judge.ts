import { dot, type Features, type Model } from '../../learn/model.js';
import { memoize } from '../../model/collections.js';
import type { Span } from '../../text/sentences.js';
import type { Compiled } from '../compiled.js';
import { withoutQualifier } from '../names/spellings.js';
import { EDGED } from '../trie/traits.js';
import { type Edges, edgesOf, hasSign, lacksSign, widened } from './edges.js';
import { mentionFeatures } from './features.js';
import { CACHED_ROWS, type Found } from './match.js';
import { untrainedOdds } from './odds.js';
import type { ScannedText } from './scanned.js';
import { SignReader } from './signs.js';

/** The doubt that the lack of a name's sign brings, and the credit for having it. */
const SIGN_ODDS = 6;

const tokenSpan = (text: ScannedText, { first, last }: Found): Span => ({
  start: text.starts[first]!,
  end: text.ends[last]!,
});

/** Tells true mentions from false ones, by a trained model or without one. */
export class Judge {
  private readonly table: Compiled;
  private readonly model: Model | undefined;
  private readonly signs: SignReader;
  private readonly edges: (row: number) => Edges[];

  constructor(table: Compiled, model?: Model) {
    this.table = table;
    this.model = model;
    this.signs = new SignReader(table);
    this.edges = memoize((row) => {
      const { name, aliases } = table.entity(row);
      return [name, withoutQualifier(name), ...aliases].map(edgesOf);
    }, CACHED_ROWS);
  }

  /** The log-odds of a true mention. */
  odds(text: ScannedText, found: Found): number {
    const odds = this.model
      ? trainedOdds(this.model, this.features(text, found))
      : untrainedOdds(this.signs.read(text, found));
    const edges = this.edgesOf(text, found);
    if (!edges || !hasSign(edges)) return odds;
    return odds + (lacksSign(text.text, tokenSpan(text, found), edges) ? -SIGN_ODDS : SIGN_ODDS);
  }

  features(text: ScannedText, found: Found): Features {
    const { types } = this.table;
    const widest = types
      .of(found.row)
      .reduce((a, b) => (types.counts.get(b)! > (types.counts.get(a) ?? 0) ? b : a), '');
    return mentionFeatures(text, found.first, found.last, this.signs.read(text, found), widest.toLowerCase());
  }

  /** Where a find is in the text, with any punctuation that belongs to the name. */
  span(text: ScannedText, found: Found): Span {
    const edges = this.edgesOf(text, found);
    return edges ? widened(text.text, tokenSpan(text, found), edges) : tokenSpan(text, found);
  }

  private edgesOf(text: ScannedText, { first, last, row, traits }: Found): Edges | undefined {
    if (!(traits & EDGED)) return undefined;
    const key = text.termsOf(first, last).join(' ');
    return this.edges(row).find((edges) => edges.key === key);
  }
}

function trainedOdds({ weights, calibration = { bias: 0, slope: 1 } }: Model, features: Features): number {
  return calibration.bias + calibration.slope * dot(weights, features);
}
