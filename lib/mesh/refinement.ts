import { columnOf, type Lattice, pointAt, rowOf } from "./lattice.ts";
import { MaxHeap } from "./max_heap.ts";
import type { Tile } from "./tiling.ts";
import { doubleArea, Triangulation } from "./triangulation.ts";

/** Errors below this many height steps are only rounding. */
const ROUNDING = 1e-4;

/**
 * Greedy insertion (Garland and Heckbert, 1995): the grid point that the triangles miss by most
 * becomes the next vertex. A vertex on a border goes into the tile beyond it too, also across the
 * seam of a tileable terrain, which is what general simplifiers cannot do.
 */
export class Refinement {
  readonly triangulation: Triangulation;
  /** Triangles by their largest error, in height steps. */
  readonly #errors: MaxHeap;
  /** The grid point where each triangle has that error. */
  readonly #worst: Uint32Array;
  /** Where new vertices may go. */
  readonly #open: Tile;

  /** With `border`, there is one tile, and its border has these points and never gains another. */
  constructor(
    readonly lattice: Lattice,
    readonly tiles: Tile[],
    capacity: number,
    border?: number[],
  ) {
    this.triangulation = new Triangulation(tiles, capacity);
    this.#errors = new MaxHeap(capacity);
    this.#worst = new Uint32Array(capacity);
    const [first, last, inset] = [tiles[0], tiles.at(-1)!, border ? 1 : 0];
    this.#open = {
      ...first,
      west: first.west + inset,
      east: last.east - inset,
      north: first.north + inset,
      south: last.south - inset,
    };
    for (const point of border ?? []) {
      this.triangulation.insert(point, this.triangulation.fan[0] ?? 0);
    }
    for (let triangle = 0; triangle < this.triangulation.count; triangle++) this.#measure(triangle);
  }

  /** The largest vertical error at a point that could still become a vertex, in height steps. */
  get error(): number {
    return this.#errors.topPriority;
  }

  /** Makes the worst point a vertex, which adds at most two triangles. */
  step(): void {
    const { tiles, lattice } = this;
    const triangle = this.#errors.top, point = this.#worst[triangle];
    const { x, y, west, east, north, south } = tiles[this.triangulation.owners[triangle]];
    this.#insert(point, triangle);

    const column = columnOf(point), row = rowOf(point);
    const toX = x + +(column === east) - +(column === west);
    const toY = y + +(row === south) - +(row === north);
    if (toX === x && toY === y) return;
    const across = tiles.at(-1)!.x + 1, down = tiles.length / across;
    if (!lattice.wraps && (toX < 0 || toX === across || toY < 0 || toY === down)) return;
    const index = (toY + down) % down * across + (toX + across) % across, beyond = tiles[index];
    const twin = pointAt(
      toX < x ? beyond.east : toX > x ? beyond.west : column,
      toY < y ? beyond.south : toY > y ? beyond.north : row,
    );
    this.#insert(twin, 2 * index);
  }

  #insert(point: number, near: number): void {
    this.triangulation.insert(point, near);
    for (const triangle of this.triangulation.fan) this.#measure(triangle);
  }

  /** Compares a triangle's plane with every grid point that it covers. */
  #measure(triangle: number): void {
    const { corners } = this.triangulation, { samples, columns } = this.lattice, open = this.#open;
    const a = corners[3 * triangle], b = corners[3 * triangle + 1], c = corners[3 * triangle + 2];
    const ax = columnOf(a), ay = rowOf(a), height = samples[ay * columns + ax];
    const riseToB = samples[rowOf(b) * columns + columnOf(b)] - height;
    const riseToC = samples[rowOf(c) * columns + columnOf(c)] - height;
    const area = doubleArea(a, b, c);
    const eastward = (riseToC * (rowOf(b) - ay) - riseToB * (rowOf(c) - ay)) / area;
    const southward = (riseToB * (columnOf(c) - ax) - riseToC * (columnOf(b) - ax)) / area;

    let largest = ROUNDING, worst = -1;
    const south = Math.min(open.south, Math.max(ay, rowOf(b), rowOf(c)));
    for (let y = Math.max(open.north, Math.min(ay, rowOf(b), rowOf(c))); y <= south; y++) {
      const from = westLimit(a, b, y, westLimit(b, c, y, westLimit(c, a, y, open.west)));
      const to = eastLimit(a, b, y, eastLimit(b, c, y, eastLimit(c, a, y, open.east)));
      const start = height + southward * (y - ay) - eastward * ax, row = y * columns;
      for (let x = from; x <= to; x++) {
        const error = Math.abs(start + eastward * x - samples[row + x]);
        if (error <= largest) continue;
        largest = error;
        worst = pointAt(x, y);
      }
    }
    this.#worst[triangle] = worst;
    this.#errors.set(triangle, worst < 0 ? 0 : largest);
  }
}

/** The column at which the line through two grid points crosses a row. */
function crossing(from: number, to: number, row: number): number {
  return columnOf(from) +
    (columnOf(to) - columnOf(from)) * (row - rowOf(from)) / (rowOf(to) - rowOf(from));
}

/** An edge that runs south bounds its triangle on the west. */
function westLimit(from: number, to: number, row: number, limit: number): number {
  return rowOf(to) > rowOf(from) ? Math.max(limit, Math.ceil(crossing(from, to, row)) | 0) : limit;
}

function eastLimit(from: number, to: number, row: number, limit: number): number {
  return rowOf(to) < rowOf(from) ? Math.min(limit, Math.floor(crossing(from, to, row)) | 0) : limit;
}
