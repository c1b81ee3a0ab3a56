import type { Lattice } from "./lattice.ts";
import type { Mesh } from "./mesh.ts";
import type { Tile } from "./tiling.ts";

/** The height of the sea in metres. */
export function seaHeight({ map, dimensions }: Lattice): number {
  return map.info.seaLevel * dimensions.reliefMetres;
}

/** A level rectangle over a tile, at sea level. */
export function waterMesh(lattice: Lattice, tile: Tile, geometryOnly: boolean): Mesh {
  const { west, east, north, south } = tile;
  const corners = [[west, north], [east, north], [west, south], [east, south]];
  const uvs = new Float32Array(8);
  corners.forEach(([column, row], corner) => lattice.uv(column, row, uvs, 2 * corner));
  return {
    positions: Float32Array.from(
      corners.flatMap(([column, row]) => [lattice.x(column), seaHeight(lattice), lattice.z(row)]),
    ),
    indices: Uint32Array.of(0, 2, 3, 0, 3, 1),
    ...geometryOnly ? {} : { uvs, normals: Float32Array.from(corners.flatMap(() => [0, 1, 0])) },
  };
}
