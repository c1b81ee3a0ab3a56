import { cellAt, type Field, fieldLike } from "../math/field.ts";
import { mix } from "../math/random.ts";
import { ignoreProgress, type Progress } from "../progress.ts";
import type { Drainage } from "./drainage.ts";
import { HeightQueue } from "./height_queue.ts";

export interface MarchOptions {
  /** The least height of each cell. Cells at or below 0 are outlets, and stay at 0. */
  floor: Field;
  /** How much the ground rises over each cell. */
  rise: Float32Array;
  /** Heights closer than this may be taken in either order. */
  resolution: number;
  seed: number;
}

// A cell that has no height yet holds its state, which saves a second array's cache misses.
const UNSEEN = 2 ** 62, SEEN_DIAGONALLY = 2 ** 61, SEEN = 2 ** 60;
const CELLS_PER_REPORT = 1 << 18;

/** The height at which a plane through two neighbours at right angles has the given rise. */
function planeHeight(a: number, b: number, rise: number): number {
  const gap = Math.abs(a - b);
  return gap >= rise ? Math.min(a, b) + rise : (a + b + Math.sqrt(2 * rise * rise - gap * gap)) / 2;
}

/** The front of a fast march. */
class Front implements Drainage {
  readonly heights: Field;
  readonly order: Int32Array;
  readonly receiver: Int32Array;
  settled = 0;
  readonly #queue = new HeightQueue();
  /** West, east, north, south, then the diagonals in opposite pairs. */
  readonly #around = new Int32Array(8);

  constructor(readonly options: MarchOptions) {
    const floor = options.floor.data;
    this.heights = fieldLike(options.floor);
    this.heights.data.fill(UNSEEN);
    this.order = new Int32Array(floor.length);
    this.receiver = new Int32Array(floor.length);
    for (let cell = 0; cell < floor.length; cell++) {
      if (floor[cell] > 0) continue;
      this.heights.data[cell] = SEEN;
      this.#queue.push(cell, 0);
    }
  }

  /** Settles the lowest cells, and tells whether any are left. */
  advance(cells: number): boolean {
    const { width, height: rows, wraps, data: heights } = this.heights;
    const { rise, seed, floor: { data: floor } } = this.options;
    const { order, receiver } = this, queue = this.#queue, around = this.#around;
    const perRank = 1 / this.options.resolution;
    const westOfFirst = cellAt(-1, width, wraps), northOfFirst = cellAt(-1, rows, wraps) * width;
    const lastRow = (rows - 1) * width;
    for (const end = this.settled + cells; this.settled < end;) {
      const cell = queue.pop();
      if (cell < 0) return false;
      if (heights[cell] < SEEN) continue;

      const x = cell % width, row = cell - x;
      const west = x > 0 ? -1 : westOfFirst, east = x < width - 1 ? 1 : -westOfFirst;
      const north = cell + (row > 0 ? -width : northOfFirst);
      const south = cell + (row < lastRow ? width : -northOfFirst);
      const straight = planeHeight(
        Math.min(heights[around[0] = cell + west], heights[around[1] = cell + east]),
        Math.min(heights[around[2] = north], heights[around[3] = south]),
        rise[cell],
      );
      const diagonal = planeHeight(
        Math.min(heights[around[4] = north + west], heights[around[5] = south + east]),
        Math.min(heights[around[6] = north + east], heights[around[7] = south + west]),
        rise[cell] * Math.SQRT2,
      );
      const isOutlet = floor[cell] <= 0;
      const level = isOutlet ? 0 : Math.max(floor[cell], Math.min(straight, diagonal));

      // Random weights, four bits a neighbour, keep rivers from following the grid.
      let dice = mix(cell ^ seed), steepest = -Infinity, downhill = cell;
      for (let side = 0; side < 8; side++, dice >>= 4) {
        const other = around[side], state = heights[other];
        if (state < SEEN) {
          const pull = (level - state) * (side < 4 ? 1 : Math.SQRT1_2) * (10 + (dice & 15));
          if (pull > steepest) {
            steepest = pull;
            downhill = other;
          }
        } else if (state > (side < 4 ? SEEN : SEEN_DIAGONALLY)) {
          heights[other] = side < 4 ? SEEN : SEEN_DIAGONALLY;
          const reached = level + rise[other] * (side < 4 ? 1 : Math.SQRT2);
          queue.push(other, Math.max(floor[other], reached) * perRank | 0);
        }
      }
      heights[cell] = level;
      receiver[cell] = isOutlet ? cell : downhill;
      order[this.settled++] = cell;
    }
    return true;
  }
}

/**
 * Builds ground up from its outlets, by fast marching: each cell lies as low as its rise and its
 * floor allow. The result has no hollow, and no cliff where two valleys meet. With next to no rise,
 * this fills the hollows of `floor`. There must be at least one outlet.
 */
export async function march(
  options: MarchOptions,
  progress: Progress = ignoreProgress,
): Promise<Drainage> {
  const front = new Front(options);
  while (front.advance(CELLS_PER_REPORT)) await progress(front.settled / front.order.length);
  return { heights: front.heights, order: front.order, receiver: front.receiver };
}
