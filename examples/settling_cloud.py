"""A cloud of heavy spheres sinks faster than one alone would, and spreads out on a wall."""

from math import pi

import numpy as np
from paraview import simple as pv

from common import Figures, column, look_from, run, show, show_run


def study(size: int = 30) -> Figures:
    """`size` is the number of spheres. One alone would sink at unit speed."""
    radius = (size / 0.1) ** (1 / 3)
    cloud = pv.StokesPacking(Input=pv.StokesSphere(Frequency=2), NumberOfBodies=size, Gap=0.4,
                             VolumeFraction=0.1, Region="Ball", Center=[0, 0, 2 * radius])
    settling = pv.StokesTrajectory(Input=cloud, Motion="Free", Gravity=[0, 0, -4.5], Density=2,
                                   FluidDensity=1, Wall=1, MinimumGap=0.2, EndTime=4 * radius,
                                   NumberOfFrames=41, Tolerance=1e-4, StepTolerance=1e-3,
                                   EstimateError=0)
    pv.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    pv.GetAnimationScene().GoToLast()
    show_run(settling, contacts=True)
    side = 3 * radius
    show(pv.Plane(Origin=[-side, -side, 0], Point1=[side, -side, 0], Point2=[-side, side, 0],
                  registrationName="Wall"), opacity=0.4)
    look_from((0.3, -1, 0.4), zoom=1)
    weight = 4.5 * 4 * pi / 3
    return {"first speed": float(-column(settling, "Velocity")[:size, 2].mean()),
            "last height": float(column(settling, "Center")[-size:, 2].mean()),
            "weight on the wall": float(np.mean(column(settling, "ContactForce")[-size:, 2])
                                        / weight)}


if __name__ == "__main__":
    run(study, __doc__)
