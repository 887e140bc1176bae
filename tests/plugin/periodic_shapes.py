"""Surfaces that go on through the faces of a periodic cell."""

from math import pi, sqrt

import numpy as np

from support import polydata, producer, pv, with_arrays
from vtkmodules.vtkCommonDataModel import vtkImageData


def sheet(place, columns, rows):
    """Quadrilaterals through place(u, v), for u and v from 0 to 1."""
    places = [place(i / columns, j / rows) for j in range(rows + 1) for i in range(columns + 1)]
    corners = np.array([0, 1, columns + 2, columns + 1])
    return places, [corners + i + j * (columns + 1) for j in range(rows) for i in range(columns)]


def joined(*parts):
    places, faces = [], []
    for own_places, own_faces in parts:
        faces += [np.add(face, len(places)) for face in own_faces]
        places += own_places
    return polydata(places, faces)


def plate(height, up=True, width=1, cells=4):
    return sheet(lambda u, v: (width * u, width * v, height) if up else
                 (width * v, width * u, height), cells, cells)


def tube(radius, length=1, around=32, along=4, center=(0.5, 0.5)):
    return sheet(lambda u, v: (center[0] + radius * np.cos(2 * pi * u),
                               center[1] + radius * np.sin(2 * pi * u), length * v), around, along)


def rod(fraction, **settings):
    return joined(tube(sqrt(fraction / pi), **settings))


def contour(field, cells, origin=(0, 0, 0), level=0.0):
    """Of a field of period 1, which is positive in the solid."""
    image = vtkImageData()
    image.SetDimensions([cells + 1] * 3)
    image.SetSpacing([1 / cells] * 3)
    image.SetOrigin(origin)
    z, y, x = np.mgrid[:cells + 1, :cells + 1, :cells + 1].reshape(3, -1) / cells
    with_arrays(image.GetPointData(), {"f": field(x + origin[0], y + origin[1], z + origin[2])})
    return pv.Contour(Input=producer(image), ContourBy=["POINTS", "f"], Isosurfaces=[level])


def gyroid(x, y, z):
    x, y, z = 2 * pi * x, 2 * pi * y, 2 * pi * z
    return np.sin(x) * np.cos(y) + np.sin(y) * np.cos(z) + np.sin(z) * np.cos(x)


def balls(radius):
    """At the corners of the cell."""
    return lambda *place: radius - np.linalg.norm(place - np.round(place), axis=0)
