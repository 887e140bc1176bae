"""Bodies in time."""

from __future__ import annotations

import os
from typing import Any
from xml.etree.ElementTree import Element, ElementTree, SubElement

import numpy as np

from . import _core
from ._arrays import Array, Path, path_text
from ._calls import calling
from ._replacing import replacing
from .errors import InputError
from .flow import Flow, flow_of
from .mesh import Mesh
from .tables import Table


class Trajectory(Table):
    """Each attribute has an axis of frames and then one of bodies: `center`, `orientation` (a
    quaternion: w, x, y, z), `position_error`, `contact_force`, and the rest of a `Flow`'s.
    `time` has only the first. `contacts` has a row for each contact in each frame.

    `columns` and `rows()` have a row for each body in each frame.
    """

    _shown = ("time", "body_id", "name", "center", "velocity", "angular_velocity", "error_estimate")
    time: Array
    center: Array
    orientation: Array

    def __init__(self, history: _core.TableData, contacts: _core.TableData, inputs: list[Mesh],
                 kept: _core.Kept, threads: int | None) -> None:
        super().__init__(history)
        self.time = self.columns["time"][self.columns["body_id"] == 0]
        self.contacts = Table(contacts)
        self.threads = threads
        self._inputs = inputs
        self._frames: _core.Kept | list[Flow] = kept

    def __getattr__(self, name: str) -> Any:
        value = super().__getattr__(name)
        if name not in self.columns:
            return value
        return value.reshape(len(self.time), -1, *value.shape[1:])

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_frames": [self.frame(k) for k in range(len(self.time))]}

    def frame(self, number: int) -> Flow:
        """The flow at one of the times. In a large run it is solved again, to spare memory."""
        frames = len(self.time)
        if not (isinstance(number, (int, np.integer)) and -frames <= number < frames):
            raise InputError(f"There is no frame {number}. Give one from 0 to {frames - 1}.")
        if isinstance(self._frames, list):
            return self._frames[number]
        solved = calling(_core.frame, self._frames, self.threads)(int(number) % frames)
        return flow_of(solved, self._inputs, self.threads)

    def save(self, path: Path) -> None:
        """As a .pvd file that ParaView plays, with a solved surface for each frame beside it."""
        stem, suffix = os.path.splitext(path_text(path))
        if suffix.lower() != ".pvd":
            raise InputError(f"{stem + suffix}: A trajectory is a series. Name a .pvd file.")
        files = [f"{stem}_{k:04}.vtp" for k in range(len(self.time))]
        root = Element("VTKFile", type="Collection", version="0.1")
        collection = SubElement(root, "Collection")
        with replacing([*files, stem + suffix]) as (*frames, series):
            for number, (time, file) in enumerate(zip(self.time, frames)):
                self.frame(number).save(file)
                SubElement(collection, "DataSet", timestep=repr(float(time)),
                           file=os.path.basename(file))
            ElementTree(root).write(series, encoding="utf-8", xml_declaration=True)
