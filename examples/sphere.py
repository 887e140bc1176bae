"""A translating and a rotating sphere: the error of the loads, and of the flow round it."""

from math import pi

from paraview import simple as pv

from common import Figures, column, look_from, norm, run, show


def study(size: int = 8) -> Figures:
    sphere = pv.StokesSphere(Frequency=size)
    rotating = pv.StokesSolve(Input=sphere, Velocity=[0, 0, 0], AngularVelocity=[0, 0, 1],
                              Method="Linear", registrationName="Rotating")
    translating = pv.StokesSolve(Input=sphere, Method="Linear", registrationName="Translating")
    error = pv.StokesError(Input=pv.StokesFlowGrid(Input=translating, Width=6))
    show(error, "Error", log=True)
    show(translating)
    show(pv.StokesStreamlines(Input=translating, Frame="Body", SeedType="Line", NumberOfSeeds=20,
                              Point1=[0, -3, 0.01], Point2=[0, 3, 0.01], MaximumLength=3))
    look_from((0, 0, 1))
    return {"drag error": -column(translating, "Force")[0, 0] / (6 * pi) - 1,
            "torque error": -column(rotating, "Torque")[0, 2] / (8 * pi) - 1,
            "largest velocity error": norm(error, "MaxError")}


if __name__ == "__main__":
    run(study, __doc__)
