import { tabulate } from "../math/arrays.ts";
import type { Field } from "../math/field.ts";

/** Ground without hollows, and the way that water takes across it. */
export interface Drainage {
  heights: Field;
  /** Every cell, each after its receiver. */
  order: Int32Array;
  /** The neighbour that a cell drains to. An outlet is its own. */
  receiver: Int32Array;
  /** How many cells drain through each cell, itself included. */
  area: Field;
}

/** A costly function of drainage area at every cell, to within a sixteenth of the area. */
export function byArea(area: Field, value: (cells: number) => number): Field {
  return { ...area, data: tabulate(area.data, area.data.length, value) };
}
