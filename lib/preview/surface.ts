import type { Ground } from "./ground.ts";

/** A lit ground, read between its vertices. Positions are in cells, short of the last vertex. */
export interface Surface {
  /** Of the land, also under water. */
  heightAt(x: number, y: number): number;
  /** Adds `weight` times the colour at a point to the three floats of `target` from `at`. */
  addColor(x: number, y: number, weight: number, target: Float32Array, at: number): void;
}

/** Keeps a position on the last vertex inside the last cell. */
export const EDGE_INSET = 1e-4;

export function surfaceOf({ columns, heights, seaHeight }: Ground, colors: Float32Array): Surface {
  return {
    heightAt(x: number, y: number): number {
      const column = x | 0, row = y | 0, i = row * columns + column;
      const east = x - column;
      const north = heights[i] + east * (heights[i + 1] - heights[i]);
      const south = heights[i + columns] + east * (heights[i + columns + 1] - heights[i + columns]);
      return north + (y - row) * (south - north);
    },

    addColor(x: number, y: number, weight: number, target: Float32Array, at: number): void {
      const column = x | 0, row = y | 0, i = row * columns + column;
      const east = x - column, south = y - row;
      let se = east * south, ne = east - se, sw = south - se, nw = 1 - east - sw;

      const dryNw = heights[i] >= seaHeight, dryNe = heights[i + 1] >= seaHeight;
      const drySw = heights[i + columns] >= seaHeight,
        drySe = heights[i + columns + 1] >= seaHeight;
      if (dryNw !== dryNe || dryNw !== drySw || dryNw !== drySe) {
        // On the shore only the corners on the point's own side count, which keeps the line crisp.
        const dry = nw * heights[i] + ne * heights[i + 1] + sw * heights[i + columns] +
            se * heights[i + columns + 1] >= seaHeight;
        if (dryNw !== dry) nw = 0;
        if (dryNe !== dry) ne = 0;
        if (drySw !== dry) sw = 0;
        if (drySe !== dry) se = 0;
        weight /= nw + ne + sw + se || 1;
      }
      const a = 3 * i, b = a + 3 * columns;
      target[at] += weight *
        (nw * colors[a] + ne * colors[a + 3] + sw * colors[b] + se * colors[b + 3]);
      target[at + 1] += weight *
        (nw * colors[a + 1] + ne * colors[a + 4] + sw * colors[b + 1] + se * colors[b + 4]);
      target[at + 2] += weight *
        (nw * colors[a + 2] + ne * colors[a + 5] + sw * colors[b + 2] + se * colors[b + 5]);
    },
  };
}
