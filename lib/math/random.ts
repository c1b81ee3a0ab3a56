/** Scrambles a 32-bit integer so that every input bit moves every output bit. */
export function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
  return value ^ (value >>> 15);
}

/** An unrelated seed for each `purpose`, so that two uses of one seed do not move together. */
export function subSeed(seed: number, purpose: number): number {
  return mix(mix(seed + 0x632be5ab) + Math.imul(purpose + 1, 0x9e3779b9));
}

/** A fixed number in [0, 1) for an index, so that the order of work does not matter. */
export function hashUnit(index: number, seed: number): number {
  return (mix(Math.imul(index, 0x9e3779b9) ^ seed) >>> 8) / 0x1000000;
}

/** A seeded stream of numbers in [0, 1). */
export function randomStream(seed: number): () => number {
  const key = subSeed(seed, 0);
  let index = 0;
  return () => hashUnit(++index, key);
}
