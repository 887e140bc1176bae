"""Prints the numbers of several pipelines as JSON, on however many ranks it runs.

A Programmable Filter replaces built-in names here, such as sum and max.
"""

import json
import sys
import tempfile

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

from support import ROOT, partitioned


def column(proxy, name, port=1):
    return vtk_to_numpy(pv.servermanager.Fetch(proxy, idx=port).GetColumnByName(name)).tolist()


def pieces(proxy):
    proxy.UpdatePipeline()
    return list(pv.FetchData(proxy).values())


def by_place(proxy, name):
    """The same list however the points are divided, and whichever are there twice."""
    rows = np.vstack([np.column_stack([vtk_to_numpy(piece.GetPoints().GetData()),
                                       vtk_to_numpy(piece.GetPointData().GetArray(name))])
                      for piece in pieces(proxy) if piece.GetNumberOfPoints()])
    return rows[np.unique(rows[:, :3].round(5), axis=0, return_index=True)[1], 3:].tolist()


def spread(source):
    # ParaView 5.12 renamed it.
    ghosts = getattr(pv, "GhostCells", None) or pv.GhostCellsGenerator
    return ghosts(Input=partitioned(source), BuildIfRequired=0)


def solve(**properties):
    """The mesh as it is given, so that the numbers do not depend on where refinement stops."""
    return pv.StokesSolve(TargetAccuracy=0, **properties)


def numbers_of(surfaces, **motion):
    solved = solve(Input=surfaces, **motion)
    plane = pv.Plane(Origin=[-2, -2, 0.3], Point1=[2, -2, 0.3], Point2=[-2, 2, 0.4], XResolution=9,
                     YResolution=8)
    error = pv.StokesError(Input=pv.StokesFlowField(Input=solved, Probe=spread(plane)))
    flux = pv.StokesFlux(Input=solved, Probe=spread(pv.Sphere(Radius=0.5, Center=[0, 2, 0])))
    seeds = pv.StokesSphere(Frequency=2, Radius=9)
    lines = pv.StokesStreamlinesFromSeeds(Input=solved, Seeds=seeds, MaximumLength=1)
    run = pv.StokesTrajectory(Input=surfaces, Motion="Free", AppliedForce=[0, 0, -20], Wall=1,
                              WallOrigin=[0, 0, -3], EndTime=0.1, NumberOfFrames=2, EstimateError=0,
                              Tolerance=1e-8, StepTolerance=1e-7)
    lengths = pv.IntegrateVariables(Input=lines)
    return {
        **{name: column(solved, name) for name in ("Force", "Power", "ErrorEstimate")},
        "traction": by_place(solved, "Traction"),
        "field": by_place(error, "Velocity"),
        "pressure": by_place(error, "Pressure"),
        "grid": by_place(pv.StokesFlowGrid(Input=solved, Resolution=8, Width=7), "Velocity"),
        "norms": [pieces(error)[0].GetFieldData().GetArray(name).GetValue(0)
                  for name in ("L2Error", "MaxError")],
        "forward": by_place(pv.StokesForward(Input=spread(solved),
                                             ForceDensity=["POINTS", "ForceDensity"]), "Velocity"),
        "flux": column(flux, "AbsoluteFlux"),
        "lines": pv.servermanager.Fetch(lengths).GetPointData().GetArray("Speed").GetValue(0),
        "matrix": column(pv.StokesResistance(Input=surfaces, EstimateError=0), "Ux0"),
        "path": column(run, "Velocity")}, lines, solved


def blanked_image():
    """Each rank blanks the cells of its own piece that lie outside a cube of side 4."""
    return pv.ProgrammableFilter(Input=pv.Wavelet(WholeExtent=[-4, 4] * 3), Script="""
import numpy as np
centers = [np.mean(np.reshape(output.GetCell(k).GetBounds(), (3, 2)), 1)
           for k in range(output.GetNumberOfCells())]
output.CellData.append(np.where(np.abs(centers).max(1) < 2, 0, 32).astype(np.uint8), "vtkGhostType")
""")


sphere = pv.StokesSphere(Frequency=5)
swimmer = pv.StokesBody(Input=pv.StokesSquirmer(Input=spread(sphere)), Motion="Free",
                        SurfaceVelocity=["POINTS", "Slip"])
