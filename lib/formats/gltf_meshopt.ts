import { Format, WebIO } from "@gltf-transform/core";
import { EXTMeshoptCompression, KHRMeshQuantization } from "@gltf-transform/extensions";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import { gather } from "../mesh/mesh.ts";
import type { Model } from "../mesh/model.ts";
import type { Gltf } from "./gltf.ts";
import { describeModel, type Packing } from "./gltf_document.ts";
import { hasShortIndices } from "./gltf_layout.ts";
import { positionSteps } from "./gltf_steps.ts";

function quantise<Whole extends Int8Array | Int16Array | Uint16Array>(
  blocks: Iterable<Float32Array>,
  scales: number[],
  whole: Whole,
): Whole {
  let at = 0;
  for (const block of blocks) {
    for (let i = 0; i < block.length; i++) {
      whole[at++] = Math.round(block[i] * scales[i % scales.length]);
    }
  }
  return whole;
}

function quantised(steps: [number, number, number]): Packing {
  return {
    attribute(accessor, mesh, { key, size }): void {
      const [blocks, length] = [mesh[key]!, size * mesh.vertexCount];
      accessor.setNormalized(key !== "positions").setArray(
        key === "positions"
          ? quantise(blocks, steps.map((step) => 1 / step), new Int16Array(length))
          : key === "normals"
          ? quantise(blocks, [0x7f], new Int8Array(length))
          : quantise(blocks, [0xffff], new Uint16Array(length)),
      );
    },
    indices(accessor, mesh): void {
      const Indices = hasShortIndices(mesh) ? Uint16Array : Uint32Array;
      accessor.setArray(gather(mesh.indices, new Indices(3 * mesh.triangleCount)));
    },
    place: (node) => node.setScale(steps),
  };
}

/** A model with KHR_mesh_quantization and EXT_meshopt_compression. It is built in memory. */
export async function compressedGltf(model: Model, textureUri?: string): Promise<Gltf> {
  await MeshoptEncoder.ready;
  const document = describeModel(
    model,
    quantised(positionSteps(model.dimensions, model.reachMetres)),
    textureUri,
  );
  document.createExtension(KHRMeshQuantization).setRequired(true);
  document.createExtension(EXTMeshoptCompression).setRequired(true);
  const { json, resources } = await new WebIO()
    .registerExtensions([KHRMeshQuantization, EXTMeshoptCompression])
    .registerDependencies({ "meshopt.encoder": MeshoptEncoder })
    .writeJSON(document, { format: Format.GLTF });
  const bytes = resources[json.buffers![0].uri!];
  const padding = new Uint8Array(-bytes.length & 3);
  json.buffers![0] = { byteLength: bytes.length + padding.length };
  return { json, buffer: [[bytes, padding]] };
}
