"""Finding, selecting and removing the add-on's things in a scene."""

from collections.abc import Iterable

import bpy

from .errors import EarthtoneError
from .settings import FORMAT_VERSION

ROLE = "earthtone_role"
"""A custom property that marks what the add-on made, and says what for."""


def is_terrain(candidate: bpy.types.Object | None) -> bool:
    return bool(candidate and candidate.type == "MESH" and candidate.data.earthtone.version)


def terrain_of(candidate: bpy.types.Object | None) -> bpy.types.Object | None:
    """The object if it is a terrain, or the terrain whose water, camera or speaker it is."""
    if candidate and ROLE in candidate:
        candidate = candidate.parent
    return candidate if is_terrain(candidate) else None


def checked_terrain(candidate: bpy.types.Object | None) -> bpy.types.Object:
    terrain = terrain_of(candidate)
    if terrain is None:
        raise EarthtoneError("The terrain is no longer there")
    if terrain.data.earthtone.version > FORMAT_VERSION:
        raise EarthtoneError(f"{terrain.name} is from a newer Earthtone; update the add-on")
    return terrain


class TerrainOperator:
    """For operators that work on the active terrain."""

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        try:
            checked_terrain(context.active_object)
        except EarthtoneError as error:
            found = terrain_of(context.active_object)
            cls.poll_message_set(str(error) if found else "Select an Earthtone terrain")  # type: ignore
            return False
        return True


def parts_of(terrain: bpy.types.Object, role: str) -> list[bpy.types.Object]:
    return [child for child in terrain.children if child.get(ROLE) == role]


def link(new: bpy.types.Object, collections: Iterable[bpy.types.Collection]) -> None:
    """Collections from another file take no objects; the scene's own stands in for them."""
    editable = [each for each in collections if not (each.library or each.override_library)]
    for collection in editable or [bpy.context.scene.collection]:
        collection.objects.link(new)


def attach(part: bpy.types.Object, terrain: bpy.types.Object, role: str) -> bpy.types.Object:
    """Makes `part` a child of the terrain, in the terrain's collections."""
    part[ROLE] = role
    part.parent = terrain
    for collection in part.users_collection:
        collection.objects.unlink(part)
    link(part, terrain.users_collection)
    return part


def remove_if_unused(*blocks: bpy.types.ID | None) -> None:
    if unused := [block for block in blocks if block and block.users == 0]:
        bpy.data.batch_remove(unused)


def remove_parts(terrain: bpy.types.Object, role: str) -> None:
    """Removes a terrain's water, camera or speakers, with the data that only they used."""
    for part in (each for each in parts_of(terrain, role) if not each.library):
        data = part.data
        action = part.animation_data and part.animation_data.action
        below = {*getattr(data, "materials", ()), getattr(data, "sound", None)}
        bpy.data.objects.remove(part)
        remove_if_unused(data, action)
        remove_if_unused(*below)


def leave_edit_mode(context: bpy.types.Context) -> None:
    if context.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")


def select_only(context: bpy.types.Context, chosen: bpy.types.Object) -> None:
    context.view_layer.update()
    for each in context.view_layer.objects.selected[:]:
        each.select_set(False)
    chosen.select_set(True)
    context.view_layer.objects.active = chosen


def frames_per_second(scene: bpy.types.Scene) -> float:
    return scene.render.fps / scene.render.fps_base
