import { type Field, fieldLike } from "../math/field.ts";

/** Ground without hollows, and the way that water takes across it. */
export interface Drainage {
  heights: Field;
  /** Every cell, each after its receiver. */
  order: Int32Array;
  /** The neighbour that a cell drains to. An outlet is its own. */
  receiver: Int32Array;
}

/** How many cells drain through each cell, itself included. */
export function drainageArea({ heights, order, receiver }: Drainage): Field {
  const area = fieldLike(heights), cells = area.data.fill(1);
  for (let n = order.length - 1; n >= 0; n--) {
    const cell = order[n];
    if (receiver[cell] !== cell) cells[receiver[cell]] += cells[cell];
  }
  return area;
}

/** The low bits of a float32, which a table over areas can do without. */
const DROPPED_BITS = 19;
const ONE = 0x3f800000 >> DROPPED_BITS;
const ENTRIES = 28 << (23 - DROPPED_BITS);

/** A costly function of drainage area at every cell, from a table of 16 steps a doubling. */
export function byArea(area: Field, value: (cells: number) => number): Field {
  const steps = Int32Array.from({ length: ENTRIES }, (_, step) => (ONE + step) << DROPPED_BITS);
  const table = new Float32Array(steps.buffer).map(value);
  const bits = new Int32Array(area.data.buffer), result = fieldLike(area), { data } = result;
  for (let i = 0; i < bits.length; i++) data[i] = table[(bits[i] >> DROPPED_BITS) - ONE];
  return result;
}
