"""The velocity that a rotating sphere's exact traction gives, with linear and constant elements."""

from paraview import simple as pv

from common import Figures, look_from, norm, run, show


def study(size: int = 6) -> Figures:
    figures = {}
    for method, x in (("Linear", -1.2), ("Constant", 1.2)):
        case = {"Reference": "Rotating Sphere", "Center": [x, 0, 0]}
        exact = pv.StokesExactSolution(Input=pv.StokesSphere(Frequency=size, Center=[x, 0, 0]),
                                       **case)
        solved = pv.StokesForward(Input=exact, ForceDensity=["POINTS", "ExactTraction"],
                                  Meaning="Traction On Body", Method=method, Regularization=1e-4,
                                  registrationName=method)
        figures[f"{method} error at the points"] = norm(pv.StokesError(Input=solved, **case))
        between = pv.Subdivide(Input=exact, NumberofSubdivisions=2)
        show(pv.StokesError(Input=pv.StokesFlowField(Input=solved, Probe=between), **case), "Error")
    look_from((0, -1, 0.3))
    return figures


if __name__ == "__main__":
    run(study, __doc__)
