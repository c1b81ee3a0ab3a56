export function clamp(value: number, low = 0, high = 1): number {
  return value < low ? low : value > high ? high : value;
}

export function lerp(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** 0 at `from`, 1 at `to`, with level ends. `from` may be the larger. */
export function smoothstep(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from));
  return t * t * (3 - 2 * t);
}

/** `index` brought into 0..period, also from below. */
export function wrap(index: number, period: number): number {
  return index - Math.floor(index / period) * period;
}

/** The larger of two values, with the crease between them rounded over `width`. */
export function smoothMax(a: number, b: number, width: number): number {
  const overlap = width - Math.abs(a - b);
  return Math.max(a, b) + (overlap > 0 ? overlap * overlap / (4 * width) : 0);
}
