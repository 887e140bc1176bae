"""A squirmer: its speed and power, and the error just off its surface against Gauss quadrature."""

from math import pi

from paraview import simple as pv

from common import Figures, column, look_from, norm, run, show


def study(size: int = 10) -> Figures:
    swimmer = pv.StokesSquirmer(Input=pv.StokesSphere(Frequency=size))
    ring = pv.Transform(Input=pv.Disk(InnerRadius=1, OuterRadius=1.05, RadialResolution=20,
                                      CircumferentialResolution=720))
    ring.Transform.Rotate = [90, 0, 0]
    figures = {}
    for method in ("Quadrature", "Linear"):
        solved = pv.StokesSolve(Input=swimmer, Motion="Free", SurfaceVelocity=["POINTS", "Slip"],
                                Method=method, Regularization=1e-4, EstimateError=0,
                                registrationName=method)
        error = pv.StokesError(Input=pv.StokesFlowField(Input=solved, Probe=ring),
                               Reference="Squirmer")
        figures[f"{method} speed"] = column(solved, "Velocity")[0, 2]
        figures[f"{method} near-field error"] = norm(error)
    figures["power error"] = column(solved, "Power")[0] / (12 * pi) - 1
    show(solved, "Traction")
    show(pv.StokesStreamlines(Input=solved, SeedType="Line", NumberOfSeeds=24, MaximumLength=3,
                              Point1=[-2.5, 0, 0], Point2=[2.5, 0, 0]), "Speed")
    look_from((0, -1, 0))
    return figures


if __name__ == "__main__":
    run(study, __doc__)
