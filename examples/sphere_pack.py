"""The permeability of a random pack of spheres, and the flow through it."""

import numpy as np
from paraview import simple as pv

from common import Figures, column, look_from, run, show


def study(size: int = 20) -> Figures:
    """`size` is the number of spheres. They have radius 1, and fill 50% of a periodic cell."""
    pack = pv.StokesPacking(Input=pv.StokesSphere(Frequency=3), NumberOfBodies=size, Gap=0.02,
                            VolumeFraction=0.5, Region="Periodic Cell")
    cell = pv.StokesPermeability(Input=pack, TargetAccuracy=0.02)
    solved = pv.StokesSolve(Input=pack, Motion="Fixed", Periodic=1, Method="Curved", Degree=2,
                            Tolerance=1e-4, EstimateError=0)
    show(solved, "ShearStress", opacity=0.6)
    pv.Show(pv.StokesCell(Input=solved))
    show(pv.StokesStreamlines(Input=solved, NumberOfSeeds=60, Tolerance=1e-3, MaximumLength=4))
    look_from((0.5, -1, 0.5))
    porosity = float(column(cell, "Porosity", 0)[0])
    return {"permeability": float(np.trace(column(cell, "Permeability", 0).reshape(3, 3)) / 3),
            "its error estimate": float(column(cell, "ErrorEstimate", 0)[0]),
            "by Kozeny and Carman": porosity**3 / (45 * (1 - porosity)**2)}


if __name__ == "__main__":
    run(study, __doc__)
