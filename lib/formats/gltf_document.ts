import {
  type Accessor,
  Document,
  type Material as GltfMaterial,
  type Node,
  TextureInfo,
} from "@gltf-transform/core";
import type { MeshStream } from "../mesh/mesh.ts";
import type { Material, Model } from "../mesh/model.ts";
import { VERSION } from "../version.ts";

/** The arrays of a mesh, with their names and shapes in glTF. */
export const ATTRIBUTES = [
  { key: "positions", semantic: "POSITION", type: "VEC3", size: 3 },
  { key: "normals", semantic: "NORMAL", type: "VEC3", size: 3 },
  { key: "uvs", semantic: "TEXCOORD_0", type: "VEC2", size: 2 },
  { key: "colors", semantic: "COLOR_0", type: "VEC3", size: 3 },
] as const;

export type Attribute = typeof ATTRIBUTES[number];

/** How a mesh's arrays get into a document. */
export interface Packing {
  attribute(accessor: Accessor, mesh: MeshStream, attribute: Attribute): void;
  indices(accessor: Accessor, mesh: MeshStream): void;
  place?(node: Node): void;
}

/** 16-bit indices stop one short of 65535, which restarts a strip. */
export function hasShortIndices(mesh: MeshStream): boolean {
  return mesh.vertexCount <= 0xffff;
}

function addMaterial(document: Document, material: Material, textureUri?: string): GltfMaterial {
  const { name, color, opacity, roughness, textured } = material;
  const added = document.createMaterial(name)
    .setBaseColorFactor([...color, opacity])
    .setAlphaMode(opacity === 1 ? "OPAQUE" : opacity === 0 ? "MASK" : "BLEND")
    .setMetallicFactor(0)
    .setRoughnessFactor(roughness);
  if (!textured || textureUri === undefined) return added;
  const texture = document.createTexture("color").setMimeType("image/png").setURI(textureUri);
  added.setBaseColorTexture(texture.setImage(new Uint8Array(1))).getBaseColorTextureInfo()!
    .setWrapS(TextureInfo.WrapMode.CLAMP_TO_EDGE)
    .setWrapT(TextureInfo.WrapMode.CLAMP_TO_EDGE)
    .setMagFilter(TextureInfo.MagFilter.LINEAR)
    .setMinFilter(TextureInfo.MinFilter.LINEAR_MIPMAP_LINEAR);
  return added;
}

/** The scene of a model: a node, a mesh and a material for each part. */
export function describeModel(model: Model, packing: Packing, textureUri?: string): Document {
  const document = new Document();
  const buffer = document.createBuffer();
  const scene = document.createScene(model.parts[0].name);
  document.getRoot().setDefaultScene(scene).getAsset().generator = `Earthtone ${VERSION}`;
  for (const { name, mesh, material } of model.parts) {
    const primitive = document.createPrimitive();
    for (const attribute of ATTRIBUTES.filter(({ key }) => mesh[key])) {
      const accessor = document.createAccessor("", buffer).setType(attribute.type);
      packing.attribute(accessor, mesh, attribute);
      primitive.setAttribute(attribute.semantic, accessor);
    }
    const indices = document.createAccessor("", buffer);
    packing.indices(indices, mesh);
    primitive.setIndices(indices);
    if (material) primitive.setMaterial(addMaterial(document, material, textureUri));
    const node = document.createNode(name).setMesh(
      document.createMesh(name).addPrimitive(primitive),
    );
    packing.place?.(node);
    scene.addChild(node);
  }
  return document;
}
