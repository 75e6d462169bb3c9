/**
 * Strongly connected components, each listed after all that it reaches (Tarjan's algorithm). It keeps its own
 * stack, since a chain of rules can be far longer than the call stack is deep.
 */
export function components<T>(roots: Iterable<T>, successors: (node: T) => readonly T[]): T[][] {
  const found: T[][] = [];
  const numbers = new Map<T, number>();
  const unassigned: T[] = [];
  const path: { node: T; edges: readonly T[]; next: number; low: number }[] = [];
  const enter = (node: T): void => {
    numbers.set(node, unassigned.length);
    path.push({ node, edges: successors(node), next: 0, low: unassigned.length });
    unassigned.push(node);
  };
  for (const root of roots) {
    if (!numbers.has(root)) enter(root);
    while (path.length) {
      const frame = path[path.length - 1];
      if (frame.next < frame.edges.length) {
        const target = frame.edges[frame.next++];
        if (numbers.has(target)) frame.low = Math.min(frame.low, numbers.get(target)!);
        else enter(target);
        continue;
      }
      path.pop();
      if (frame.low === numbers.get(frame.node)) {
        found.push(unassigned.splice(frame.low));
        for (const member of found[found.length - 1]) numbers.set(member, Infinity);
      } else path[path.length - 1].low = Math.min(path[path.length - 1].low, frame.low);
    }
  }
  return found;
}

/** Whether a cycle runs through one of these edges of the graph. The roots must reach them all. */
export function anyOnCycle<T>(
  edges: readonly (readonly [T, T])[],
  roots: Iterable<T>,
  successors: (node: T) => readonly T[],
): boolean {
  const componentOf = new Map<T, readonly T[]>();
  for (const members of components(roots, successors))
    for (const member of members) componentOf.set(member, members);
  return edges.some(([from, to]) => componentOf.get(from) === componentOf.get(to));
}
