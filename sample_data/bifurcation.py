"""A vessel of radius 1 that forks. Writes its wall, with open ends, to the file that is named."""

import math
import sys

import gmsh

# For each port in turn: the way from the fork, the length and the radius.
BRANCHES = [((-1.0, 0.0, 0.0), 5, 1.0),
            ((math.cos(0.75), -math.sin(0.75), 0.0), 6, 0.7),
            ((math.cos(0.5), math.sin(0.5), 0.0), 6, 0.8)]
WALL = 10


def build(size: float) -> None:
    """In Gmsh. Port k is the physical group k + 1, and the rest is WALL."""
    gmsh.initialize()
    gmsh.option.setNumber("General.Verbosity", 1)
    occ = gmsh.model.occ
    parts = [(3, occ.addCylinder(0, 0, 0, *(length * x for x in way), radius))
             for way, length, radius in BRANCHES]
    occ.fuse([(3, occ.addSphere(0, 0, 0, 1.25))], parts)
    occ.synchronize()
    walls = [tag for _, tag in gmsh.model.getEntities(2)]
    for port, (way, length, _) in enumerate(BRANCHES):
        end = [length * x for x in way]
        face = min(walls, key=lambda tag: math.dist(occ.getCenterOfMass(2, tag), end))
        walls.remove(face)
        gmsh.model.addPhysicalGroup(2, [face], port + 1)
    gmsh.model.addPhysicalGroup(2, walls, WALL)
    gmsh.option.setNumber("Mesh.MeshSizeMin", size)
    gmsh.option.setNumber("Mesh.MeshSizeMax", size)


def write_wall(path: str) -> None:
    gmsh.model.removePhysicalGroups([(2, port + 1) for port in range(len(BRANCHES))])
    gmsh.model.mesh.generate(2)
    gmsh.option.setNumber("Mesh.Binary", 1)
    gmsh.write(path)


if __name__ == "__main__":
    build(0.3)
    write_wall(sys.argv[1])
