"""Ducts along z, and what meshers and editors do to them. A mesh is its points and triangles."""

import numpy as np


def rectangle_conductance(a, b):
    """Boussinesq's flow rate for half widths a and b, at unit viscosity and pressure gradient."""
    n = np.arange(1, 200, 2)
    series = np.sum(np.tanh(n * np.pi * a / (2 * b)) / n ** 5)
    return 4 * a * b ** 3 / 3 * (1 - 192 * b / (np.pi ** 5 * a) * series)


def ellipse(angles, a=1):
    return np.stack([a * np.cos(angles), np.sin(angles)], axis=-1)


def tube(outlines, heights, staggered=False):
    """Joins rings of (x, y) at some heights. If staggered, the odd rings are half a facet ahead."""
    rings, n = len(heights), np.shape(outlines)[-2]
    points = np.empty((rings, n, 3))
    points[..., :2], points[..., 2] = outlines, np.reshape(heights, (rings, -1))
    triangles = []
    for ring in range(rings - 1):
        for i in range(n):
            a, b = ring * n + i, ring * n + (i + 1) % n
            c, d = b + n, a + n
            is_ahead = staggered and ring % 2
            triangles += [(a, b, c), (a, c, d)] if is_ahead else [(a, b, d), (b, c, d)]
    return points.reshape(-1, 3), np.array(triangles)


def staggered_angles(rings, n):
    return 2 * np.pi / n * (np.arange(n) + np.arange(rings)[:, None] % 2 / 2)


def sides(triangles):
    return [(t[k], t[(k + 1) % 3]) for t in np.asarray(triangles).tolist() for k in range(3)]


def rim_sides(triangles):
    every = sides(triangles)
    present = set(every)
    return [(a, b) for a, b in every if (b, a) not in present]


def split_edges(mesh, fractions):
    """Puts a point on each edge (a, b) of a dict, that fraction of the way from a."""
    points, triangles = list(mesh[0]), mesh[1].tolist()
    for (a, b), fraction in fractions.items():
        points.append((1 - fraction) * points[a] + fraction * points[b])
        for t in [t for t in triangles if a in t and b in t]:
            triangles.append([len(points) - 1 if i == a else i for i in t])
            t[t.index(b)] = len(points) - 1
    return np.array(points), np.array(triangles)


def keep(mesh, chosen):
    used, triangles = np.unique(mesh[1][chosen], return_inverse=True)
    return mesh[0][used], triangles.reshape(-1, 3)


def drop_cells(mesh, origin, normal):
    """Drops the triangles whose centroids are beyond a plane, which leaves a ragged end."""
    return keep(mesh, (mesh[0][mesh[1]].mean(axis=1) - origin) @ normal < 0)


def clip(mesh, origin, normal):
    height = (mesh[0] - origin) @ normal
    cuts = {(a, b): height[a] / (height[a] - height[b])
            for a, b in sides(mesh[1]) if height[a] < 0 < height[b]}
    cuts.update({(b, a): height[b] / (height[b] - height[a])
                 for a, b in sides(mesh[1]) if height[b] < 0 < height[a]})
    return drop_cells(split_edges(mesh, cuts), origin, normal)


def extend(mesh, rim, offset):
    """Adds a flow extension that is one triangle long to some sides of the rim."""
    points, triangles = mesh
    new = {a: len(points) + k for k, (a, _) in enumerate(rim)}
    band = [t for a, b in rim for t in ((b, a, new[a]), (b, new[a], new[b]))]
    return np.vstack([points, points[list(new)] + offset]), np.vstack([triangles, band])


def cap(mesh, rim, center):
    points, triangles = mesh
    fan = [(b, a, len(points)) for a, b in rim]
    return np.vstack([points, center]), np.vstack([triangles, fan])


def prism(outline, lid, height):
    """The closed surface over a polygon in the plane z = 0, whose triangles are `lid`."""
    n = len(outline)
    points, wall = tube(outline, [0, height])
    return points, np.vstack([wall, np.flip(lid, axis=1), np.add(lid, n)])
