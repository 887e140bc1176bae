"""A bacterium swims into a wall, is turned by the contact, and goes on along it."""

from math import pi

import numpy as np
from paraview import simple as pv

from common import Figures, column, head_and_tail, look_from, run, show, show_run, turned


def study(size: int = 40) -> Figures:
    """`size` is the number of turns of the tail."""
    bodies = head_and_tail()
    # It heads along −z, and so comes to this wall at 30 degrees.
    normal = np.array([0, np.cos(pi / 6), np.sin(pi / 6)])
    foot = -0.75 * normal
    swim = pv.StokesTrajectory(Input=bodies, Wall=1, WallOrigin=list(foot), WallNormal=list(normal),
                               MinimumGap=0.2, EndTime=size, NumberOfFrames=4 * size + 1,
                               Tolerance=1e-4, StepTolerance=1e-3, EstimateError=0)
    show_run(swim, contacts=True)
    across, along = np.array([3, 0, 0]), np.cross(normal, [3, 0, 0])
    show(pv.Plane(Origin=list(foot - across - along), Point1=list(foot + across - along),
                  Point2=list(foot - across + along), registrationName="Wall"), opacity=0.4)
    look_from((1, 0.4, 0.3), zoom=1.2)
    heading = turned(column(swim, "Orientation")[::2], [0, 0, -1])
    return {"last angle to the wall": float(np.degrees(np.arcsin(-heading[-1] @ normal))),
            "largest contact force": float((column(swim, "ContactForce") @ normal).max())}


if __name__ == "__main__":
    run(study, __doc__)
