import { cellAt, type Field, fieldLike } from "../math/field.ts";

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

/**
 * Drainage area when each cell shares its water among all lower neighbours, mostly the steepest.
 * Unlike a single receiver, the shares change only a little when the ground does.
 */
export function sharedDrainageArea({ heights, order }: Drainage): Field {
  const { width, height, wraps, data } = heights;
  const area = fieldLike(heights), cells = area.data.fill(1);
  const around = new Int32Array(9), shares = new Float64Array(9);
  for (let n = order.length - 1; n >= 0; n--) {
    const cell = order[n], x = cell % width, y = (cell - x) / width;
    let total = 0;
    for (let down = -1, side = 0; down <= 1; down++) {
      const row = cellAt(y + down, height, wraps) * width;
      for (let across = -1; across <= 1; across++, side++) {
        const fall = data[cell] - data[around[side] = row + cellAt(x + across, width, wraps)];
        total += shares[side] = fall > 0 ? fall * fall * (down !== 0 && across !== 0 ? 0.5 : 1) : 0;
      }
    }
    if (total === 0) continue;
    for (let side = 0; side < 9; side++) cells[around[side]] += cells[cell] * shares[side] / total;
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
