import { type ComplexFft, complexFft } from "./any_fft.ts";
import { fastSize, Fft } from "./fft.ts";
import { type Field, fieldLike } from "./field.ts";
import { Workspace } from "./workspace.ts";

/**
 * The gain for a Fourier coefficient F at f cycles along the field's longer side:
 * f^-smoothness x exp(-(f / cutoff)^2) x |F|^-whitening.
 */
export interface Filter {
  smoothness: number;
  cutoff?: number;
  whitening?: number;
}

/** Takes real rows to the (re, im) pairs of bins 0 to width/2, and back. */
interface RowFft {
  forward(row: Float32Array, bins: Float32Array): void;
  inverse(bins: Float32Array, row: Float32Array): void;
  free(): void;
}

function fastRows(fft: Fft): RowFft {
  const nyquist = fft.size;
  return {
    forward(row: Float32Array, bins: Float32Array): void {
      fft.data.set(row);
      fft.forward();
      bins.set(fft.data);
      bins[nyquist] = bins[1];
      bins[1] = 0;
    },
    inverse(bins: Float32Array, row: Float32Array): void {
      fft.data.set(bins.subarray(0, nyquist));
      fft.data[1] = bins[nyquist];
      fft.inverse();
      row.set(fft.data);
    },
    free: () => fft.free(),
  };
}

function anyRows(fft: ComplexFft): RowFft {
  return {
    forward(row: Float32Array, bins: Float32Array): void {
      const data = fft.data.fill(0);
      for (let x = 0; x < row.length; x++) data[2 * x] = row[x];
      fft.forward();
      bins.set(data.subarray(0, bins.length));
    },
    inverse(bins: Float32Array, row: Float32Array): void {
      const { data } = fft;
      data.set(bins);
      for (let k = bins.length / 2; k < row.length; k++) {
        data[2 * k] = bins[2 * (row.length - k)];
        data[2 * k + 1] = -bins[2 * (row.length - k) + 1];
      }
      fft.inverse();
      for (let x = 0; x < row.length; x++) row[x] = data[2 * x];
    },
    free: () => fft.free(),
  };
}

/** Scales each coefficient of a field's 2D FFT, drops the mean, and inverts. Any size works. */
export async function filterField(field: Field, filter: Filter): Promise<Field> {
  const { width, height } = field, { smoothness, cutoff = Infinity, whitening = 0 } = filter;
  const rows = fastSize(width, "real") === width
    ? fastRows(await Fft.create(width, "real"))
    : anyRows(await complexFft(width));
  const columns = await complexFft(height);
  const workspace = new Workspace(), { kernels } = workspace;
  const stride = 2 * (Math.floor(width / 2) + 1), side = Math.max(width, height);
  const [plane, pairs] = workspace.layOut(stride * height, 2 * height);
  const column = workspace.floats(pairs, 2 * height), result = fieldLike(field);
  const bins = (y: number): Float32Array => workspace.floats(plane + 4 * y * stride, stride);
  const row = ({ data }: Field, y: number): Float32Array =>
    data.subarray(y * width, (y + 1) * width);
  const transform = (direction: "forward" | "inverse"): void => {
    columns.data.set(column);
    columns[direction]();
    column.set(columns.data);
  };

  for (let y = 0; y < height; y++) rows.forward(row(field, y), bins(y));
  for (let x = 0; x < stride / 2; x++) {
    kernels.copyPairs(plane + 8 * x, 4 * stride, pairs, 8, height);
    transform("forward");
    const scales = [side / width, side / height, 1 / (width * height)] as const;
    kernels.filterColumn(pairs, height, x, ...scales, smoothness, cutoff, whitening);
    transform("inverse");
    kernels.copyPairs(pairs, 8, plane + 8 * x, 4 * stride, height);
  }
  for (let y = 0; y < height; y++) rows.inverse(bins(y), row(result, y));
  rows.free();
  columns.free();
  return result;
}
