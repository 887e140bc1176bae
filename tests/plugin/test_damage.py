"""A known solid goes through random damage and packaging. STOKESLET_DRAWS sets how many times."""

import os
import re

import numpy as np
import pytest
from vtkmodules.vtkFiltersCore import vtkStripper

from support import fetch, grid, multiblock, points, producer, pv, table, triangles

TRIANGLE, POLYGON, QUAD, TETRAHEDRON = 5, 7, 9, 10
DEFECTS = "has a hole at|crosses itself at"


def faces_of(source):
    return points(source), [list(face) for face in triangles(source)]


def rotation(random):
    return np.linalg.qr(random.normal(size=(3, 3)))[0]


def sphere(random):
    return faces_of(pv.StokesSphere(Frequency=int(random.integers(3, 7))))


def cube(random):
    """Of quads."""
    cells = int(random.integers(3, 7))
    outline = fetch(pv.ExtractSurface(Input=pv.Wavelet(WholeExtent=[0, cells] * 3)))
    x = np.array([outline.GetPoint(i) for i in range(outline.GetNumberOfPoints())]) / cells - 0.5
    return x, [[outline.GetCell(k).GetPointId(i) for i in range(4)]
               for k in range(outline.GetNumberOfCells())]


SOLIDS = [(sphere, 6 * np.pi), (cube, 12.717)]


def joined(x, faces, more_x, more_faces):
    return np.vstack([x, more_x]), faces + [[i + len(x) for i in face] for face in more_faces]


def holes(random, x, faces, _):
    gone = set(random.choice(len(faces), random.integers(1, 4)))
    return x, [face for k, face in enumerate(faces) if k not in gone]


def junctions(random, x, faces, _):
    for k in set(random.choice(len(faces), 4)):
        a, b, *rest = faces[k]
        x = np.vstack([x, x[a] + random.uniform(0.2, 0.8) * (x[b] - x[a])])
        faces = [*faces[:k], [len(x) - 1, b, *rest], *faces[k + 1:], [a, len(x) - 1, rest[-1]]]
    return x, faces


def repeats(random, x, faces, _):
    return x, faces + [faces[k] for k in random.choice(len(faces), 9)]


def copy(random, x, faces, solid):
    """The same solid again, meshed in its own way."""
    more_x, more_faces = solid(random)
    return joined(x, faces, more_x @ rotation(random) if solid is sphere else more_x, more_faces)


def flips(random, x, faces, _):
    return x, [face[::random.choice([-1, 1])] for face in faces]


def soup(random, x, faces, _):
    starts = np.cumsum([0] + [len(face) for face in faces])
    x = x[np.concatenate(faces)]
    return (x + random.choice([0, 1e-7]) * random.normal(size=x.shape),
            [list(range(*ends)) for ends in zip(starts, starts[1:])])


def surface_cells(faces):
    return [({3: TRIANGLE, 4: QUAD}.get(len(face), POLYGON), face) for face in faces]


def as_cells(random, x, faces, center):
    return producer(grid(x, surface_cells(faces)))


def as_strips(random, x, faces, center):
    stripper = vtkStripper()
    stripper.SetInputData(fetch(pv.Triangulate(Input=pv.ExtractSurface(
        Input=as_cells(random, x, faces, center)))))
    stripper.Update()
    return producer(stripper.GetOutput())


def as_blocks(random, x, faces, center):
    directions = random.normal(size=(random.integers(2, 6), 3))
    block = [np.argmax(directions @ (x[face].mean(0) - center)) for face in faces]
    return multiblock(**{f"patch {b}": grid(x, surface_cells(
        face for face, own in zip(faces, block) if own == b)) for b in set(block)})


def as_volume(random, x, faces, center):
    return producer(grid(np.vstack([x, center.astype(x.dtype)]), [
        (TETRAHEDRON, [face[0], face[k - 1], face[k], len(x)])
        for face in faces for k in range(2, len(face))]))


def draw(seed):
    """The damaged solid, its true drag, and what was done to it."""
    random = np.random.default_rng(seed)
    solid, drag = SOLIDS[random.integers(len(SOLIDS))]
    package = random.choice([as_cells, as_strips, as_blocks, as_volume])
    # A hole in a volume would be a shaft to its centre, and so another solid.
    steps = [repeats, flips] if package is as_volume else [holes, junctions, repeats, copy, flips]
    steps = [step for step in steps + [soup] * (package is not as_volume) if random.random() < 0.4]
    x, faces = solid(random)
    for step in steps:
        x, faces = step(random, x, faces, solid)
    scale = 10 ** random.uniform(-6, 3)
    center = scale * random.normal(size=3)
    x = (scale * x @ rotation(random) + center).astype(random.choice([np.float32, np.float64]))
    story = [seed, str(x.dtype), *(part.__name__ for part in (solid, *steps, package))]
    return package(random, x, faces, center), scale * drag, story


# The estimate of a refined mesh is sharp, so it may be slightly below the error.
@pytest.mark.parametrize("target, factor", [({"TargetAccuracy": 0}, 1), ({}, 1.5)])
def test_the_drag_is_within_its_estimate_or_the_defect_is_named(messages, target, factor):
    draws = int(os.environ.get("STOKESLET_DRAWS", 100))
    missed, excused = [], []
    for seed in range(draws):
        source, drag, story = draw(seed)
        body = table(pv.StokesSolve(Input=source, **target))
        said = messages.take()
        right = (len(body.get("Force", [])) == 1 and body["Volume"][0] > 0
                 and np.linalg.norm(body["Force"][0] + [drag, 0, 0])
                 <= factor * body["ForceError"][0])
        if not right:
            (excused if re.search(DEFECTS, said) else missed).append(story)
            print(story, body.get("Force", 0) / drag, body.get("ForceError", 0) / drag, said)
        for _, made in sorted(pv.GetSources().items(), key=lambda item: -int(item[0][1])):
            pv.Delete(made)
    print(f"{draws} draws, {len(excused)} with a message in place of the drag")
    assert not missed
    assert len(excused) < 0.1 * draws
