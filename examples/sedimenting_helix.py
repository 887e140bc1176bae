"""A helix that sinks along its axis, and so spins."""

from paraview import simple as pv

from common import Figures, column, look_from, run, show_run


def study(size: int = 10) -> Figures:
    helix = pv.StokesHelix(TubeRadius=0.12, PointsRound=size)
    sinking = pv.StokesTrajectory(Input=helix, Motion="Free", AppliedForce=[0, 0, -10], EndTime=12,
                                  NumberOfFrames=61, EstimateError=0)
    show_run(sinking)
    look_from((0, -1, 0.2), 0.7)
    return {"speed": column(sinking, "Velocity")[0, 2],
            "spin": column(sinking, "AngularVelocity")[0, 2]}


if __name__ == "__main__":
    run(study, __doc__)
