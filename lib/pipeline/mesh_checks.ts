import { UsageError } from "../errors.ts";
import { extname } from "../io/paths.ts";
import { checkShape, largestMesh } from "../mesh/limits.ts";
import { MESH_FORMATS, type MeshFormat, type MeshOptions } from "../options/mesh.ts";
import type { Heightmap } from "../terrain/heightmap.ts";

/** A GLB cannot pass 4 GiB, and importers that count bytes in 32 signed bits stop at half that. */
const MAX_GLTF_BYTES = 2 ** 31 - 1;
/** The encoder works in WebAssembly's memory, on the whole of a mesh at once. */
const MAX_COMPRESSED_VERTICES = 4097 ** 2;
/** STL readers find the end of the file from a 32-bit size. */
const MAX_STL_BYTES = 2 ** 32 - 1;

/** The format that a path's extension names. */
export function formatOf(path: string): MeshFormat | undefined {
  return MESH_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`);
}

/** The formats to write: those asked for, or else the output's own. */
export function formatsOf(path: string, options: MeshOptions): MeshFormat[] {
  return options.format ?? [formatOf(path) ?? "obj"];
}

export function isGltf(format: MeshFormat): boolean {
  return format === "glb" || format === "gltf";
}

/**
 * Refuses a mesh that a format cannot hold.
 *
 * @throws {UsageError} with advice to tile it.
 */
export function checkFormatLimit(
  format: MeshFormat,
  options: MeshOptions,
  { vertices, triangles }: { vertices: number; triangles: number },
): void {
  const vertexBytes = options.geometryOnly ? 12 : options.style === "lowpoly" ? 44 : 32;
  const [bytes, limit] = format === "stl"
    ? [50 * triangles, MAX_STL_BYTES]
    : [vertexBytes * vertices + 12 * triangles, isGltf(format) ? MAX_GLTF_BYTES : Infinity];
  const advice = "cut it up with --tiles, or simplify it with --max-triangles";
  if (bytes > limit) {
    const [size, most] = [bytes, limit].map((count) => (count / 1e9).toFixed(1));
    throw new UsageError(
      `this mesh would take ${size} GB as .${format}, past the limit of ${most} GB; ${advice}`,
    );
  }
  if (options.compress && isGltf(format) && vertices > MAX_COMPRESSED_VERTICES) {
    throw new UsageError(`--compress takes meshes of up to 4097x4097 vertices; ${advice}`);
  }
}

/**
 * Refuses, before any work, options that conflict and meshes past a format's limit. Give `path`
 * when the output's extension may choose the format.
 *
 * @throws {UsageError}
 */
export function checkMeshOptions(
  options: MeshOptions,
  columns: number,
  rows: number,
  path?: string,
): void {
  checkShape(options, columns, rows);
  const formats = path === undefined ? options.format : formatsOf(path, options);
  if (!formats) return;
  if (options.compress && !formats.some(isGltf)) {
    throw new UsageError("--compress is for glTF; write a .glb or .gltf, or add --format glb");
  }
  const largest = largestMesh(options, columns, rows);
  if (largest) { for (const format of formats) checkFormatLimit(format, options, largest); }
}

/** What a person should be told about flags that will have no effect on this map. */
export function meshWarnings(map: Heightmap, options: MeshOptions): string[] {
  return options.water && map.info.seaLevel === 0
    ? ["this land has no sea, so --water adds nothing; flood it with --sea-level"]
    : [];
}
