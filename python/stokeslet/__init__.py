"""Stokes flow around triangulated surfaces.

    import stokeslet
    cell = stokeslet.Body.read("cell.stl", velocity=(0, 0, 1e-5))
    flow = stokeslet.solve([cell], viscosity=1e-3, target_accuracy=1e-3)
    flow.force, flow.error_estimate, flow.velocity_at([0, 0, 1e-5])

Settings and results have the names that they have in ParaView, in snake case.
"""

from . import _core
from .body import Body, Channel, Stroke
from .errors import InputError, SolveError, StokesWarning
from .flow import Flow, Ports, Streamlines, load
from .mesh import Mesh
from .runs import Trajectory
from .shapes import box, copies, duct, ellipsoid, helix, packing, pipe, remesh, sphere, squirmer
from .solves import (Permeability, Resistance, SetUp, forward, permeability, resistance, solve,
                     trajectory)
from .tables import Row, Table

__version__ = _core.version
__all__ = [
    "Body", "Channel", "Flow", "InputError", "Mesh", "Permeability", "Ports", "Resistance", "Row",
    "SetUp", "SolveError", "StokesWarning", "Streamlines", "Stroke", "Table", "Trajectory", "box",
    "copies", "duct", "ellipsoid", "forward", "helix", "load", "packing", "permeability", "pipe",
    "remesh", "resistance", "solve", "sphere", "squirmer", "trajectory",
]
