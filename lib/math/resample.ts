import { cellAt, createField, type Field } from "./field.ts";

/** `cubic` passes through the values; `spline` is smoother, and never overshoots them. */
export type Kernel = "cubic" | "spline";

const KERNELS: Record<Kernel, (distance: number) => number> = {
  cubic: (d) => d < 1 ? (1.5 * d - 2.5) * d * d + 1 : d < 2 ? ((2.5 - 0.5 * d) * d - 4) * d + 2 : 0,
  spline: (d) => d < 1 ? (0.5 * d - 1) * d * d + 2 / 3 : d < 2 ? (2 - d) ** 3 / 6 : 0,
};

/** For each new cell along one axis: `count` old cells, in fours, and their weights. */
interface Taps {
  count: number;
  cells: Int32Array;
  weights: Float32Array;
}

function tapsFor(from: number, to: number, wraps: boolean, kernel: Kernel): Taps {
  const step = wraps ? from / to : (from - 1) / Math.max(1, to - 1);
  // Going down, the kernel widens, so that every old cell is averaged in.
  const spread = Math.max(1, step);
  const count = 4 * Math.ceil(spread);
  const cells = new Int32Array(to * count), weights = new Float32Array(to * count);
  const weigh = KERNELS[kernel];
  for (let i = 0; i < to; i++) {
    const first = Math.floor(i * step) - count / 2 + 1;
    let total = 0;
    for (let k = 0; k < count; k++) {
      cells[i * count + k] = cellAt(first + k, from, wraps);
      total += weights[i * count + k] = weigh(Math.abs(first + k - i * step) / spread);
    }
    for (let k = 0; k < count; k++) weights[i * count + k] /= total;
  }
  return { count, cells, weights };
}

function resampleRow(
  from: Float32Array,
  row: number,
  to: Float32Array,
  at: number,
  taps: Taps,
): void {
  const { count, cells, weights } = taps;
  for (let k = 0; k < cells.length; at++) {
    let sum = 0;
    for (const end = k + count; k < end; k += 4) {
      sum += from[row + cells[k]] * weights[k] + from[row + cells[k + 1]] * weights[k + 1] +
        from[row + cells[k + 2]] * weights[k + 2] + from[row + cells[k + 3]] * weights[k + 3];
    }
    to[at] = sum;
  }
}

function mixRows(from: Field, to: Float32Array, y: number, { count, cells, weights }: Taps): void {
  const { width, data } = from, row = y * width;
  for (let k = y * count; k < (y + 1) * count; k += 4) {
    const a = cells[k] * width, b = cells[k + 1] * width;
    const c = cells[k + 2] * width, d = cells[k + 3] * width;
    const wa = weights[k], wb = weights[k + 1], wc = weights[k + 2], wd = weights[k + 3];
    for (let x = 0; x < width; x++) {
      to[row + x] += data[a + x] * wa + data[b + x] * wb + data[c + x] * wc + data[d + x] * wd;
    }
  }
}

/**
 * The field on another grid, always as a new field. The first cell stays where it is; so does the
 * last, or on a torus the period.
 */
export function resample(
  field: Field,
  width: number,
  height: number,
  kernel: Kernel = "cubic",
): Field {
  const { wraps } = field;
  if (width === field.width && height === field.height && kernel === "cubic") {
    return { ...field, data: field.data.slice() };
  }
  const across = tapsFor(field.width, width, wraps, kernel);
  const wide = createField(width, field.height, wraps);
  for (let y = 0; y < field.height; y++) {
    resampleRow(field.data, y * field.width, wide.data, y * width, across);
  }
  const down = tapsFor(field.height, height, wraps, kernel);
  const result = createField(width, height, wraps);
  for (let y = 0; y < height; y++) mixRows(wide, result.data, y, down);
  return result;
}

/** A blur this wide, in cells, loses nothing on a grid that is coarser by that much. */
const SIGMA_PER_COARSE_CELL = 1.6;

function blurTaps(count: number, wraps: boolean, sigma: number): Taps {
  const reach = Math.ceil(2.5 * sigma);
  const size = 4 * Math.ceil((2 * reach + 1) / 4);
  const bell = Array.from({ length: size }, (_, k) => {
    return k <= 2 * reach ? Math.exp(-0.5 * ((k - reach) / sigma) ** 2) : 0;
  });
  const total = bell.reduce((sum, weight) => sum + weight);
  const cells = new Int32Array(count * size), weights = new Float32Array(count * size);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < size; k++) {
      cells[i * size + k] = cellAt(i + k - reach, count, wraps);
      weights[i * size + k] = bell[k] / total;
    }
  }
  return { count: size, cells, weights };
}

/** A near-Gaussian blur of `sigma` cells, as a new field. Wide blurs cost no more than narrow. */
export function blur(field: Field, sigma: number): Field {
  const { width, height, wraps } = field;
  if (sigma > 2 * SIGMA_PER_COARSE_CELL && Math.max(width, height) > 2) {
    const shrink = Math.floor(sigma / SIGMA_PER_COARSE_CELL);
    const coarser = (count: number): number => Math.max(2, Math.round(count / shrink));
    const coarse = resample(field, coarser(width), coarser(height), "spline");
    // Each spline resampling has blurred by a variance of a third of a coarse cell.
    const rest = Math.sqrt((sigma / shrink) ** 2 - 2 / 3);
    return resample(blur(coarse, rest), width, height, "spline");
  }
  const [across, down] = [width, height].map((n) => blurTaps(n, wraps, Math.max(sigma, 0.01)));
  const wide = createField(width, height, wraps), result = createField(width, height, wraps);
  for (let y = 0; y < height; y++) resampleRow(field.data, y * width, wide.data, y * width, across);
  for (let y = 0; y < height; y++) mixRows(wide, result.data, y, down);
  return result;
}