other = pv.StokesSphere(Frequency=3, Center=[3, 0, 0])
found = {}
found["ghosts"], _, _ = numbers_of(spread(pv.StokesSphere(Frequency=10)))
found["file"], lines, solved = numbers_of(pv.OpenDataFile(str(ROOT / "sample_data/sphere.vtp")))
found["two"], _, _ = numbers_of([swimmer, other], Velocity=[1, 0, 0])
blocks = pv.GroupDatasets(Input=[spread(sphere), other])
found["others"] = {
    "blocks": column(solve(Input=blocks), "Force"),
    "refined": column(pv.StokesSolve(Input=pv.Box(), TargetAccuracy=0.02, Tolerance=1e-6), "Force"),
    "by default": column(pv.StokesSolve(Input=[spread(sphere), other]), "Force"),
    "run by default": column(pv.StokesTrajectory(
        Input=other, AppliedForce=[0, 0, -20], Wall=1, WallOrigin=[0, 0, -2], EndTime=1,
        NumberOfFrames=2), "Center"),
    "curved": column(pv.StokesSolve(Input=spread(other), Method="Curved", Degree=2), "Force"),
    "curved flow": by_place(pv.StokesFlowGrid(Input=pv.StokesSolve(
        Input=sphere, TargetAccuracy=1e-4), Resolution=8, Width=7), "Velocity"),
    "channel": column(solve(Input=pv.StokesChannel(Input=spread(pv.StokesDuct(
        Length=30, EdgeLength=2))), Tolerance=1e-8), "FlowRate", 2),
    "remeshed": column(solve(Input=pv.StokesRemesh(Input=other, EdgeLength=0.4)), "Area"),
    "once": [int(np.sum([piece.GetNumberOfCells() for piece in pieces(proxy)]))
             for proxy in (sphere, solved, lines, pv.StokesLoadArrows(Input=solved))],
    "exact": by_place(pv.StokesExactSolution(Input=spread(sphere)), "ExactTraction"),
    "seeds": by_place(pv.StokesStreamlines(Input=spread(solved), MaximumLength=1e-2), "Velocity"),
    "table": column(pv.StokesConvergence(Frequencies=[2, 3]), "Error", 0)}
cloud = {"Input": pv.StokesPacking(Input=pv.StokesSphere(Frequency=1), NumberOfBodies=13, Gap=0.4,
                                   VolumeFraction=0.15, Center=[0, 0, 5]),
         "Motion": "Free", "AppliedForce": [0, 0, -20], "Wall": 1, "Tolerance": 1e-8}
falling = solve(**cloud)
with tempfile.TemporaryDirectory() as folder:
    fall = pv.StokesTrajectory(**cloud, MinimumGap=0.33, EndTime=0.5, NumberOfFrames=2,
                               StepTolerance=1e-3, EstimateError=0, RunFile=folder + "/run")
    fall.UpdatePipeline()
    fall.EndTime, fall.NumberOfFrames = 1, 3
    found["falling"] = {"Velocity": column(falling, "Velocity"),
                        "traction": by_place(falling, "Traction"),
                        "ErrorEstimate": column(falling, "ErrorEstimate"),
                        "in contact": column(fall, "ContactForce")}
rod = pv.Cylinder(Resolution=24, Radius=0.3, Height=1, Capping=0)
ball = pv.StokesSphere(Frequency=4, Radius=0.3, Center=[0.9, 0.4, 0.1])
cell = {"Input": [rod, ball], "CellLengths": [1.8, 1, 1], "Tolerance": 1e-8}
porous = solve(**cell, Periodic=1, Motion="Fixed", Drive="Pressure Gradient")
found["periodic"] = {
    "Force": column(porous, "Force"),
    "grid": by_place(pv.StokesFlowGrid(Input=porous, Resolution=20, Width=3, Tolerance=1e-8),
                     "Velocity"),
    "Permeability": column(pv.StokesPermeability(**cell, EstimateError=0), "Permeability", 0)}
pack = pv.StokesPacking(Input=pv.StokesSphere(Frequency=2), NumberOfBodies=14, VolumeFraction=0.2,
                        Region="Periodic Cell")
found["pack"] = {
    "Force": column(solve(Input=pack, Periodic=1, Motion="Fixed", Tolerance=1e-8,
                          Drive="Pressure Gradient"), "Force"),
    "Permeability": column(pv.StokesPermeability(Input=pack, Tolerance=1e-8, TargetAccuracy=0),
                           "Permeability", 0)}
report = pieces(solved[1])[0].GetFieldData()
shares = {"lines": [piece.GetNumberOfCells() for piece in pieces(lines)],
          **{name: report.GetArray(name).GetValue(0) for name in ("Ranks", "Threads", "Bytes")}}
found["others"]["blanked"] = column(solve(Input=blanked_image()), "Area")
print(json.dumps({"numbers": found, "shares": shares}), file=sys.__stdout__)
