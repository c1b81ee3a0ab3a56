import type { SurfaceOptions } from "../options/mesh.ts";
import type { Progress } from "../progress.ts";
import { resampleHeightmap } from "../terrain/resample.ts";
import type { Image } from "../texture/image.ts";
import { facetPatch, hardEdged } from "./facets.ts";
import { Offsets } from "./jitter.ts";
import { Lattice } from "./lattice.ts";
import { checkLowpolySize, gridCells, isAdaptive } from "./limits.ts";
import { streamOf } from "./mesh.ts";
import { Painter } from "./painter.ts";
import { type Patch, patchPositions, patchUvs } from "./patch.ts";
import { coarsen, simplify } from "./simplify.ts";
import type { Surface } from "./surface.ts";
import { cutTiles } from "./tiling.ts";

/** Hard-edged faces of one colour each: a jittered coarse grid, or an adaptive mesh. */
export async function lowpolySurface(
  land: Lattice,
  options: SurfaceOptions,
  colors: Image | undefined,
  progress: Progress,
): Promise<Surface> {
  const { map, dimensions } = land;
  const [across, down] = gridCells(options, map.columns, map.rows);
  const lattice = new Lattice(resampleHeightmap(map, across + 1, down + 1), dimensions);
  const tiles = cutTiles(lattice.columns, lattice.rows, options.tiles);
  const adaptive = isAdaptive(options) ? await simplify(land, tiles, options, progress) : undefined;
  const finest = adaptive?.patches ?? tiles.map((tile) => facetPatch(lattice, land, tile));
  checkLowpolySize(finest.reduce((sum, { indices }) => sum + indices.length / 3, 0));

  const levels = [finest];
  for (let level = 1; level < options.lods; level++) {
    levels.push([]);
    for (const patch of finest) {
      levels[level].push(await coarsen(lattice, patch.tile, patch, level, () => progress(1)));
    }
  }
  const offsets = adaptive ? undefined : new Offsets(lattice, levels.flat(), options.jitter);
  const place = (patch: Patch): Float32Array =>
    offsets?.positions(patch) ?? patchPositions(lattice, patch);
  const painter = options.geometryOnly ? undefined : new Painter(
    colors ?? await (await import("../texture/color.ts")).colorMap(map),
    land,
  );
  const [lowest, highest] = options.jitter?.y ?? [0, 0];
  return {
    lattice,
    tiles,
    errorMetres: adaptive?.errorMetres,
    heightRange: [Math.min(0, lowest), dimensions.reliefMetres + Math.max(0, highest)],
    ground(tile, level) {
      const patch = levels[level][tile];
      const uvs = painter && patchUvs(lattice, patch);
      const positions = place(patch), mesh = hardEdged({ positions, uvs, indices: patch.indices });
      return streamOf({ ...mesh, colors: painter?.paint(positions, patch.indices) });
    },
    // Facets are light already, and a foot would visibly sink into anything coarser.
    collider: (tile) => streamOf({ positions: place(finest[tile]), indices: finest[tile].indices }),
  };
}
