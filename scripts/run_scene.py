"""What scripts/run does inside ParaView."""

import argparse
import os
import sys
from typing import Any

from paraview import simple as pv

import run_options


def open_surface(options: argparse.Namespace) -> Any:
    if options.mesh is None and options.channel:
        return pv.StokesPipe()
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


def print_ports(table: Any) -> None:
    print(f"Port{'Flow rate':>14}{'Pressure':>14}{'Error':>9}  Centre")
    for row in range(table.GetNumberOfRows()):
        rate, pressure, error = (table.GetColumnByName(name).GetValue(row)
                                 for name in ("FlowRate", "Pressure", "ErrorEstimate"))
        center = ", ".join(f"{x:.4g}" for x in table.GetColumnByName("Center").GetTuple(row))
        print(f"{row:4}{rate:14.6g}{pressure:14.6g}{error:9.2%}  {center}")


def color(source: Any, array: str, preset: str, corner: str, view: Any = None) -> Any:
    """Colours by an array, over the range that holds most of its values."""
    view = view or pv.GetActiveViewOrCreate("RenderView")
    display = pv.Show(source, view)
    pv.ColorBy(display, ("POINTS", array))
    colors = pv.GetColorTransferFunction(array)
    colors.ApplyPreset(preset, True)
    values = pv.servermanager.Fetch(source).GetPointData().GetArray(array)
    sizes = sorted(sum(x * x for x in values.GetTuple(i)) ** 0.5
                   for i in range(values.GetNumberOfTuples()))
    if array == "Pressure":
        colors.RescaleTransferFunction(*values.GetRange())
    elif sizes and sizes[-1] > 0:
        colors.RescaleTransferFunction(0, sizes[int(0.98 * len(sizes))] or sizes[-1])
    display.SetScalarBarVisibility(view, True)
    bar = pv.GetScalarBar(colors, view)
    bar.WindowLocation = corner
    bar.ComponentTitle = ""
    bar.RangeLabelFormat = "%.3g"
    return display


def show(solved: Any, velocity: tuple[float, ...]) -> None:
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


def show_channel(solved: Any, fills_window: bool) -> None:
    """The wall shear, the pressure, a slice and streamlines, seen down the shortest side."""
    bounds = solved.GetDataInformation().GetBounds()
    lengths = [float(bounds[2 * k + 1] - bounds[2 * k]) for k in range(3)]
    short, middle, _ = sorted((2, 1, 0), key=lambda k: round(5 * lengths[k] / max(lengths)))
    toward, up = ([float(k == axis) for k in range(3)] for axis in (short, middle))
    plane = pv.StokesFlowGrid(Input=solved, Normal=toward, Resolution=300, Tolerance=1e-4)
    lines = pv.StokesStreamlines(Input=solved, Tolerance=1e-4)
    pictures = ((solved, "ShearStress", "Black-Body Radiation"),
                (solved, "Pressure", "Cool to Warm"),
                *((source, "Speed", "Viridis (matplotlib)") for source in (plane, lines)))
    layout = pv.CreateLayout("Channel")
    top = layout.SplitVertical(0, 0.5)
    lefts = [layout.SplitHorizontal(row, 0.5) for row in (top, top + 1)]
    cells = [left + k for left in lefts for k in (0, 1)]
    views = [pv.CreateRenderView(CameraFocalPoint=[0, 0, 0], CameraPosition=toward, CameraViewUp=up,
                                 OrientationAxesVisibility=0) for _ in cells]
    for cell, view in zip(cells, views):
        layout.AssignView(cell, view)
    if not fills_window:
        layout.SetSize(1400, 900)
    for view, (source, array, preset) in zip(views, pictures):
        if source is not solved:
            pv.Show(solved, view, Opacity=0.15, ColorArrayName=["POINTS", ""])
        color(source, array, preset, "Lower Right Corner", view).Representation = "Surface"
        pv.Render(view)
        view.ResetCamera(*bounds, True)
        view.CameraViewAngle *= 1.4
    pv.SetActiveSource(solved)


def solve(options: argparse.Namespace) -> Any:
    surface = open_surface(options)
    if not options.channel:
        return pv.StokesSolve(Input=surface, Velocity=options.velocity or [],
                              AngularVelocity=options.angular_velocity or [],
                              Viscosity=options.viscosity, TargetAccuracy=options.accuracy)
    channel = pv.StokesChannel(Input=surface, Pressures=options.pressure,
                               FlowRates=options.flow_rate, PortPoints=options.port_point,
                               PortLabels=options.port_labels)
    return pv.StokesSolve(Input=channel, Viscosity=options.viscosity,
                          TargetAccuracy=options.accuracy)


def draw(solved: Any, options: argparse.Namespace) -> Any:
    """Returns the view or the layout that has the picture."""
    if options.channel:
        show_channel(solved, options.gui)
        return pv.GetLayout()
    show(solved, pv.servermanager.Fetch(solved, idx=1).GetColumnByName("Velocity").GetTuple(0))
    return pv.GetActiveView()


def main() -> None:
    options = run_options.parse(os.environ.get("STOKESLET_ARGUMENTS", "").splitlines())
    solved = solve(options)
    table = pv.servermanager.Fetch(solved, idx=2 if options.channel else 1)
    if table.GetNumberOfRows() == 0:
        if options.gui:
            return
        sys.exit("The solve failed, for the reason above.")
    (print_ports if options.channel else print_loads)(table)
    if options.gui:
        draw(solved, options)
        return
    name = options.mesh.stem if options.mesh else "pipe" if options.channel else "helix"
    surface, picture = (options.output / f"{name}_solved.{kind}" for kind in ("vtp", "png"))
    try:
        options.output.mkdir(parents=True, exist_ok=True)
        surface.touch()
    except OSError as error:
        sys.exit(f"Cannot write {surface}: {error.strerror}. Choose another folder with --output.")
    pv.SaveData(str(surface), solved, DataMode="Binary")
    if not options.channel:
        pv.GetActiveViewOrCreate("RenderView").ViewSize = [1200, 750]
    pv.SaveScreenshot(str(picture), draw(solved, options))
    print(f"Wrote {surface} and {picture}")


main()
