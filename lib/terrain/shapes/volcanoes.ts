import { cellAt, type Field, sample } from "../../math/field.ts";
import { lerp, smoothMax, smoothstep } from "../../math/scalar.ts";
import type { ShapeContext } from "./shape.ts";
import { weather } from "./weathering.ts";

/** A cone. Its place and radius are in tiles, and its size is 1 for the largest. */
export interface Volcano {
  x: number;
  y: number;
  radius: number;
  size: number;
}

const LARGEST_RADIUS = 0.3;
/** The sizes of a tile's cones, from its loudest place down. */
const SIZES = [1, 0.68, 0.5, 0.3, 0.22];
/** A crater's radius over its cone's. */
const CRATER = 0.125;
/** In the units of the river solver. */
const CONE_HEIGHT = 0.2;

/** Calls `visit` for the cells within `radius` tiles of a volcano, with their distance over it. */
function around(
  { width, height, wraps }: Field,
  tileCells: number,
  { x, y }: Volcano,
  radius: number,
  visit: (cell: number, distance: number) => void,
): void {
  const reach = radius * tileCells, centreX = x * tileCells, centreY = y * tileCells;
  for (let row = Math.ceil(centreY - reach); row <= centreY + reach; row++) {
    for (let column = Math.ceil(centreX - reach); column <= centreX + reach; column++) {
      const distance = Math.sqrt((column - centreX) ** 2 + (row - centreY) ** 2) / reach;
      const outside = !wraps && (row < 0 || column < 0 || row >= height || column >= width);
      if (distance >= 1 || outside) continue;
      visit(cellAt(row, height, wraps) * width + cellAt(column, width, wraps), distance);
    }
  }
}

/** Volcanoes on the highest lift of a zone, each clear of the larger ones. */
export function placeVolcanoes(lift: Field, weight: Field, tileCells: number): Volcano[] {
  const { width, height } = lift, claims = lift.data.map((value, i) => value * weight.data[i] ** 4);
  const tiles = Math.max(
    1,
    Math.round(weight.data.reduce((sum, share) => sum + share) / tileCells ** 2),
  );
  // A cone that a tile's edge cuts in half is worth less to an artist.
  for (let i = 0; i < claims.length; i++) {
    const x = i % width, y = (i - x) / width;
    claims[i] *= smoothstep(0, 0.2 * tileCells, Math.min(x, y, width - x, height - y));
  }
  const volcanoes: Volcano[] = [];
  for (const size of SIZES.flatMap((size) => Array<number>(tiles).fill(size))) {
    const cell = claims.reduce((best, claim, i) => claim > claims[best] ? i : best, 0);
    if (claims[cell] <= 0) break;
    const radius = LARGEST_RADIUS * size ** 0.75;
    const volcano = {
      x: cell % width / tileCells,
      y: Math.floor(cell / width) / tileCells,
      radius,
      size,
    };
    around(lift, tileCells, volcano, 0.9 * radius, (near) => claims[near] = 0);
    volcanoes.push(volcano);
  }
  return volcanoes;
}

/** Raises cones under the rivers, so that gullies run down their flanks. */
export function raiseCones(
  volcanoes: Volcano[],
  floor: Field,
  uplift: Field,
  tileCells: number,
): void {
  for (const volcano of volcanoes) {
    const height = CONE_HEIGHT * volcano.size;
    around(floor, tileCells, volcano, volcano.radius, (cell, distance) => {
      const rest = 1 - distance;
      floor.data[cell] += height * (0.45 * rest ** 2 + 0.55 * rest ** 4);
      const slope = height / volcano.radius * (0.9 * rest + 2.2 * rest ** 3);
      uplift.data[cell] = lerp(
        uplift.data[cell],
        1.02 * slope + 0.08,
        smoothstep(1, 0.6, distance),
      );
    });
  }
}

/** Opens a crater in each summit. */
export function volcanic(land: Field, { tileCells, volcanoes }: ShapeContext): Field {
  const { data } = land;
  for (const volcano of volcanoes) {
    const radius = CRATER * volcano.radius / volcano.size ** 0.4, reach = radius * tileCells;
    let rim = 0;
    for (let turn = 0; turn < 16; turn++) {
      const angle = turn * Math.PI / 8;
      rim += sample(
        land,
        volcano.x * tileCells + reach * Math.cos(angle),
        volcano.y * tileCells + reach * Math.sin(angle),
      ) / 16;
    }
    const depth = Math.min(0.6 * rim, 4 * radius);
    around(land, tileCells, volcano, 2 * radius, (cell, distance) => {
      const bowl = rim + depth * (smoothMax((2 * distance) ** 2, 0.15, 0.2) - 1);
      data[cell] = -smoothMax(-data[cell], -bowl, 0.15 * depth);
    });
  }
  return weather(land, tileCells / 250, 0.25, 0.4);
}
