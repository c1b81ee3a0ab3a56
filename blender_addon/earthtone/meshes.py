"""Reads the toolkit's own GLB files into Blender meshes.

Blender's glTF importer is slower, can only add new objects, and on Debian's 3.4 cannot keep the
normals that hide the seams between tiles. This reads just what the `mesh` task writes.
"""

import json
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import bpy

try:
    import numpy as np
except ImportError:
    # Builds from blender.org bring it; those of Linux distributions use the system's Python.
    raise ImportError("Earthtone needs NumPy: install the package python3-numpy") from None

COLOR_ATTRIBUTE = "Color"
JSON_LENGTH_OFFSET = 12
CHUNK_HEADER_BYTES = 8
COMPONENT_TYPES = {5123: "<u2", 5125: "<u4", 5126: "<f4"}
COMPONENTS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3}


@dataclass(frozen=True)
class Part:
    """One object of the file, with glTF's names for its arrays and its material's fields."""

    attributes: dict[str, np.ndarray]
    triangles: np.ndarray
    material: dict[str, Any]


def read_parts(path: Path) -> list[Part]:
    """The ground, and then the water if there is any."""
    data = path.read_bytes()
    (json_bytes,) = struct.unpack_from("<I", data, JSON_LENGTH_OFFSET)
    json_start = JSON_LENGTH_OFFSET + CHUNK_HEADER_BYTES
    gltf = json.loads(data[json_start : json_start + json_bytes])
    buffer_start = json_start + json_bytes + CHUNK_HEADER_BYTES

    def array(index: int) -> np.ndarray:
        accessor = gltf["accessors"][index]
        view = gltf["bufferViews"][accessor["bufferView"]]
        start = buffer_start + view["byteOffset"] + accessor["byteOffset"]
        kind, width = COMPONENT_TYPES[accessor["componentType"]], COMPONENTS[accessor["type"]]
        return np.frombuffer(data, kind, accessor["count"] * width, start).reshape(-1, width)

    return [
        Part(
            {name: array(index) for name, index in primitive["attributes"].items()},
            array(primitive["indices"]).reshape(-1, 3),
            gltf["materials"][primitive["material"]]["pbrMetallicRoughness"],
        )
        for mesh in gltf["meshes"]
        for primitive in mesh["primitives"]
    ]


def upright(points: Any) -> np.ndarray:
    """From the toolkit's axes (y up, z south) to Blender's (z up, y north)."""
    return np.asarray(points, np.float32)[..., [0, 2, 1]] * np.array([1, -1, 1], np.float32)


def add_vertices(mesh: bpy.types.Mesh, positions: np.ndarray) -> None:
    mesh.vertices.add(len(positions))
    mesh.vertices.foreach_set("co", positions.ravel())


def grow_faces(mesh: bpy.types.Mesh, faces: np.ndarray) -> None:
    """`faces` begins with those that the mesh has. Unsigned arrays take Blender's fast path."""
    count, sides = faces.shape
    mesh.loops.add(faces.size - len(mesh.loops))
    mesh.loops.foreach_set("vertex_index", faces.astype(np.uint32).ravel())
    mesh.polygons.add(count - len(mesh.polygons))
    mesh.polygons.foreach_set("loop_start", np.arange(0, faces.size, sides, dtype=np.uint32))
    if not bpy.types.MeshPolygon.bl_rna.properties["loop_total"].is_readonly:
        mesh.polygons.foreach_set("loop_total", np.full(count, sides, np.uint32))
    mesh.update(calc_edges=True)


def quads_if_grid(triangles: np.ndarray) -> np.ndarray:
    """glTF has only triangles. In a full grid they come in pairs, abc and acd."""
    first, second = triangles[::2], triangles[1::2]
    paired = np.array_equal(first[:, ::2], second[:, :2])
    return np.column_stack((first, second[:, 2])) if paired else triangles


def shade(mesh: bpy.types.Mesh, smooth: bool) -> None:
    mesh.polygons.foreach_set("use_smooth", np.full(len(mesh.polygons), smooth))


def fill_smooth(mesh: bpy.types.Mesh, part: Part) -> np.ndarray:
    """Returns the faces in the mesh's order.

    Only the border needs the toolkit's normals, which know the slope of the next tile. Setting
    normals takes time for every face, so it is done while the mesh is just that border.
    """
    uvs = part.attributes["TEXCOORD_0"]
    on_border = np.logical_or.reduce([(t == t.min()) | (t == t.max()) for t in uvs.T])
    faces = quads_if_grid(part.triangles)
    at_border = np.logical_or.reduce(on_border[faces.T])
    faces = np.concatenate((faces[at_border], faces[~at_border]))

    add_vertices(mesh, upright(part.attributes["POSITION"]))
    grow_faces(mesh, faces[: np.count_nonzero(at_border)])
    shade(mesh, True)
    if bpy.app.version < (4, 1):
        mesh.use_auto_smooth = True
    # A zero leaves a normal to Blender.
    vertices = faces.ravel()[: len(mesh.loops)]
    normals = upright(part.attributes["NORMAL"][vertices]) * on_border[vertices, None]
    mesh.normals_split_custom_set(normals.tolist())
    grow_faces(mesh, faces)
    shade(mesh, True)
    return faces


def fill_facets(mesh: bpy.types.Mesh, part: Part) -> np.ndarray:
    """glTF gives each low-poly face its own vertices; an artist expects them joined."""
    positions, joined = np.unique(part.attributes["POSITION"], axis=0, return_inverse=True)
    add_vertices(mesh, upright(positions))
    grow_faces(mesh, joined.ravel()[part.triangles])
    shade(mesh, False)
    if bpy.app.version < (4, 1):
        mesh.use_auto_smooth = False
    colors = part.attributes["COLOR_0"][part.triangles.ravel()]
    layer = mesh.color_attributes.new(COLOR_ATTRIBUTE, "FLOAT_COLOR", "CORNER")
    layer.data.foreach_set("color", np.pad(colors, ((0, 0), (0, 1)), constant_values=1).ravel())
    mesh.color_attributes.active_color = layer
    mesh.color_attributes.render_color_index = 0
    return part.triangles


def fill_mesh(mesh: bpy.types.Mesh, part: Part, texels: tuple[int, int] | None = None) -> None:
    """Replaces a mesh's geometry, for a colour map of this size. Its materials and users stay."""
    mesh.clear_geometry()
    faces = (fill_facets if "COLOR_0" in part.attributes else fill_smooth)(mesh, part)
    u, v = part.attributes["TEXCOORD_0"].T
    uvs = np.column_stack((u, 1 - v))  # glTF counts v from the top.
    if texels:
        # As with `mesh --texture`, the land's edges lie on the centres of the outermost texels.
        uvs += (0.5 - uvs) / np.array(texels, np.float32)
    uvs = uvs.take(faces, axis=0)
    mesh.uv_layers.new(name="UVMap", do_init=False).data.foreach_set("uv", uvs.ravel())
    mesh.update()
