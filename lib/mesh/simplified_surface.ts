import type { SurfaceOptions } from "../options/mesh.ts";
import { type Progress, within } from "../progress.ts";
import { isAdaptive } from "./limits.ts";
import { streamOf } from "./mesh.ts";
import { gridNormals, patchMesh, sharedNormals } from "./patch.ts";
import { coarsen, simplify } from "./simplify.ts";
import type { Surface } from "./surface.ts";

/** A collider has at most this share of the ground's triangles... */
const COLLIDER_SHARE = 1 / 4;
/** ...and at most this many, or this many a tile when that is more. */
const COLLIDER_TRIANGLES = 8192;
const COLLIDER_TILE_TRIANGLES = 2048;

/** Adds to the full grid whatever takes simplifying: adaptive ground, LODs and colliders. */
export async function simplifiedSurface(
  grid: Surface,
  options: SurfaceOptions,
  progress: Progress,
): Promise<Surface> {
  const { lattice, tiles } = grid;
  const adaptive = isAdaptive(options)
    ? await simplify(lattice, tiles, options, within(progress, 0, 0.9))
    : undefined;
  const finest = adaptive?.patches;
  const border = options.geometryOnly
    ? undefined
    : finest
    ? sharedNormals(lattice, finest)
    : gridNormals(lattice);

  const triangles = finest?.reduce((sum, { indices }) => sum + indices.length / 3, 0) ??
    2 * (lattice.columns - 1) * (lattice.rows - 1);
  const most = Math.max(COLLIDER_TRIANGLES, COLLIDER_TILE_TRIANGLES * tiles.length);
  const share = Math.floor(COLLIDER_SHARE * triangles);
  const budget = { maxTriangles: Math.max(2 * tiles.length, Math.min(most, share)) };
  const colliders = options.collider
    ? await simplify(lattice, tiles, budget, within(progress, 0.9, 1))
    : undefined;
  return {
    ...grid,
    errorMetres: adaptive?.errorMetres,
    async ground(tile, level, tick) {
      const patch = level === 0
        ? finest?.[tile]
        : await coarsen(lattice, tiles[tile], finest?.[tile], level, tick);
      return patch ? streamOf(patchMesh(lattice, patch, border)) : grid.ground(tile, 0, tick);
    },
    collider: colliders && ((tile) => streamOf(patchMesh(lattice, colliders.patches[tile]))),
  };
}
