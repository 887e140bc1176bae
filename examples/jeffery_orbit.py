"""A 3:1 spheroid that tumbles in a shear, with Jeffery's period."""

from math import pi

import numpy as np
from paraview import simple as pv

from common import Figures, column, look_from, run, show_run, turned


def study(size: int = 8) -> Figures:
    period = 2 * pi * (3 + 1 / 3)
    orbit = pv.StokesTrajectory(Input=pv.StokesEllipsoid(Frequency=size, Center=[0, 0, 0.5]),
                                Motion="Free", BackgroundFlow="Linear",
                                BackgroundGradient=[0, 0, 1, 0, 0, 0, 0, 0, 0],
                                EndTime=1.1 * period, NumberOfFrames=111, EstimateError=0)
    axis = turned(column(orbit, "Orientation"), [0, 0, 1])
    angle = np.unwrap(np.arctan2(axis[:, 0], axis[:, 2]))
    show_run(orbit)
    look_from((0, -1, 0.2))
    return {"period error": float(np.interp(2 * pi, angle, column(orbit, "Time"))) / period - 1}


if __name__ == "__main__":
    run(study, __doc__)
