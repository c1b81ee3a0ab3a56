import { gridMesh } from "./grid.ts";
import { groundOn } from "./ground.ts";
import { columnOf, type Lattice, pointAt, rowOf } from "./lattice.ts";
import { collect, faceNormal, type Mesh } from "./mesh.ts";
import type { Patch } from "./patch.ts";
import type { Tile } from "./tiling.ts";

/** A tile of a coarse grid, each cell split along the diagonal that lies nearer to the land. */
export function facetPatch(coarse: Lattice, land: Lattice, tile: Tile): Patch {
  const { positions, indices } = collect(gridMesh(coarse, tile, true));
  const columns = tile.east - tile.west + 1;
  const points = new Uint32Array(positions.length / 3)
    .map((_, i) => pointAt(tile.west + i % columns, tile.north + Math.floor(i / columns)));
  const { heightAt } = groundOn(land);
  for (let i = 0; i < indices.length; i += 6) {
    const northWest = indices[i], southWest = northWest + columns;
    const [column, row] = [columnOf(points[northWest]), rowOf(points[northWest])];
    const middle = heightAt(coarse.x(column + 0.5), coarse.z(row + 0.5));
    const miss = (from: number, to: number): number =>
      Math.abs((positions[3 * from + 1] + positions[3 * to + 1]) / 2 - middle);
    const gain = miss(northWest, southWest + 1) - miss(southWest, northWest + 1);
    // On level ground the diagonals alternate, so that they do not line up.
    if (gain < 0 || (gain === 0 && (column + row) % 2 === 0)) continue;
    indices[i + 2] = northWest + 1;
    indices[i + 3] = southWest;
  }
  return { tile, points, indices };
}

function perCorner(values: Float32Array, size: number, indices: Uint32Array): Float32Array {
  return new Float32Array(size * indices.length)
    .map((_, i) => values[size * indices[i / size | 0] + i % size]);
}

/** The same faces with three vertices each, and with `uvs` one normal a face. */
export function hardEdged({ positions: shared, uvs, indices }: Mesh): Mesh {
  const positions = perCorner(shared, 3, indices);
  const mesh = { positions, indices: indices.map((_, corner) => corner) };
  if (!uvs) return mesh;
  const normals = new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 9) {
    faceNormal(positions, at, at + 3, at + 6, normals, at);
    normals.copyWithin(at + 3, at, at + 3).copyWithin(at + 6, at, at + 3);
  }
  return { ...mesh, normals, uvs: perCorner(uvs, 2, indices) };
}
