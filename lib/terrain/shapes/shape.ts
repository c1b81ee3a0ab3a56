import type { Field } from "../../math/field.ts";
import type { Volcano } from "./volcanoes.ts";

export interface ShapeContext {
  /** Cells of the land along a tile. */
  tileCells: number;
  ruggedness: number;
  pitch: number;
  volcanoes: Volcano[];
  seed: number;
}

/** Finishes one landform from eroded land, which is 0 at the shore and 1 at its top. It may reuse `land`. */
export type Shape = (land: Field, context: ShapeContext) => Field;

/** Heights above the shore through a curve of 0..1, in place. */
export function remap(land: Field, curve: (height: number) => number): Field {
  const steps = 2048, { data } = land;
  const table = new Float32Array(steps + 2).map((_, step) => curve(Math.min(1, step / steps)));
  for (let i = 0; i < data.length; i++) {
    if (data[i] <= 0) continue;
    const position = Math.min(1, data[i]) * steps, step = position | 0;
    data[i] = table[step] + (position - step) * (table[step + 1] - table[step]);
  }
  return land;
}
