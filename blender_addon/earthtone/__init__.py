"""Earthtone for Blender: it holds settings, runs the toolkit and imports the result."""

import bpy

from . import ambience, flight, generate, job_operator, panels, preferences, settings, tiles

# Classic installations read this; extensions read blender_manifest.toml.
bl_info = {
    "name": "Earthtone",
    "description": "Turn a recording into terrain",
    "author": "The Earthtone project",
    "version": (1, 0, 0),
    "blender": (3, 4, 0),
    "location": "3D Viewport > Sidebar > Earthtone, and Add > Mesh",
    "category": "Add Mesh",
}

MODULES = (preferences, settings, job_operator, generate, tiles, flight, ambience, panels)
CLASSES = [each for module in MODULES for each in module.CLASSES]


def register() -> None:
    for each in CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.earthtone = bpy.props.PointerProperty(type=settings.Settings)
    # On the mesh, so that linked copies share it.
    bpy.types.Mesh.earthtone = bpy.props.PointerProperty(type=settings.Record)
    bpy.types.VIEW3D_MT_mesh_add.append(panels.draw_add_menu)


def unregister() -> None:
    job_operator.cancel_running_job()
    bpy.types.VIEW3D_MT_mesh_add.remove(panels.draw_add_menu)
    del bpy.types.Mesh.earthtone
    del bpy.types.Scene.earthtone
    for each in reversed(CLASSES):
        bpy.utils.unregister_class(each)
