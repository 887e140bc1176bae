"""A 3:1 spheroid that turns about its axis, on an even mesh and on one graded toward its poles."""

from paraview import simple as pv

from common import Figures, look_from, norm, run, show


def study(size: int = 10) -> Figures:
    figures = {}
    for name, grading, x in (("uniform", 0, -1.5), ("graded", 1, 1.5)):
        case = {"Reference": "Rotating Spheroid", "Center": [x, 0, 0]}
        mesh = pv.StokesEllipsoid(Frequency=size, Grading=grading, Center=[x, 0, 0])
        solved = pv.StokesForward(Input=pv.StokesExactSolution(Input=mesh, **case),
                                  ForceDensity=["POINTS", "ExactForceDensity"],
                                  registrationName=name)
        error = pv.StokesError(Input=solved, **case)
        poles = pv.Clip(Input=error, Invert=0)
        poles.ClipType.Origin, poles.ClipType.Normal = [0, 0, 2.7], [0, 0, 1]
        poles.UpdatePipeline()
        figures[f"{name} error"] = norm(error)
        figures[f"{name} largest error near a pole"] = poles.PointData["Error"].GetRange()[1]
        show(error, "Error")
    look_from((0, -1, 0.3))
    return figures


if __name__ == "__main__":
    run(study, __doc__)
