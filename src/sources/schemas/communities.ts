import { groupBy, sum } from '../../model/collections.js';

/** For each node, the weight of its edge to each neighbour. Every edge is listed at both ends. */
export type Graph = readonly ReadonlyMap<number, number>[];

function totalsBy(edges: Iterable<[number, number]>, communityOf: readonly number[]): Map<number, number> {
  const totals = new Map<number, number>();
  for (const [node, weight] of edges) totals.set(communityOf[node]!, (totals.get(communityOf[node]!) ?? 0) + weight);
  return totals;
}

/** Moves each node to the neighbouring community that raises modularity most, until none moves. */
function moveNodes(graph: Graph, resolution: number): number[] {
  const degrees = graph.map((edges) => sum(edges.values()));
  const [total, volumes, communityOf] = [sum(degrees), [...degrees], [...graph.keys()]];
  for (let moved = true; moved; ) {
    moved = false;
    for (const [node, edges] of graph.entries()) {
      const [own, degree] = [communityOf[node]!, degrees[node]!];
      const ties = totalsBy(
        [...edges].filter(([other]) => other !== node),
        communityOf,
      );
      volumes[own]! -= degree;
      const gain = (community: number): number =>
        (ties.get(community) ?? 0) - (resolution * degree * volumes[community]!) / total;
      const best = [...ties.keys()].reduce(
        (leader, other) => (gain(other) > gain(leader) + 1e-9 ? other : leader),
        own,
      );
      volumes[best]! += degree;
      communityOf[node] = best;
      moved ||= best !== own;
    }
  }
  return communityOf;
}

/** The Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre). A higher resolution gives smaller communities. */
export function communities(graph: Graph, resolution: number): number[][] {
  const moved = moveNodes(graph, resolution);
  const groups = [...groupBy(graph.keys(), (node) => moved[node]).values()];
  if (groups.length === graph.length) return groups;
  const groupOf: number[] = [];
  for (const [i, group] of groups.entries()) for (const node of group) groupOf[node] = i;
  const coarse = groups.map((group) =>
    totalsBy(
      group.flatMap((node) => [...graph[node]!]),
      groupOf,
    ),
  );
  return communities(coarse, resolution).map((community) => community.flatMap((i) => groups[i]!));
}
