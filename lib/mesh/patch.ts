import { columnOf, type Lattice, rowOf } from "./lattice.ts";
import type { Mesh } from "./mesh.ts";
import { isOnBorder, type Tile } from "./tiling.ts";

/** The triangles of a tile, with their corners on grid points. */
export interface Patch {
  tile: Tile;
  /** The grid point of each vertex, row by row. */
  points: Uint32Array;
  indices: Uint32Array;
}

/** Writes the unit normal at a grid point on a tile's border. */
export type BorderNormals = (point: number, out: Float32Array, at: number) => void;

export function patchPositions(lattice: Lattice, { points }: Patch): Float32Array {
  const positions = new Float32Array(3 * points.length);
  points.forEach((point, i) => lattice.position(columnOf(point), rowOf(point), positions, 3 * i));
  return positions;
}

export function patchUvs(lattice: Lattice, { points }: Patch): Float32Array {
  const uvs = new Float32Array(2 * points.length);
  points.forEach((point, i) => lattice.uv(columnOf(point), rowOf(point), uvs, 2 * i));
  return uvs;
}

/** For each vertex, the sum of its faces' normals, each as long as twice the face's area. */
function normalSums(positions: Float32Array, indices: Uint32Array): Float32Array {
  const sums = new Float32Array(positions.length);
  for (let i = 0; i < indices.length; i += 3) {
    const a = 3 * indices[i], b = 3 * indices[i + 1], c = 3 * indices[i + 2];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3, v = (axis + 2) % 3;
      const cross = (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
      sums[a + axis] += cross;
      sums[b + axis] += cross;
      sums[c + axis] += cross;
    }
  }
  return sums;
}

function normalise(vectors: Float32Array, at: number): void {
  const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
  for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
}

/** The full grid's own normals. */
export function gridNormals(lattice: Lattice): BorderNormals {
  return (point, out, at) => lattice.normal(columnOf(point), rowOf(point), out, at);
}

/** Normals from the faces on both sides of each border, and of the seam where the land wraps. */
export function sharedNormals(lattice: Lattice, patches: Patch[]): BorderNormals {
  const totals = new Map<number, number[]>();
  for (const patch of patches) {
    const sums = normalSums(patchPositions(lattice, patch), patch.indices);
    patch.points.forEach((point, vertex) => {
      if (!isOnBorder(patch.tile, point)) return;
      const place = lattice.place(point), total = totals.get(place) ?? [0, 0, 0];
      totals.set(place, total.map((value, axis) => value + sums[3 * vertex + axis]));
    });
  }
  return (point, out, at) => {
    out.set(totals.get(lattice.place(point))!, at);
    normalise(out, at);
  };
}

/**
 * A patch with smooth shading, or without `border` only its geometry. Inner normals come from the
 * faces: the grid's own would spread one bump's slope over a whole large triangle.
 */
export function patchMesh(lattice: Lattice, patch: Patch, border?: BorderNormals): Mesh {
  const { tile, points, indices } = patch;
  const positions = patchPositions(lattice, patch);
  if (!border) return { positions, indices };
  const normals = normalSums(positions, indices);
  points.forEach((point, vertex) => {
    if (isOnBorder(tile, point)) border(point, normals, 3 * vertex);
    else normalise(normals, 3 * vertex);
  });
  return { positions, normals, uvs: patchUvs(lattice, patch), indices };
}
