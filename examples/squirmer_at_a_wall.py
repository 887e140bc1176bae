"""A squirmer that swims toward a wall at 20 degrees, turns, and leaves it."""

from math import cos, radians, sin

import numpy as np
from paraview import simple as pv

from common import Figures, column, look_from, run, show, show_run, turned


def study(size: int = 5) -> Figures:
    heading = [cos(radians(20)), 0, -sin(radians(20))]
    swimmer = pv.StokesSquirmer(Input=pv.StokesSphere(Frequency=size, Center=[0, 0, 2.5]),
                                Axis=heading)
    swim = pv.StokesTrajectory(Input=swimmer, Motion="Free", SurfaceVelocity=["POINTS", "Slip"],
                               Wall=1, EndTime=20, NumberOfFrames=41, StepTolerance=1e-4,
                               EstimateError=0)
    show_run(swim)
    show(pv.Plane(Origin=[-2, -3, 0], Point1=[20, -3, 0], Point2=[-2, 3, 0],
                  registrationName="Wall"), opacity=0.4)
    look_from((0, -1, 0.3))
    rise = turned(column(swim, "Orientation"), heading)[-1, 2]
    return {"nearest gap": column(swim, "Center")[:, 2].min() - 1,
            "last angle": float(np.degrees(np.arcsin(rise)))}


if __name__ == "__main__":
    run(study, __doc__)
