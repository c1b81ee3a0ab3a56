import type { Image } from "./image.ts";
import { imageOf, type Relief, slopesOf } from "./relief.ts";

/** Normals over a level plane at the natural relief: red east, green north, blue up, as in OpenGL. */
export function normalMap(relief: Relief): Image {
  const { east, south } = slopesOf(relief), pixels = new Uint8ClampedArray(3 * east.length);
  for (let i = 0; i < east.length; i++) {
    const scale = 127.5 / Math.sqrt(1 + east[i] * east[i] + south[i] * south[i]);
    pixels[3 * i] = 127.5 - east[i] * scale;
    pixels[3 * i + 1] = 127.5 + south[i] * scale;
    pixels[3 * i + 2] = 127.5 + scale;
  }
  return imageOf(relief.heights, 3, pixels);
}
