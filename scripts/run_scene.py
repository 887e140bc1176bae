"""What scripts/run does inside ParaView."""

import argparse
import os
import sys
from typing import Any

from paraview import simple as pv

import run_options


def open_surface(options: argparse.Namespace) -> Any:
    if options.mesh is None:
        return pv.StokesHelix(Radius=1, Pitch=2.5, Turns=1.5, TubeRadius=0.3, PointsRound=16)
    try:
        reader = pv.OpenDataFile(str(options.mesh))
    except RuntimeError:
        reader = None
    if reader is None:
        sys.exit(f"ParaView has no reader for {options.mesh}. Convert it to STL, OBJ, PLY or VTP.")
    return reader


def print_loads(table: Any) -> None:
    for row in range(table.GetNumberOfRows()):
        print(f"Body {row}")
        for name in ("Force", "Torque"):
            vector = table.GetColumnByName(name).GetTuple(row)
            print(f"  {name:7}" + "".join(f"{value:14.6g}" for value in vector))
        extrapolated = table.GetColumnByName("Extrapolated")
        print(f"  Estimated error {table.GetColumnByName('ErrorEstimate').GetValue(row):.2%}, on "
              f"{table.GetFieldData().GetArray('Triangles').GetValue(0):.0f} triangles"
              + (", extrapolated" if extrapolated and extrapolated.GetValue(row) else ""))


def color(source: Any, array: str, preset: str, corner: str) -> Any:
    """Colours by an array, over the range that holds most of its values."""
    view = pv.GetActiveViewOrCreate("RenderView")
    display = pv.Show(source, view)
    pv.ColorBy(display, ("POINTS", array))
    colors = pv.GetColorTransferFunction(array)
    colors.ApplyPreset(preset, True)
    values = pv.servermanager.Fetch(source).GetPointData().GetArray(array)
    sizes = sorted(sum(x * x for x in values.GetTuple(i)) ** 0.5
                   for i in range(values.GetNumberOfTuples()))
    if sizes and sizes[-1] > 0:
        colors.RescaleTransferFunction(0, sizes[int(0.98 * len(sizes))] or sizes[-1])
    display.SetScalarBarVisibility(view, True)
    bar = pv.GetScalarBar(colors, view)
    bar.WindowLocation = corner
    bar.ComponentTitle = ""
    bar.RangeLabelFormat = "%.3g"
    return display


def show(solved: Any, velocity: list[float]) -> None:
    """The traction, and the streamlines that the body sees, from across its motion."""
    bounds = solved.GetDataInformation().GetBounds()
    center = [(bounds[2 * k] + bounds[2 * k + 1]) / 2 for k in range(3)]
    size = sum((bounds[2 * k + 1] - bounds[2 * k]) ** 2 for k in range(3)) ** 0.5
    lines = pv.StokesStreamlines(Input=solved, Frame="Body" if any(velocity) else "Lab",
                                 NumberOfSeeds=70, Radius=0.4 * size, MaximumLength=0.9 * size,
                                 Tolerance=1e-4)
    color(solved, "Traction", "Black-Body Radiation", "Lower Right Corner").Specular = 0.3
    color(lines, "Speed", "Blues", "Upper Right Corner").LineWidth = 1.5
    view = pv.Render()
    upright = abs(velocity[2]) > max(abs(velocity[0]), abs(velocity[1]))
    toward = (1, -0.3, 0.2) if abs(velocity[1]) > abs(velocity[0]) or upright else (0.3, -1, 0.25)
    view.CameraFocalPoint = center
    view.CameraPosition = [c + 1.9 * size * d for c, d in zip(center, toward)]
    view.CameraViewUp = [0, 0, 1]
    view.CenterOfRotation = center
    pv.SetActiveSource(solved)
    pv.Render()


def main() -> None:
    options = run_options.parse(os.environ.get("STOKESLET_ARGUMENTS", "").splitlines())
    solved = pv.StokesSolve(Input=open_surface(options), Velocity=options.velocity,
                            AngularVelocity=options.angular_velocity, Viscosity=options.viscosity,
                            TargetAccuracy=options.accuracy)
    table = pv.servermanager.Fetch(solved, idx=1)
    if table.GetNumberOfRows() == 0:
        if options.gui:
            return
        sys.exit("The solve failed, for the reason above.")
    print_loads(table)
    if options.gui:
        show(solved, options.velocity)
        return
    name = options.mesh.stem if options.mesh else "helix"
    surface, picture = (options.output / f"{name}_solved.{kind}" for kind in ("vtp", "png"))
    try:
        options.output.mkdir(parents=True, exist_ok=True)
        surface.touch()
    except OSError as error:
        sys.exit(f"Cannot write {surface}: {error.strerror}. Choose another folder with --output.")
    pv.SaveData(str(surface), solved, DataMode="Binary")
    pv.GetActiveViewOrCreate("RenderView").ViewSize = [1200, 750]
    show(solved, options.velocity)
    pv.SaveScreenshot(str(picture), pv.GetActiveView())
    print(f"Wrote {surface} and {picture}")


main()
