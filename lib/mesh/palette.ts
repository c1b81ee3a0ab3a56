import { clamp } from "../math/scalar.ts";
import type { Image } from "../texture/image.ts";
import type { Dimensions } from "./dimensions.ts";

type Color = [red: number, green: number, blue: number];

/** Few enough to read as chosen paints, and to be an OBJ's materials. */
const PAINTS = 12;
/** The paints are chosen from this many texels a side. */
const SURVEY_SIDE = 64;
const CLUSTERING_ROUNDS = 8;
/** Where a face looks at the map, as weights of its first two corners. */
const PROBES = [1, 1, 7, 1, 1, 7, 4, 1, 1, 4, 4, 4, 3, 3, 5, 2, 2, 5, 2, 2].map((n) => n / 9);

/** The sRGB colour, 0 to 1, at a share of the way east and south. */
function colorAt({ width, height, channels, data }: Image, east: number, south: number): Color {
  const [x, y] = [Math.round(clamp(east) * (width - 1)), Math.round(clamp(south) * (height - 1))];
  const at = (y * width + x) * channels, step = channels === 1 ? 0 : 1;
  const full = data.BYTES_PER_ELEMENT === 1 ? 0xff : 0xffff;
  return [data[at] / full, data[at + step] / full, data[at + 2 * step] / full];
}

function toLinear(srgb: number): number {
  return srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4;
}

function difference(a: Color, b: Color): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

function nearest(paints: Color[], color: Color): number {
  let best = 0;
  for (let i = 1; i < paints.length; i++) {
    if (difference(paints[i], color) < difference(paints[best], color)) best = i;
  }
  return best;
}

/** k-means, begun from colours far apart, so that a little snow or sand gets its own paint. */
function cluster(colors: Color[]): Color[] {
  let paints = [colors[0]];
  const gaps = colors.map(() => Infinity);
  while (paints.length < PAINTS) {
    colors.forEach((color, i) => gaps[i] = Math.min(gaps[i], difference(color, paints.at(-1)!)));
    paints.push(colors[gaps.indexOf(Math.max(...gaps))]);
  }
  for (let round = 0; round < CLUSTERING_ROUNDS; round++) {
    const groups = Map.groupBy(colors, (color) => nearest(paints, color));
    paints = [...groups.values()].map((group) =>
      [0, 1, 2].map((c) => group.reduce((sum, color) => sum + color[c], 0) / group.length) as Color
    );
  }
  return paints;
}

/** A few flat paints that stand for a colour map. */
export class Palette {
  readonly #paints: Color[];

  constructor(readonly image: Image, readonly dimensions: Dimensions) {
    const share = (index: number): number => (Math.floor(index) + 0.5) / SURVEY_SIDE;
    this.#paints = cluster(Array.from(
      { length: SURVEY_SIDE ** 2 },
      (_, i) => colorAt(image, share(i % SURVEY_SIDE), share(i / SURVEY_SIDE)),
    ));
  }

  /**
   * Linear colours for faces of three vertices each. A face takes the paint that most of it is
   * near: the mean of snow and grass would be mud.
   */
  paint(positions: Float32Array): Float32Array {
    const { widthMetres, lengthMetres } = this.dimensions, paints = this.#paints;
    const linear = paints.map((paint) => paint.map(toLinear));
    const colors = new Float32Array(positions.length), votes = new Float32Array(paints.length);
    const probe = (at: number, first: number, second: number): number =>
      first * positions[at] + second * positions[at + 3] + (1 - first - second) * positions[at + 6];
    for (let at = 0; at < positions.length; at += 9) {
      votes.fill(0);
      for (let i = 0; i < PROBES.length; i += 2) {
        const east = probe(at, PROBES[i], PROBES[i + 1]) / widthMetres + 0.5;
        const south = probe(at + 2, PROBES[i], PROBES[i + 1]) / lengthMetres + 0.5;
        const seen = colorAt(this.image, east, south);
        for (let paint = 0; paint < paints.length; paint++) {
          votes[paint] += Math.sqrt(difference(paints[paint], seen));
        }
      }
      const winner = linear[votes.indexOf(Math.min(...votes))];
      for (let corner = 0; corner < 9; corner += 3) colors.set(winner, at + corner);
    }
    return colors;
  }
}
