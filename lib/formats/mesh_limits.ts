import { UsageError } from "../errors.ts";
import type { MeshSize } from "../mesh/mesh.ts";
import type { MeshFormat, MeshOptions } from "../options/mesh.ts";

/** A GLB cannot pass 4 GiB, and importers that count bytes in 32 signed bits stop at half that. */
const MAX_GLTF_BYTES = 2 ** 31 - 1;
/** The encoder works in WebAssembly's memory, on the whole of a mesh at once. */
const MAX_COMPRESSED_VERTICES = 4097 ** 2;
/** STL readers find the end of the file from a 32-bit size. */
const MAX_STL_BYTES = 2 ** 32 - 1;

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
  options: Pick<MeshOptions, "geometryOnly" | "style" | "compress">,
  { vertexCount: vertices, triangleCount: triangles }: MeshSize,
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
