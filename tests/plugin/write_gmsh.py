"""Has Gmsh write a unit cube in each way that it can. Usage: write_gmsh.py FOLDER"""

import sys

import gmsh
import numpy as np

VERSIONS = {"2.2": (2.2, 0), "2.2_binary": (2.2, 1), "4.0": (4.0, 0), "4.1": (4.1, 0),
            "4.1_binary": (4.1, 1)}


def mesh_cube(cells, order):
    gmsh.clear()
    geo = gmsh.model.geo
    line = geo.extrude([(0, geo.addPoint(0, 0, 0))], 1, 0, 0, [2])[1]
    square = geo.extrude([line], 0, 1, 0, [2], recombine=cells == "hexahedra")[1]
    top, volume, *sides = geo.extrude([square], 0, 0, 1, [2], recombine=cells != "tetrahedra")
    geo.synchronize()
    groups = [("bottom", 2, [square[1]]), ("ends", 2, [-square[1], top[1]]),
              ("side walls", 2, [-tag for _, tag in sides]), ("solid", 3, [volume[1]])]
    for number, (name, dimension, tags) in enumerate(groups, 1):
        gmsh.model.addPhysicalGroup(dimension, tags, number)
        gmsh.model.setPhysicalName(dimension, number, name)
    gmsh.model.mesh.generate(3)
    gmsh.model.mesh.setOrder(order)


def write(name, version="4.1", parametric=0, everything=0):
    number, binary = VERSIONS[version]
    for option, value in (("MshFileVersion", number), ("Binary", binary),
                          ("SaveParametric", parametric), ("SaveAll", everything)):
        gmsh.option.setNumber("Mesh." + option, value)
    gmsh.write(f"{sys.argv[1]}/{name}.msh")
    return f"{sys.argv[1]}/{name}.msh"


def add_data(path):
    """Twice each node's place, and the height of each tetrahedron's centre at two time steps."""
    tags, places, _ = gmsh.model.mesh.getNodes()
    view = gmsh.view.add("twice x")
    gmsh.view.addModelData(view, 0, "", "NodeData", tags, 2 * places.reshape(-1, 3))
    gmsh.view.write(view, path, append=True)
    view = gmsh.view.add("height")
    heights = np.reshape(gmsh.model.mesh.getBarycenters(4, -1, False, True), (-1, 3))[:, 2:]
    for step in range(2):
        gmsh.view.addModelData(view, step, "", "ElementData",
                               gmsh.model.mesh.getElementsByType(4)[0], heights + step)
    gmsh.view.write(view, path, append=True)


gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
gmsh.option.setNumber("PostProcessing.SaveMesh", 0)
for cells in ("tetrahedra", "hexahedra", "prisms"):
    for order in (1, 2, 3, 4, 6):
        mesh_cube(cells, order)
        write(f"{cells}_{order}")
for version in VERSIONS:
    mesh_cube("tetrahedra", 2)
    write(f"parametric_{version}", version, parametric=1)
    mesh_cube("tetrahedra", 1)
    write(f"groups_{version}", version)
    add_data(write(f"data_{version}", version, everything=1))
