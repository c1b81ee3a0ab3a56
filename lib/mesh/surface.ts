import type { SurfaceOptions } from "../options/mesh.ts";
import type { Progress } from "../progress.ts";
import type { Heightmap } from "../terrain/heightmap.ts";
import type { Image } from "../texture/image.ts";
import { dimensionsOf } from "./dimensions.ts";
import { gridMesh } from "./grid.ts";
import { Lattice } from "./lattice.ts";
import { isAdaptive } from "./limits.ts";
import type { MeshStream } from "./mesh.ts";
import { cutTiles, type Tile } from "./tiling.ts";

/** A terrain's triangles, settled for all tiles; a tile's vertices are made when it is asked for. */
export interface Surface {
  lattice: Lattice;
  tiles: Tile[];
  /** The lowest and the highest that any vertex may lie, in metres. */
  heightRange: [number, number];
  /** For an adaptive mesh, its largest vertical distance from the height map. */
  errorMetres?: number;
  /** The ground of a tile at a level of detail, 0 being the finest. */
  ground(tile: number, level: number, progress: Progress): MeshStream | Promise<MeshStream>;
  /** Present at least with the `collider` option. */
  collider?(tile: number): MeshStream;
}

/** Plans the meshes that the options ask for. `colors` paints the faces of a lowpoly one. */
export async function planSurface(
  map: Heightmap,
  options: SurfaceOptions,
  colors: Image | undefined,
  progress: Progress,
): Promise<Surface> {
  const lattice = new Lattice(map, dimensionsOf(map, options));
  if (options.style === "lowpoly") {
    const { lowpolySurface } = await import("./lowpoly_surface.ts");
    return lowpolySurface(lattice, options, colors, progress);
  }
  const tiles = cutTiles(map.columns, map.rows, options.tiles);
  const grid: Surface = {
    lattice,
    tiles,
    heightRange: [0, lattice.dimensions.reliefMetres],
    ground: (tile) => gridMesh(lattice, tiles[tile], options.geometryOnly),
  };
  if (!isAdaptive(options) && options.lods === 1 && !options.collider) return grid;
  const { simplifiedSurface } = await import("./simplified_surface.ts");
  return simplifiedSurface(grid, options, progress);
}
