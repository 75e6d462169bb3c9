// Small helpers for lists and maps.

export function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** Those keys, and all that the lists lead to from them. */
export function reachable<K>(lists: ReadonlyMap<K, readonly K[]>, from: Iterable<K>): Set<K> {
  const reached = new Set(from);
  for (const key of reached) for (const next of lists.get(key) ?? []) reached.add(next);
  return reached;
}

/** The groups of items that shared keys link, each in the order of the items. */
export function linkedGroups<V>(items: readonly V[], keysOf: (item: V) => readonly string[]): V[][] {
  const links = new Map<number | string, (number | string)[]>();
  items.forEach((item, place) => {
    for (const key of keysOf(item)) {
      append(links, place, key);
      append(links, key, place);
    }
  });
  const firsts = new Map<number | string, number>();
  const groups = new Map<number, V[]>();
  items.forEach((item, place) => {
    if (!firsts.has(place)) for (const linked of reachable(links, [place])) firsts.set(linked, place);
    append(groups, firsts.get(place)!, item);
  });
  return [...groups.values()];
}

/** As in "a, b and c". */
export function listed(words: readonly string[], conjunction = 'and'): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words[0];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The index of the last of sorted things that starts at the offset or before it, or -1. */
export function lastFrom<T>(sorted: readonly T[], offset: number, start: (one: T) => number): number {
  let [low, high] = [-1, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (start(sorted[middle]) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

export function sortedBy<T>(items: Iterable<T>, text: (item: T) => string): T[] {
  const keyed = Array.from(items, (item) => ({ item, key: text(item) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ item }) => item);
}

export function tally(names: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

export function addTo<K, V>(lists: Map<K, Set<V>>, from: K, to: V): void {
  lists.set(from, (lists.get(from) ?? new Set()).add(to));
}
