"""Meshes and files that the tests of the Python package and of the plugin share."""

import itertools

import numpy as np

#: The flow rate through the duct of `duct_parts` for a unit pressure drop and viscosity.
DUCT_RATE = 0.5623080598 / 5


def duct_parts():
    """A duct of 5 × 2 × 2 along x: its points, the quads of its parts, and its hexahedra."""
    points = list(itertools.product(range(6), range(3), range(3)))
    number = {point: k for k, point in enumerate(points)}
    square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    ring = [(0, 0), (1, 0), (2, 0), (2, 1), (2, 2), (1, 2), (0, 2), (0, 1)]

    def section(x):
        return [[number[x, y + a, z + b] for a, b in square] for y, z in square]
    wall = [[number[(x + a, *ring[(k + b) % 8])] for a, b in square]
            for x in range(5) for k in range(8)]
    solid = [near + far for x in range(5) for near, far in zip(section(x), section(x + 1))]
    return points, {"wall": wall, "near": section(0), "far": section(5), "solid": solid}


def rows(table):
    return "".join(" ".join(map(str, row)) + "\n" for row in table)


def gmsh_duct(version, groups):
    """`groups` maps each name to its number and its parts. Parts in no group are not saved."""
    points, parts = duct_parts()
    dimension = {part: 3 if part == "solid" else 2 for part in parts}
    kind = {part: 5 if part == "solid" else 3 for part in parts}
    numbers = {part: [number for number, own in groups.values() if part in own] for part in parts}
    cells = {part: np.add(parts[part], 1).tolist() for part in parts if numbers[part]}
    text = (f"$MeshFormat\n{version} 0 8\n$EndMeshFormat\n$PhysicalNames\n{len(groups)}\n"
            + rows((dimension[own[0]], number, f'"{name}"')
                   for name, (number, own) in groups.items()) + "$EndPhysicalNames\n")
    tags, n = itertools.count(1), len(points)
    if version == "2.2":
        elements = [[next(tags), kind[part], 2, number, entity, *cell]
                    for entity, part in enumerate(cells, 1) for cell in cells[part]
                    for number in numbers[part]]
        return (text + f"$Nodes\n{n}\n" + rows((k, *point) for k, point in enumerate(points, 1))
                + f"$EndNodes\n$Elements\n{len(elements)}\n" + rows(elements) + "$EndElements\n")
    total, volumes = sum(map(len, cells.values())), int("solid" in cells)
    return (text + f"$Entities\n0 0 {len(cells) - volumes} {volumes}\n"
            + rows((entity, 0, 0, 0, 5, 2, 2, len(numbers[part]), *numbers[part], 0)
                   for entity, part in enumerate(cells, 1))
            + f"$EndEntities\n$Nodes\n1 {n} 1 {n}\n2 1 0 {n}\n" + rows(zip(range(1, n + 1)))
            + rows(points) + f"$EndNodes\n$Elements\n{len(cells)} {total} 1 {total}\n"
            + "".join(rows([(dimension[part], entity, kind[part], len(cells[part])),
                            *((next(tags), *cell) for cell in cells[part])])
                      for entity, part in enumerate(cells, 1)) + "$EndElements\n")


def stl_duct(solids):
    """`solids` lists each solid's name, its part, and the slice of that part's quads."""
    points, parts = duct_parts()
    text = ""
    for name, part, share in solids:
        triangles = [corners for a, b, c, d in parts[part][share]
                     for corners in ((a, b, c), (a, c, d))]
        text += f"solid {name}\n" + "".join(
            "facet normal 0 0 0\nouter loop\n" + rows(("vertex", *points[k]) for k in corners)
            + "endloop\nendfacet\n" for corners in triangles) + f"endsolid {name}\n"
    return text


ALL = slice(None)
PORTS = {"in": (4, ["far"]), "out": (6, ["near"])}
GMSH_GROUPS = {
    "volume_with_a_ports_number": {**PORTS, "fluid": (4, ["solid"])},
    "whole_boundary_first": {"skin": (2, ["wall", "near", "far"]), **PORTS},
    "both": {"ends": (9, ["near", "far"]), **PORTS, "fluid": (6, ["solid"])}}
#: In each of these files, the port "in" is at x = 5 and "out" is at x = 0.
PORT_FILES = {
    **{f"{name}_{version}.msh": gmsh_duct(version, groups)
       for name, groups in GMSH_GROUPS.items() for version in ("2.2", "4.1")},
    "named.stl": stl_duct([("out", "near", ALL), ("side wall", "wall", ALL), ("in", "far", ALL)]),
    "unnamed_wall.stl": stl_duct([("", "wall", slice(9)), ("", "wall", slice(9, None)),
                                  ("in  ", "far", ALL), ("out", "near", ALL)]),
    "repeated_name.stl": stl_duct([("in", "far", slice(1)), ("wall", "wall", ALL),
                                   ("out", "near", ALL), ("in", "far", slice(1, None))])}


def blades(count, gap=0.0):
    """Triangles round the origin that are `gap` away from it, tilted like a propeller's."""
    points = []
    for angle in 2 * np.pi * np.arange(count) / count:
        tips = [(np.cos(angle + turn), np.sin(angle + turn), turn) for turn in (-0.3, 0.3)]
        points += [gap * np.mean(tips, axis=0), *tips]
    return np.array(points), np.arange(3 * count).reshape(-1, 3)


def plate(height, upward, missing=lambda x, y: False):
    """A unit square of 10 × 10 × 2 triangles, without those whose centroids are `missing`."""
    points = np.array([(i / 10, j / 10, height) for i in range(11) for j in range(11)])
    triangles = np.array([corners for k in range(110) if k % 11 < 10
                          for corners in ((k, k + 11, k + 12), (k, k + 12, k + 1))])
    kept = [not missing(x, y) for x, y, _ in points[triangles].mean(axis=1)]
    return points, triangles[kept, ::1 if upward else -1]


def slab(missing):
    """A solid from z = 0.3 to 0.7 in a unit cell, with a hole in its upper surface."""
    (low, below), (high, above) = plate(0.3, False), plate(0.7, True, missing)
    return np.vstack([low, high]), np.vstack([below, above + len(low)])


def near(x, y, radius):
    """Whether a place is within a radius of a periodic image of (x, y)."""
    return lambda a, b: np.hypot((a - x + 0.5) % 1 - 0.5, (b - y + 0.5) % 1 - 0.5) < radius


HOLES = {"inside": near(0.467, 0.433, 0.01), "edge_on_a_face": near(0.033, 0.467, 0.01),
         "at_the_cells_edge": lambda x, y: x < 0.1 and y < 0.1,
         "point_on_a_face": lambda x, y: x < 0.5 and near(0, 0.5, 0.08)(x, y),
         "across_a_face": near(0, 0.5, 0.08)}
