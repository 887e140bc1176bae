"""A bacterium whose helical tail turns against its head, and which circles over a wall."""

import numpy as np
from paraview import simple as pv

from common import Figures, column, head_and_tail, look_from, run, show, show_run, turned


def study(size: int = 24) -> Figures:
    """`size` is the number of turns of the tail."""
    bodies = head_and_tail()
    swim = pv.StokesTrajectory(Input=bodies, Wall=1, WallOrigin=[0, -0.75, 0], WallNormal=[0, 1, 0],
                               EndTime=size, NumberOfFrames=4 * size + 1, Tolerance=1e-4,
                               StepTolerance=1e-3, EstimateError=0)
    show_run(swim)
    show(pv.Plane(Origin=[-3, -0.75, -3], Point1=[-3, -0.75, 3], Point2=[3, -0.75, -3],
                  registrationName="Wall"), opacity=0.4)
    look_from((0.3, 0.8, 1))
    heading = turned(column(swim, "Orientation")[::2], [0, 0, -1])
    path = column(swim, "Center")[::8]
    angle = np.unwrap(np.arctan2(-heading[:, 0], -heading[:, 2]))
    return {"speed": float(np.linalg.norm(np.diff(path, axis=0), axis=1).mean()),
            "turn in degrees": float(np.degrees(angle[-1]))}


if __name__ == "__main__":
    run(study, __doc__)
