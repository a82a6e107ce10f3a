// Domain feedback: what the other forms of a domain say settles a label that one form's layout leaves open.
import { groupBy, mean, memoize } from '../../model/collections.js';
import type { FormAttribute, ParsedForm } from '../forms/types.js';
import { chanceOfSoFew } from './correlation.js';
import { labelKey } from './words.js';

/** Unanimous peers can lift any reading over a label above the box, but hardly over one to its left. */
const SUPPORT_WEIGHT = 0.5;
const RIVAL_PENALTY = 0.3;
const RIVAL_CHANCE = 0.1;

type Typed = Pick<FormAttribute, 'label' | 'type'>;

const family = ({ type }: Pick<Typed, 'type'>): string => (type === 'keywords' ? 'text' : type);

class DomainStatistics {
  private readonly size: number;
  private readonly uses: Map<string, { peer: number; type: Typed['type'] }[]>;
  private readonly holders = memoize((key: string) => new Set(this.uses.get(key)?.map(({ peer }) => peer)));

  constructor(peers: readonly (readonly Typed[])[]) {
    const uses = peers.flatMap((attributes, peer) =>
      attributes.map(({ label, type }) => ({ peer, type, key: labelKey(label) })),
    );
    this.size = peers.length;
    this.uses = groupBy(uses, ({ key }) => key);
    this.uses.delete('');
  }

  /** From -1 to 1. Its sign is whether peers give the label this type, and its size grows with the label's frequency. */
  support(key: string, attribute: Typed): number {
    const uses = this.uses.get(key);
    if (!uses) return 0;
    const fit = mean(uses.map((use) => (family(use) === family(attribute) ? 1 : -1)));
    return (fit * (1 + this.holders(key).size / (this.size + 1))) / 2;
  }

  /** Correlation: labels that peers keep apart are not both on one form. */
  areRivals(one: string, other: string): boolean {
    const [a, b] = [this.holders(one), this.holders(other)];
    return (
      [...a].every((peer) => !b.has(peer)) &&
      chanceOfSoFew({ a: a.size, b: b.size, both: 0 }, this.size) <= RIVAL_CHANCE
    );
  }
}

/** The form's attributes, each with the reading that its layout and its peers together prefer. */
export function settled({ attributes, readings }: ParsedForm, peers: readonly (readonly Typed[])[]): FormAttribute[] {
  const domain = new DomainStatistics(peers);
  const keys = attributes.map(({ label }) => labelKey(label));
  const claims = readings.flatMap((own, i) =>
    own.map(({ label, preference }) => {
      const key = labelKey(label);
      const rivalled = keys.some((other, j) => j !== i && domain.areRivals(key, other));
      const score = preference + SUPPORT_WEIGHT * domain.support(key, attributes[i]!) - (rivalled ? RIVAL_PENALTY : 0);
      return { i, label, score };
    }),
  );
  const labels = new Map<number, string>();
  const used = new Set<string>();
  for (const { i, label } of claims.sort((a, b) => b.score - a.score)) {
    if (labels.has(i) || used.has(label)) continue;
    labels.set(i, label);
    used.add(label);
  }
  return attributes.map((attribute, i) => ({ ...attribute, label: labels.get(i) ?? attribute.label }));
}
