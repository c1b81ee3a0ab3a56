"""Materials, and the images that are packed for them."""

from pathlib import Path

import bpy

from .meshes import COLOR_ATTRIBUTE, Part
from .scene import ROLE, remove_if_unused

NODE_SPACING = 320


def packed_image(name: str, path: Path, role: str) -> bpy.types.Image:
    """An image that lives in the .blend file, byte for byte, and never points at the cache."""
    image = bpy.data.images.new(f"{name} {role}", 1, 1)
    image[ROLE] = role
    image.filepath_raw = f"//textures/{bpy.path.clean_name(image.name)}.png"
    data = path.read_bytes()
    image.pack(data=data, data_len=len(data))
    image.source = "FILE"
    return image


def new_material(name: str, part: Part, role: str) -> bpy.types.Material:
    """`role` is water, textured or facets."""
    material = bpy.data.materials.new(name)
    material[ROLE] = role
    if bpy.app.version < (5, 0):
        material.use_nodes = True
    nodes, links = material.node_tree.nodes, material.node_tree.links
    # By type, as the names of new nodes follow the interface's language.
    shader = next(node for node in nodes if node.type == "BSDF_PRINCIPLED")
    color = part.material.get("baseColorFactor", (1, 1, 1, 1))
    shader.inputs["Base Color"].default_value = color
    shader.inputs["Alpha"].default_value = color[3]
    shader.inputs["Roughness"].default_value = part.material.get("roughnessFactor", 1)

    if role == "water":
        material.diffuse_color = color
        if bpy.app.version < (4, 2):
            material.blend_method, material.shadow_method = "BLEND", "NONE"
        else:
            material.surface_render_method = "BLENDED"
        return material
    if role == "textured":
        source = nodes.new("ShaderNodeTexImage")
        source.extension = "EXTEND"
    else:
        source = nodes.new("ShaderNodeVertexColor")
        source.layer_name = COLOR_ATTRIBUTE
    source[ROLE] = "color"
    source.location = (shader.location.x - NODE_SPACING, shader.location.y)
    links.new(source.outputs["Color"], shader.inputs["Base Color"])
    nodes.active = source
    return material


def color_nodes(material: bpy.types.Material) -> list[bpy.types.Node]:
    """The nodes that show the toolkit's colour map, or wait for one."""
    return [
        node
        for node in material.node_tree.nodes
        if node.type == "TEX_IMAGE" and (node.image or node).get(ROLE) == "color"
    ]


def dress_ground(mesh: bpy.types.Mesh, part: Part, color_map: Path | None) -> None:
    """Gives a mesh its material. Edits to an earlier one are kept, and so is the user's own."""
    role = "textured" if color_map else "facets"
    if not mesh.materials:
        mesh.materials.append(None)
    material = mesh.materials[0]
    if material and ROLE not in material:
        return
    if material and material[ROLE] != role:
        images = {node.image for node in color_nodes(material)}
        mesh.materials[0] = None
        remove_if_unused(material)
        remove_if_unused(*images)
        material = None
    if material is None:
        material = new_material(mesh.name, part, role)
    elif material.library or material.users - material.use_fake_user > 1:
        material = material.copy()  # Another terrain keeps the old colours.
    mesh.materials[0] = material

    nodes = color_nodes(material)
    if color_map and nodes:
        old_images = {node.image for node in nodes}
        for node in nodes:
            node.image = None
        remove_if_unused(*old_images)
        image = packed_image(mesh.name, color_map, "color")
        for node in nodes:
            node.image = image
