import { type Field, gradient, rescale } from "../math/field.ts";
import { onGrid } from "../terrain/finish.ts";
import type { Heightmap, LandInfo } from "../terrain/heightmap.ts";
import { heightField } from "../terrain/resample.ts";
import type { Image } from "./image.ts";

/** A texture's pixels, west to east and north to south. */
export interface TextureSize {
  x: number;
  y: number;
}

/** A terrain on the grid of its texture. Lengths are in tiles: the longer side of one song's land. */
export interface Relief {
  info: LandInfo;
  /** Above the sea, or above the lowest point where there is none. */
  heights: Field;
  /** The height of the relief's top. */
  top: number;
  /** Pixels in one tile's length, west to east and north to south. */
  perTileX: number;
  perTileY: number;
  /** Their mean, for what is the same in all directions. */
  tileCells: number;
}

export function reliefOf(
  map: Heightmap,
  size: TextureSize = { x: map.columns, y: map.rows },
): Relief {
  const { info } = map, { columns: across = 1, rows: down = 1 } = info.regions ?? {};
  const side = Math.max((map.columns - 1) / across, (map.rows - 1) / down);
  const widthTiles = (map.columns - 1) / side, lengthTiles = (map.rows - 1) / side;
  const span = info.relief * widthTiles;
  const heights = rescale(onGrid(heightField(map), size.x, size.y), info.seaLevel, span);
  const perTileX = (size.x - 1) / widthTiles, perTileY = (size.y - 1) / lengthTiles;
  const tileCells = Math.min(Math.sqrt(perTileX * perTileY), Math.max(size.x, size.y));
  return { info, heights, top: (1 - info.seaLevel) * span, perTileX, perTileY, tileCells };
}

/** Rise over run towards the east and towards the south. */
export function slopesOf(
  { heights, perTileX, perTileY }: Relief,
): { east: Float32Array; south: Float32Array } {
  const { east, south } = gradient(heights);
  for (let i = 0; i < east.length; i++) {
    east[i] *= perTileX;
    south[i] *= perTileY;
  }
  return { east, south };
}

/** One pixel a cell as an image. Where the land wraps, the first row and column come again at the end. */
export function imageOf(
  { width, height, wraps }: Field,
  channels: Image["channels"],
  pixels: Uint8Array | Uint8ClampedArray,
): Image {
  const cells = new Uint8Array(pixels.buffer);
  if (!wraps) return { width, height, channels, data: cells };
  const rowBytes = width * channels, data = new Uint8Array((rowBytes + channels) * (height + 1));
  for (let y = 0; y <= height; y++) {
    const from = y % height * rowBytes, to = y * (rowBytes + channels);
    data.set(cells.subarray(from, from + rowBytes), to);
    data.copyWithin(to + rowBytes, to, to + channels);
  }
  return { width: width + 1, height: height + 1, channels, data };
}
