import { EarthtoneError } from "../errors.ts";
import { EDGES, LANDFORMS, MAX_SIZE, METHODS } from "../options/land.ts";
import type { LandInfo } from "../terrain/heightmap.ts";
import {
  between,
  type Check,
  checkVersion,
  isTimeline,
  listOf,
  oneOf,
  optional,
  parseObject,
  shaped,
  wholeBetween,
} from "./checks.ts";
import { HEIGHT_PNG_VERSION } from "./height_png.ts";

/** Far beyond any land, yet small enough that nothing computed from it overflows. */
const MAX_RELIEF = 1e6;
const isGrid = shaped({
  columns: wholeBetween(1, MAX_SIZE),
  rows: wholeBetween(1, MAX_SIZE),
  landforms: listOf(oneOf(LANDFORMS)),
});

const FIELD_CHECKS: Record<keyof LandInfo, Check> = {
  seaLevel: between(0, 1),
  landform: oneOf(LANDFORMS),
  edges: oneOf(EDGES),
  relief: between(0, MAX_RELIEF),
  seed: wholeBetween(0, 2 ** 32 - 1),
  method: optional(oneOf(METHODS)),
  timeline: optional(isTimeline),
  regions: optional((value) => {
    if (!isGrid(value)) return false;
    const { columns, rows, landforms } = value as Required<LandInfo>["regions"];
    return landforms.length === columns * rows;
  }),
};

/**
 * Reads the text chunk of `height.png`. Fields that it does not know are dropped.
 *
 * @throws {EarthtoneError} when it is damaged or of a newer version.
 */
export function parseLandInfo(text: string): LandInfo {
  const fields = parseObject(text);
  if (!fields || !wholeBetween(1, Infinity)(fields.version)) {
    throw new EarthtoneError("its description of the land is damaged");
  }
  checkVersion("height map", fields.version, HEIGHT_PNG_VERSION);
  for (const [name, check] of Object.entries(FIELD_CHECKS)) {
    if (!check(fields[name])) {
      throw new EarthtoneError(`its description of the land has no valid ${name}`);
    }
  }
  const known = Object.entries(fields).filter(([name]) => Object.hasOwn(FIELD_CHECKS, name));
  return Object.fromEntries(known) as unknown as LandInfo;
}
