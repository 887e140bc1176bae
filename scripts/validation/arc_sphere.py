"""An icosphere whose points divide great circles evenly, as the paper's do."""

from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy


def along_arc(start: Any, end: Any, fraction: float) -> Any:
    angle = np.arccos(np.clip(start @ end, -1, 1))
    if angle < 1e-7:
        return start
    return (np.sin((1 - fraction) * angle) * start + np.sin(fraction * angle) * end) / np.sin(angle)


def arc_sphere(frequency: int) -> Any:
    base = pv.servermanager.Fetch(pv.StokesSphere(Frequency=1))
    faces = np.sort(vtk_to_numpy(base.GetPolys().GetConnectivityArray()).reshape(-1, 3))
    corners = vtk_to_numpy(base.GetPoints().GetData())[faces]
    mesh = base.NewInstance()
    mesh.DeepCopy(pv.servermanager.Fetch(pv.StokesSphere(Frequency=frequency)))
    for point in vtk_to_numpy(mesh.GetPoints().GetData()):
        weights = np.linalg.solve(corners.transpose(0, 2, 1), np.tile(point, (20, 1))[..., None])
        face = weights.min(axis=1).argmax()
        a, b, c = corners[face]
        _, to_b, to_c = weights[face].ravel() / weights[face].sum()
        down = to_b + to_c
        point[:] = along_arc(along_arc(a, b, down), along_arc(a, c, down), to_c / max(down, 1e-12))
    source = pv.TrivialProducer()
    source.GetClientSideObject().SetOutput(mesh)
    return source
