import { columnOf, pointAt, rowOf } from "./lattice.ts";
import type { Tile } from "./tiling.ts";

const NO_TWIN = -1;

/** Twice the area of a triangle of grid points: positive when counter-clockwise from above. */
export function doubleArea(a: number, b: number, c: number): number {
  return (rowOf(b) - rowOf(a)) * (columnOf(c) - columnOf(a)) -
    (columnOf(b) - columnOf(a)) * (rowOf(c) - rowOf(a));
}

function squaredDistance(a: number, b: number): number {
  const across = columnOf(a) - columnOf(b), down = rowOf(a) - rowOf(b);
  return across * across + down * down;
}

/** Whether `point` is inside the circle through a triangle. Exact up to the largest grid. */
function inCircle(a: number, b: number, c: number, point: number): boolean {
  return squaredDistance(a, point) * doubleArea(point, b, c) +
      squaredDistance(b, point) * doubleArea(point, c, a) +
      squaredDistance(c, point) * doubleArea(point, a, b) > 0;
}

function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

/**
 * A Delaunay triangulation of each of some tiles, which grows a grid point at a time
 * (Bowyer-Watson). Edge `3t + i` of triangle `t` starts at its corner `i`.
 */
export class Triangulation {
  /** Three grid points a triangle. */
  readonly corners: Uint32Array;
  /** The tile of each triangle. Triangle `2n` always lies in tile `n`. */
  readonly owners: Uint16Array;
  count = 0;
  /** The triangles that the last insertion made. */
  readonly fan: number[] = [];
  /** For each edge, the same edge of the triangle beside it. */
  readonly #twins: Int32Array;
  readonly #unvisited: number[] = [];
  readonly #freed: number[] = [];
  /** Around the hole that an insertion opens: each edge's start, end and twin. */
  readonly #rim: number[] = [];

  /** Starts with two triangles a tile, and has room for `capacity`. */
  constructor(tiles: Tile[], capacity: number) {
    this.corners = new Uint32Array(3 * capacity);
    this.owners = new Uint16Array(capacity);
    this.#twins = new Int32Array(3 * capacity);
    tiles.forEach(({ west, east, north, south }, tile) => {
      const first = pointAt(west, north), last = pointAt(east, south), edge = 6 * tile;
      this.corners.set(
        [first, pointAt(west, south), last, first, last, pointAt(east, north)],
        edge,
      );
      this.#twins.set([NO_TWIN, NO_TWIN, edge + 3, edge + 2, NO_TWIN, NO_TWIN], edge);
      this.owners.fill(tile, this.count, this.count += 2);
    });
  }

  /** Adds a new point to the tile of triangle `near`, where the search for it begins. */
  insert(point: number, near: number): void {
    this.#openHole(point, this.#locate(point, near));
    this.#fillHole(point, this.owners[near]);
  }

  #locate(point: number, triangle: number): number {
    const { corners } = this;
    for (let side = 0; side < 3; side++) {
      const edge = 3 * triangle + side;
      if (doubleArea(corners[edge], corners[nextEdge(edge)], point) >= 0) continue;
      triangle = this.#twins[edge] / 3 | 0;
      side = -1;
    }
    return triangle;
  }

  /** Frees each triangle whose circle holds the point. Depth first, so the rim comes in order. */
  #openHole(point: number, triangle: number): void {
    const { corners } = this, unvisited = this.#unvisited;
    this.#freed.push(triangle);
    unvisited.push(3 * triangle + 2, 3 * triangle + 1, 3 * triangle);
    while (unvisited.length > 0) {
      const edge = unvisited.pop()!, twin = this.#twins[edge];
      const from = corners[edge], to = corners[nextEdge(edge)];
      if (twin !== NO_TWIN && inCircle(to, from, corners[nextEdge(nextEdge(twin))], point)) {
        this.#freed.push(twin / 3 | 0);
        unvisited.push(nextEdge(nextEdge(twin)), nextEdge(twin));
      } else this.#rim.push(from, to, twin);
    }
  }

  #fillHole(point: number, tile: number): void {
    const { corners, fan } = this, twins = this.#twins, rim = this.#rim;
    while (fan.length > 0) fan.pop();
    while (rim.length > 0) {
      const twin = rim.pop()!, to = rim.pop()!, from = rim.pop()!;
      // A point on the tile's border splits that edge instead of making a triangle with it.
      if (doubleArea(from, to, point) === 0) continue;
      const triangle = this.#freed.pop() ?? this.count++, edge = 3 * triangle;
      corners[edge] = from;
      corners[edge + 1] = to;
      corners[edge + 2] = point;
      twins[edge] = twin;
      twins[edge + 1] = twins[edge + 2] = NO_TWIN;
      if (twin !== NO_TWIN) twins[twin] = edge;
      this.owners[triangle] = tile;
      fan.push(triangle);
    }
    for (let i = 0; i < fan.length; i++) {
      const later = 3 * fan[i], earlier = 3 * fan[(i + 1) % fan.length];
      if (corners[earlier + 1] !== corners[later]) continue;
      twins[earlier + 1] = later + 2;
      twins[later + 2] = earlier + 1;
    }
  }
}
