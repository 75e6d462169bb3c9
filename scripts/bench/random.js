// Seeded choices, so that runs can be compared.

export const range = (count, from = 0) => Array.from({ length: count }, (_, index) => from + index);

/** Returns a function that picks a whole number below its argument. */
export function picker(seed) {
  let state = 1 + ((seed * 7919) % 2147483646);
  return (count) => (state = (state * 48271) % 2147483647) % count;
}

export function shuffled(items, seed = 1) {
  const pick = picker(seed);
  return items
    .map((item) => [pick(2 ** 30), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}
