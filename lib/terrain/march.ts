import type { Field } from "../math/field.ts";
import { Workspace } from "../math/workspace.ts";
import { ignoreProgress, type Progress } from "../progress.ts";
import type { Drainage } from "./drainage.ts";

export interface MarchOptions {
  /** The least height of each cell. Cells at or below 0 are outlets, and stay at 0. */
  floor: Field;
  /** How much the ground rises over each cell. */
  rise: Float32Array;
  /** Heights closer than this may be taken in either order. */
  resolution: number;
  seed: number;
  /**
   * Whether each cell shares its water among all lower neighbours, mostly the steepest. Unlike a
   * single receiver, the shares change only a little when the ground does.
   */
  sharesFlow?: boolean;
}

/** The kernel is called for this many cells at a time, as it is only optimised between calls. */
const CELLS_PER_CALL = 1 << 10;
const CELLS_PER_REPORT = 1 << 17;
/** The queue's ranks: enough for a filled map, and for a slope across the whole field. */
const LEAST_RANKS = 1 << 18, RANKS_PER_CELL = 512;

/**
 * Builds ground up from its outlets, by fast marching: each cell lies as low as its rise and its
 * floor allow. The result has no hollow, and no cliff where two valleys meet. With next to no rise,
 * this fills the hollows of `floor`. There must be at least one outlet.
 */
export async function march(
  options: MarchOptions,
  progress: Progress = ignoreProgress,
): Promise<Drainage> {
  const { floor: { width, height, wraps, data: floor }, rise, resolution, seed } = options;
  const cells = floor.length, ranks = LEAST_RANKS + RANKS_PER_CELL * (width + height);
  const workspace = new Workspace(), { kernels } = workspace;
  const [list, ...arrays] = workspace.layOut(16, cells, cells, cells, cells, cells, 2 * ranks);
  const [floorAt, riseAt, heightsAt, orderAt, receiverAt] = arrays;
  workspace.integers(list, arrays.length).set(arrays);
  workspace.floats(floorAt, cells).set(floor);
  workspace.floats(riseAt, cells).set(rise);

  kernels.beginMarch(width, height, wraps, list, ranks, resolution, seed);
  for (let y = 0; y < height; y++) kernels.findOutlets(y * width, width);
  for (let settled = 0; settled < cells; settled += CELLS_PER_CALL) {
    kernels.advanceMarch(CELLS_PER_CALL);
    if (settled % CELLS_PER_REPORT === 0) await progress(settled / cells);
  }
  for (let y = 0; y < height; y++) kernels.beginAreas(y * width, width);
  const drain = options.sharesFlow ? kernels.drainToAll : kernels.drainToReceivers;
  for (let drained = 0; drained < cells; drained += CELLS_PER_CALL) drain(CELLS_PER_CALL);
  return {
    area: { width, height, wraps, data: workspace.floats(riseAt, cells) },
    heights: { width, height, wraps, data: workspace.floats(heightsAt, cells) },
    order: workspace.integers(orderAt, cells),
    receiver: workspace.integers(receiverAt, cells),
  };
}
