import { clamp } from "../math/scalar.ts";
import type { PreviewOptions } from "../options/preview.ts";
import { type Progress, within } from "../progress.ts";
import type { Image } from "../texture/image.ts";
import { type Camera, frameBlock } from "./camera.ts";
import { type Ground, prepareGround, type Subject } from "./ground.ts";
import { lightGround } from "./lighting.ts";
import { type Direction, towards } from "./shadows.ts";
import { addSideColor, backdropPainter, BASE_HEIGHT, sideLight } from "./studio.ts";
import { EDGE_INSET, type Surface, surfaceOf } from "./surface.ts";

const ASPECT = 16 / 9;
/** The sun keeps to the camera's left, where it models the slopes best. */
const SUN_TURN_DEGREES = 78;
const SUN_ELEVATION_DEGREES = 25;
/** Coverage is exact down a column; across it, this many slices are averaged. */
const SLICES = 2;
const MAX_CELLS = 4096;

/** One column of pixels being built: RGB sums, and the share of each pixel that they cover. */
interface Column {
  colors: Float32Array;
  covered: Float32Array;
}

/** Gives a function that adds the slice of the block seen at a picture's x, from front to back. */
function slicePainter(
  ground: Ground,
  surface: Surface,
  camera: Camera,
  sun: Direction,
  { colors, covered }: Column,
): (pictureX: number) => void {
  const { heightAt, addColor } = surface;
  const { seaHeight } = ground;
  const { focal, horizonY, forwardX, forwardY, z: eyeHeight } = camera;
  const lastX = ground.columns - 1 - EDGE_INSET, lastY = ground.rows - 1 - EDGE_INSET;
  const cellsX = lastX / ground.width, cellsY = lastY / ground.length;
  const eyeX = camera.x * cellsX, eyeY = camera.y * cellsY;
  const rowOf = (height: number, depth: number): number =>
    horizonY + focal * (eyeHeight - height) / depth;

  function paintSide(depth: number, landHeight: number, light: number): void {
    const top = Math.max(0, rowOf(Math.max(landHeight, seaHeight), depth));
    const foot = Math.min(covered.length, rowOf(BASE_HEIGHT, depth));
    const shore = rowOf(landHeight, depth);
    for (let from = top; from < foot;) {
      const row = from | 0;
      const to = Math.min(row + 1, from < shore ? shore : foot);
      const height = eyeHeight - ((from + to) / 2 - horizonY) * depth / focal;
      addSideColor(height, landHeight, seaHeight, light * (to - from) / SLICES, colors, 3 * row);
      from = to;
    }
  }

  /** Returns the skyline's row. */
  function paintTop(rayX: number, rayY: number, near: number, far: number, start: number): number {
    const steps = Math.ceil((far - near) * Math.hypot(rayX, rayY));
    const stride = (far - near) / steps;
    let skyline = Math.min(start, covered.length), previous = start;
    for (let step = 1; step <= steps; step++) {
      const depth = near + step * stride;
      const land = heightAt(eyeX + depth * rayX, eyeY + depth * rayY);
      const current = rowOf(land > seaHeight ? land : seaHeight, depth);
      // What rises above all that is nearer is seen; it is cut into pieces of one pixel.
      while (current < skyline && skyline > 0) {
        const row = Math.ceil(skyline) - 1;
        const to = current > row ? current : row;
        const seen = depth - stride * ((skyline + to) / 2 - current) / (previous - current);
        addColor(eyeX + seen * rayX, eyeY + seen * rayY, (skyline - to) / SLICES, colors, 3 * row);
        skyline = to;
      }
      previous = current;
    }
    return skyline;
  }

  return (pictureX) => {
    const side = (pictureX - camera.centreX) / focal;
    const rayX = (forwardX - side * forwardY) * cellsX || Number.EPSILON;
    const rayY = (forwardY + side * forwardX) * cellsY || Number.EPSILON;
    const enterX = ((rayX > 0 ? 0 : lastX) - eyeX) / rayX,
      enterY = ((rayY > 0 ? 0 : lastY) - eyeY) / rayY;
    const near = Math.max(enterX, enterY);
    const far = Math.min(enterX + lastX / Math.abs(rayX), enterY + lastY / Math.abs(rayY));
    if (near >= far) return;

    const landHeight = heightAt(eyeX + near * rayX, eyeY + near * rayY);
    const light = enterX > enterY
      ? sideLight(-Math.sign(rayX), 0, sun)
      : sideLight(0, -Math.sign(rayY), sun);
    paintSide(near, landHeight, light);
    const skyline = paintTop(rayX, rayY, near, far, rowOf(Math.max(landHeight, seaHeight), near));
    const foot = Math.min(covered.length, rowOf(BASE_HEIGHT, near));
    for (let row = Math.max(0, skyline | 0); row < foot; row++) {
      covered[row] += (Math.min(row + 1, foot) - Math.max(row, skyline)) / SLICES;
    }
  };
}

/** An ordered dither, so that the backdrop's slow gradient shows no bands. */
const DITHER = Float32Array.of(0.125, 0.625, 0.875, 0.375);

function storeColumn(colors: Float32Array, { width, height, data }: Image, x: number): void {
  for (let y = 0, at = 3 * x; y < height; y++, at += 3 * width) {
    const rounding = DITHER[(x & 1) + 2 * (y & 1)];
    data[at] = colors[3 * y] + rounding;
    data[at + 1] = colors[3 * y + 1] + rounding;
    data[at + 2] = colors[3 * y + 2] + rounding;
  }
}

/** The land as a cut block in perspective. */
export async function renderOblique(
  subject: Subject,
  { previewSize: width, cameraBearing, cameraElevation }: PreviewOptions,
  progress: Progress,
): Promise<Image> {
  const height = Math.round(width / ASPECT);
  const picture: Image = { width, height, channels: 3, data: new Uint8Array(3 * width * height) };
  const ground = prepareGround(subject, clamp(Math.round(0.8 * width), 1, MAX_CELLS));
  const camera = frameBlock(ground, BASE_HEIGHT, cameraBearing, cameraElevation, picture);
  const sun = towards(cameraBearing + SUN_TURN_DEGREES, SUN_ELEVATION_DEGREES);
  const lit = await lightGround(ground, sun, camera, within(progress, 0, 0.3));

  const column = { colors: new Float32Array(3 * height), covered: new Float32Array(height) };
  const paintSlice = slicePainter(ground, surfaceOf(ground, lit), camera, sun, column);
  const paintBackdrop = backdropPainter(ground, camera, sun, picture);
  for (let x = 0; x < width; x++) {
    column.colors.fill(0);
    column.covered.fill(0);
    for (let slice = 0; slice < SLICES; slice++) paintSlice(x + (slice + 0.5) / SLICES);
    paintBackdrop(x, column.covered, column.colors);
    storeColumn(column.colors, picture, x);
    if (x % 64 === 0) await progress(0.3 + 0.7 * x / width);
  }
  return picture;
}
