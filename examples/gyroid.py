"""Flow through a gyroid, which is a contour of a periodic field and has no ends."""

from math import pi

from paraview import simple as pv

from common import Figures, column, look_from, run, show


def study(size: int = 20) -> Figures:
    """`size` is the number of steps in which the field is sampled along one period of 1."""
    # The grid has points at both ends of the period, so the contour matches on opposite faces.
    grid = pv.Wavelet(WholeExtent=[0, size] * 3, registrationName="Grid")
    x, y, z = (f"(coords{axis} * {2 * pi / size})" for axis in "XYZ")
    field = pv.Calculator(Input=grid, ResultArrayName="Solid",
                          Function=f"sin{x} * cos{y} + sin{y} * cos{z} + sin{z} * cos{x}")
    wall = pv.Transform(Input=pv.Contour(Input=field, ContourBy="Solid", Isosurfaces=[0.01]))
    wall.Transform.Scale = [1 / size] * 3
    cell = pv.StokesPermeability(Input=wall)
    solved = pv.StokesSolve(Input=wall, Motion="Fixed", Periodic=1, Drive="Pressure Gradient")
    show(pv.StokesTile(Input=solved, Counts=[2, 2, 1]), "ShearStress")
    pv.Show(pv.StokesCell(Input=solved))
    look_from((0.5, -1, 0.8))
    return {"permeability": float(column(cell, "Permeability", 0)[0, 0]),
            "its error estimate": float(column(cell, "ErrorEstimate", 0)[0]),
            "porosity": float(column(cell, "Porosity", 0)[0])}


if __name__ == "__main__":
    run(study, __doc__)
