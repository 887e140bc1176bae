"""A cube held in a square duct: the force on it, and the leak through its front face."""

from paraview import simple as pv

from common import Figures, column, look_from, run, show


def study(size: int = 10) -> Figures:
    cube = pv.StokesBox(Lengths=[0.5, 0.5, 0.5], EdgeLength=0.5 / size)
    walls = pv.StokesDuct()
    solved = pv.StokesSolve(Input=[cube, walls], Motion="Fixed", BackgroundFlow="Duct",
                            Method="Linear", Regularization=1e-4)
    front = pv.Plane(Origin=[-0.25, -0.25, -0.25], Point1=[-0.25, 0.25, -0.25],
                     Point2=[-0.25, -0.25, 0.25], XResolution=20, YResolution=20)
    flux = pv.StokesFlux(Input=solved, Probe=front, Tolerance=1e-4)
    middle = pv.Plane(Origin=[-2.5, -1, 0], Point1=[2.5, -1, 0], Point2=[-2.5, 1, 0],
                      XResolution=200, YResolution=80)
    show(pv.StokesFlowField(Input=solved, Probe=middle, Tolerance=1e-4), "Speed")
    show(cube)
    show(walls, opacity=0.15)
    look_from((-0.4, -0.8, 0.85))
    return {"force": column(solved, "Force")[0, 0], "leak": column(flux, "Leak")[0]}


if __name__ == "__main__":
    run(study, __doc__)
