"""The sidebar. It shows the active terrain's settings, or else those of the next terrain."""

from typing import Any

import bpy

from .job_operator import running_job
from .preferences import draw_readiness, draw_text
from .scene import terrain_of
from .settings import FORMAT_VERSION, PROPERTY_NAMES

MAIN = ("method", "landform", "size", "seed", "smoothness", "sea_level", "edges", "style")
DIMENSIONS = ("width", "length", "relief")
NOT_FOR_WORLDS = ("method", "start", "duration", "bands", "scale")
# Options that count only when another has this value.
CONDITIONS = {
    "bands": ("method", "spectrogram"),
    "scale": ("method", "spectrogram"),
    "facets": ("style", "lowpoly"),
    "max_triangles": ("style", "smooth"),
    "texture_size": ("style", "smooth"),
}
RARE = ("water", "erosion", "rows", "start", "duration", *CONDITIONS)
ARROWS = {"WEST": "TRIA_LEFT", "NORTH": "TRIA_UP", "SOUTH": "TRIA_DOWN", "EAST": "TRIA_RIGHT"}
LABEL_SHARE = 0.45


def draw_options(
    layout: bpy.types.UILayout, options: Any, names: tuple[str, ...], is_world: bool
) -> dict[str, bpy.types.UILayout]:
    """Draws those of `names` that apply, and returns their rows."""
    rows: dict[str, bpy.types.UILayout] = {}
    column = layout.column()
    column.use_property_split = False
    for name in names:
        other, wanted = CONDITIONS.get(name, (None, None))
        if (other and getattr(options, other) != wanted) or (is_world and name in NOT_FOR_WORLDS):
            continue
        split = column.split(factor=LABEL_SHARE)
        label = split.row()
        label.alignment = "RIGHT"
        label.label(text=options.bl_rna.properties[name].name)
        row = rows[name] = split.row(align=True)
        if f"use_{name}" in PROPERTY_NAMES:
            row.prop(options, f"use_{name}", text="")
            if not getattr(options, f"use_{name}"):
                row = row.row()
                row.active = False
                row.label(text=" Auto")
                continue
        row.prop(options, name, text="")
    return rows


def draw_all_options(layout: bpy.types.UILayout, operator: Any, is_world: bool) -> None:
    for names in (MAIN, DIMENSIONS, RARE):
        draw_options(layout, operator.properties, names, is_world)
        layout.separator()


def draw_add_menu(menu: bpy.types.Menu, context: bpy.types.Context) -> None:
    menu.layout.operator_context = "INVOKE_DEFAULT"
    menu.layout.operator("earthtone.generate", icon="SOUND")


def shown_options(context: bpy.types.Context) -> tuple[Any, bool]:
    """The settings on show, and whether they are a world's."""
    terrain = terrain_of(context.active_object)
    if terrain is None:
        return context.scene.earthtone, False
    return terrain.data.earthtone, any(terrain.data.earthtone.grid)


class Sidebar:
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Earthtone"


class EARTHTONE_PT_main(Sidebar, bpy.types.Panel):
    bl_label = "Earthtone"

    def draw(self, context: bpy.types.Context) -> None:
        draw_readiness(self.layout, context)
        top = self.layout.row(align=True)
        top.scale_y = 1.4
        if job := running_job():
            top.label(text=job.status, icon="TIME")
            top.operator("earthtone.cancel", text="", icon="X")
        else:
            top.operator("earthtone.generate", icon="SOUND")

        options, is_world = shown_options(context)
        terrain = terrain_of(context.active_object)
        if terrain is None:
            rows = draw_options(self.layout, options, MAIN, is_world)
            rows["seed"].operator("earthtone.new_seed", text="", icon="FILE_REFRESH")
            return
        box = self.layout.box()
        box.enabled = job is None
        if options.version > FORMAT_VERSION:
            draw_text(box, context, "This is from a newer Earthtone; update the add-on", "ERROR")
            return
        box.label(text=options.summary, icon="RNDCURVE")
        songs = box.column(align=True)
        for song in options.songs:
            songs.prop(song, "path", text="")
        draw_options(box, options, MAIN, is_world)
        buttons = box.row(align=True)
        buttons.operator("earthtone.regenerate")
        buttons.operator("earthtone.regenerate", text="New variation").new_variation = True


class OptionsPanel(Sidebar, bpy.types.Panel):
    bl_parent_id = "EARTHTONE_PT_main"
    names: tuple[str, ...] = ()

    def draw(self, context: bpy.types.Context) -> None:
        options, is_world = shown_options(context)
        self.layout.enabled = running_job() is None
        draw_options(self.layout, options, self.names, is_world)


class EARTHTONE_PT_dimensions(OptionsPanel):
    bl_label = "Dimensions"
    names = DIMENSIONS


class EARTHTONE_PT_more(OptionsPanel):
    bl_label = "More"
    bl_options = {"DEFAULT_CLOSED"}
    names = RARE


class EARTHTONE_PT_tiles(Sidebar, bpy.types.Panel):
    bl_label = "Tiles"

    def draw(self, context: bpy.types.Context) -> None:
        sides = self.layout.row(align=True)
        sides.label(text="Add a copy")
        for side, arrow in ARROWS.items():
            sides.operator("earthtone.add_tile", text="", icon=arrow).side = side
        row = self.layout.row(align=True)
        row.operator("earthtone.repeat", icon="MESH_GRID")
        row.operator("earthtone.snap", text="Snap", icon="SNAP_GRID")
        self.layout.operator("earthtone.world", icon="WORLD")
        self.layout.operator("earthtone.mark_asset", icon="ASSET_MANAGER")


class EARTHTONE_PT_scene(Sidebar, bpy.types.Panel):
    bl_label = "Camera and sound"

    def draw(self, context: bpy.types.Context) -> None:
        self.layout.operator("earthtone.fly_through", icon="VIEW_CAMERA")
        self.layout.operator("earthtone.ambience", icon="SPEAKER")


CLASSES = (
    EARTHTONE_PT_main,
    EARTHTONE_PT_dimensions,
    EARTHTONE_PT_more,
    EARTHTONE_PT_tiles,
    EARTHTONE_PT_scene,
)
