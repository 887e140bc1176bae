"""The array fails on the second rank alone, and is then mended for the same filters."""

from support import partitioned, pv

sphere = partitioned(pv.StokesSphere(Frequency=6))
ranked = pv.ProgrammableFilter(Input=sphere, Script="""
import numpy as np
from vtkmodules.vtkParallelCore import vtkMultiProcessController
rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
output.PointData.append(np.full(output.GetNumberOfPoints(), float(rank)), "Rank")
""")
marked = pv.Calculator(Input=ranked, ResultArrayName="v", ReplaceInvalidResults=0,
                       Function="iHat / (1 - Rank)")
solved = pv.StokesSolve(Input=marked, Motion="From Array", SurfaceVelocity=["POINTS", "v"])
error = pv.StokesError(Input=marked, VelocityArray=["POINTS", "v"])
for function in (marked.Function, "iHat"):
    marked.Function = function
    for proxy in (solved, error):
        proxy.UpdatePipeline()
        print("has points:", proxy.GetDataInformation().GetNumberOfPoints() > 0)
