import { type ComplexFft, complexFft } from "./any_fft.ts";
import { fastSize, Fft } from "./fft.ts";
import { type Field, fieldLike } from "./field.ts";

/**
 * The factor for one Fourier coefficient. `cycles` is its wrapped distance from the origin, in
 * cycles per width of the field, and `power` its squared magnitude.
 */
export type Gain = (cycles: number, power: number) => number;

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

function filterColumn(
  plane: Float32Array,
  x: number,
  field: Field,
  fft: ComplexFft,
  gain: Gain,
): void {
  const { width, height } = field, { data } = fft;
  const stride = plane.length / height, scale = 1 / (width * height), aspect = width / height;
  for (let y = 0, at = 2 * x; y < height; y++, at += stride) {
    data[2 * y] = plane[at];
    data[2 * y + 1] = plane[at + 1];
  }
  fft.forward();
  for (let y = 0; y < height; y++) {
    const down = Math.min(y, height - y) * aspect;
    const re = data[2 * y] * scale, im = data[2 * y + 1] * scale;
    const factor = x + y === 0 ? 0 : gain(Math.sqrt(x * x + down * down), re * re + im * im);
    data[2 * y] = re * factor;
    data[2 * y + 1] = im * factor;
  }
  fft.inverse();
  for (let y = 0, at = 2 * x; y < height; y++, at += stride) {
    plane[at] = data[2 * y];
    plane[at + 1] = data[2 * y + 1];
  }
}

/** Scales each coefficient of a field's 2D FFT, drops the mean, and inverts. Any size works. */
export async function filterField(field: Field, gain: Gain): Promise<Field> {
  const { width, height } = field;
  const rows = fastSize(width, "real") === width
    ? fastRows(await Fft.create(width, "real"))
    : anyRows(await complexFft(width));
  const columns = await complexFft(height);
  const stride = 2 * (Math.floor(width / 2) + 1);
  const plane = new Float32Array(stride * height), result = fieldLike(field);
  const bins = (y: number): Float32Array => plane.subarray(y * stride, (y + 1) * stride);
  const row = ({ data }: Field, y: number): Float32Array =>
    data.subarray(y * width, (y + 1) * width);

  for (let y = 0; y < height; y++) rows.forward(row(field, y), bins(y));
  for (let x = 0; x < stride / 2; x++) filterColumn(plane, x, field, columns, gain);
  for (let y = 0; y < height; y++) rows.inverse(bins(y), row(result, y));
  rows.free();
  columns.free();
  return result;
}
