import { cellAt, createField, type Field } from "./field.ts";
import { Workspace } from "./workspace.ts";

/** A filter along one axis: each new cell is a weighted run of old cells. */
export interface Taps {
  /** Cells in a run, in fours. */
  count: number;
  /** Where each run begins, never before the last one. Runs may reach past either end. */
  firsts: Int32Array;
  weights: Float32Array;
}

let shared: Workspace | undefined;

/** Filters a field along its rows, then down its columns. Only one run of rows is held at a time. */
export function applyTaps(field: Field, across: Taps, down: Taps): Field {
  const width = across.firsts.length, height = down.firsts.length, { wraps, data } = field;
  const workspace = shared ??= new Workspace(), { kernels } = workspace;
  const stride = 4 * Math.ceil(width / 4), margin = across.count;
  const [padded, firsts, weights, downWeights, ring, mixed] = workspace.layOut(
    field.width + 2 * margin,
    stride,
    stride * across.count,
    down.weights.length,
    stride * down.count,
    stride,
  );
  workspace.integers(firsts, stride).fill(0, width).set(across.firsts);
  workspace.floats(weights, across.weights.length).set(across.weights);
  workspace.floats(downWeights, down.weights.length).set(down.weights);
  const row = padded + 4 * margin, oldRow = workspace.floats(row, field.width);
  const newRow = workspace.floats(mixed, width), result = createField(width, height, wraps);

  const top = down.firsts[0];
  for (let y = 0, next = top; y < height; y++) {
    const first = down.firsts[y];
    for (; next < first + down.count; next++) {
      const from = cellAt(next, field.height, wraps) * field.width;
      oldRow.set(data.subarray(from, from + field.width));
      kernels.extendRow(row, field.width, margin, wraps);
      const slot = ring + 4 * stride * ((next - top) % down.count);
      kernels.filterRow(row, firsts, weights, across.count, width, slot);
    }
    kernels.mixRows(ring, stride, first - top, downWeights + 4 * y * down.count, down.count, mixed);
    result.data.set(newRow, y * width);
  }
  return result;
}
