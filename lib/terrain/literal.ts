import { createField, type Field, normalise } from "../math/field.ts";
import { resample } from "../math/resample.ts";
import { lerp, smoothstep } from "../math/scalar.ts";
import type { Edges } from "../options/land.ts";
import type { Spectrum } from "../spectrum/spectrum.ts";
import { onGrid } from "./finish.ts";

/** The share of each side over which a spectrogram's opposite edges are drawn together. */
const SEAM_SHARE = 0.08;

/** The same values with high notes to the north. */
function northUp({ columns, rows, values }: Spectrum): Field {
  const field = createField(columns, rows, false);
  for (let row = 0; row < rows; row++) {
    field.data.set(values.subarray(row * columns, (row + 1) * columns), (rows - 1 - row) * columns);
  }
  return field;
}

/** Fades each edge into the mirror of the opposite one, which makes heights and slopes meet. */
function closeSeams({ width, height, data }: Field): Field {
  const own = (at: number, count: number): number =>
    lerp(0.5, 1, smoothstep(0, SEAM_SHARE * (count - 1), Math.min(at, count - 1 - at)));
  const closed = createField(width - 1, height - 1);
  for (let y = 0, i = 0; y < height - 1; y++) {
    const row = y * width, opposite = (height - 1 - y) * width, down = own(y, height);
    for (let x = 0; x < width - 1; x++) {
      const across = own(x, width), other = width - 1 - x;
      const here = lerp(data[row + other], data[row + x], across);
      closed.data[i++] = lerp(lerp(data[opposite + other], data[opposite + x], across), here, down);
    }
  }
  return closed;
}

/** A torus cut open: its first row and column are repeated at the far edges. */
function cutOpen({ width, height, data }: Field): Field {
  const open = createField(width + 1, height + 1, false);
  for (let y = 0; y <= height; y++) {
    const row = y % height * width;
    open.data.set(data.subarray(row, row + width), y * (width + 1));
    open.data[y * (width + 1) + width] = data[row];
  }
  return open;
}

async function foldedWaveform(
  { columns, rows, values }: Spectrum,
  smoothness: number,
  edges: Edges,
): Promise<Field> {
  const { filterField } = await import("../math/filter.ts");
  const field = await filterField(
    { width: columns, height: rows, data: values, wraps: true },
    { smoothness },
  );
  return edges === "free" ? cutOpen(field) : field;
}

async function picture(spectrum: Spectrum, smoothness: number, edges: Edges): Promise<Field> {
  const levels = northUp(spectrum);
  const field = smoothness > 0
    ? await (await import("../math/open_filter.ts")).filterOpenField(levels, { smoothness })
    : levels;
  return edges === "free" ? field : closeSeams(field);
}

/** The heights of the `fourier` or the `spectrogram` method, 0 to 1, for a grid of vertices. */
export async function literalHeights(
  spectrum: Spectrum,
  [columns, rows]: [number, number],
  { smoothness, edges, seed }: { smoothness: number; edges: Edges; seed: number },
): Promise<Field> {
  const make = spectrum.method === "fourier" ? foldedWaveform : picture;
  const field = normalise(onGrid(await make(spectrum, smoothness, edges), columns, rows));
  if (edges !== "flat") return field;
  return normalise((await import("./border.ts")).sinkBorder(field, 0, seed));
}

/** Blends heights of 0 to 1 towards `eroded`, whatever its grid and scale, in place. */
export function blendTowards(heights: Field, eroded: Field, share: number): Field {
  const { data } = normalise(resample(eroded, heights.width, heights.height));
  for (let i = 0; i < data.length; i++) heights.data[i] = lerp(heights.data[i], data[i], share);
  return heights;
}
