import { type Heightmap, MAX_SAMPLE } from "../terrain/heightmap.ts";
import { concatenate } from "./concatenate.ts";

const MAGIC = 20000630;
const VERSION = 2;
const FLOAT_PIXELS = 2;

const name = (text: string): Uint8Array => new TextEncoder().encode(`${text}\0`);
const integers = (...values: number[]): Uint8Array => new Uint8Array(new Int32Array(values).buffer);
const floats = (...values: number[]): Uint8Array => new Uint8Array(new Float32Array(values).buffer);

function header(width: number, height: number): Uint8Array {
  const window = integers(0, 0, width - 1, height - 1);
  const attributes: [name: string, type: string, value: ArrayLike<number>][] = [
    ["channels", "chlist", concatenate([name("Y"), integers(FLOAT_PIXELS, 0, 1, 1), [0]])],
    ["compression", "compression", [0]],
    ["dataWindow", "box2i", window],
    ["displayWindow", "box2i", window],
    ["lineOrder", "lineOrder", [0]],
    ["pixelAspectRatio", "float", floats(1)],
    ["screenWindowCenter", "v2f", floats(0, 0)],
    ["screenWindowWidth", "float", floats(1)],
  ];
  return concatenate([
    integers(MAGIC, VERSION),
    ...attributes.flatMap(([key, type, value]) => [
      name(key),
      name(type),
      integers(value.length),
      value,
    ]),
    [0],
  ]);
}

/** An uncompressed OpenEXR of metres in one float channel, north first. Rows reuse one buffer. */
export function* exrPieces(map: Heightmap, reliefMetres: number): Generator<Uint8Array> {
  const { columns, rows, samples } = map;
  const head = header(columns, rows);
  const line = new Float32Array(2 + columns), lineBytes = new Uint8Array(line.buffer);
  const offsets = new BigUint64Array(rows)
    .map((_, row) => BigInt(head.length + 8 * rows + row * lineBytes.length));
  yield head;
  yield new Uint8Array(offsets.buffer);
  for (let row = 0; row < rows; row++) {
    lineBytes.set(integers(row, 4 * columns));
    for (let x = 0; x < columns; x++) {
      line[2 + x] = samples[row * columns + x] / MAX_SAMPLE * reliefMetres;
    }
    yield lineBytes;
  }
}
