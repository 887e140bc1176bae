"""What the examples share: the plugin, tables as arrays, and the command line."""

import argparse
import os
from pathlib import Path
from typing import Any, Callable

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

Figures = dict[str, float]


def load_plugin() -> None:
    """From STOKESLET_PLUGIN or this checkout's build. An installed one has loaded itself."""
    if hasattr(pv, "StokesSolve"):
        return
    built = Path(__file__).parents[1] / "build/lib/StokesletSurfaces/StokesletSurfaces.so"
    path = os.environ.get("STOKESLET_PLUGIN", str(built))
    if Path(path).is_file():
        pv.LoadPlugin(path, ns=vars(pv))
    else:
        raise SystemExit("The plugin is not loaded. Run scripts/build, or install the package.")


def column(source: Any, name: str, port: int = 1) -> Any:
    """A column of a table, as a NumPy array with a row a body."""
    return vtk_to_numpy(pv.servermanager.Fetch(source, idx=port).GetColumnByName(name))


def norm(error: Any, name: str = "L2Error") -> float:
    """L2Error or MaxError of a StokesError."""
    error.UpdatePipeline()
    return float(error.FieldData[name].GetRange()[0])


def shown_in(view: Any) -> list[Any]:
    return [item for item in view.Representations
            if hasattr(item, "ColorArrayName") and item.Visibility]


def show(source: Any, array: str = "", log: bool = False, opacity: float = 1) -> None:
    """What is coloured by one array in a view shares a colour map, which no other view has."""
    view = pv.GetActiveViewOrCreate("RenderView")
    alike = [item for item in shown_in(view) if item.ColorArrayName[1] == array]
    display = pv.Show(source, view, Opacity=opacity, Representation="Surface")
    if not array:
        display.ColorArrayName = ["POINTS", ""]
        return
    pv.ColorBy(display, ("POINTS", array), separate=True)
    if alike:
        display.LookupTable = alike[0].LookupTable
    sizes = [item.Input.PointData[array].GetRange(-1) for item in [display, *alike]]
    smallest, largest = min(low for low, _ in sizes), max(high for _, high in sizes)
    colors = display.LookupTable
    colors.ApplyPreset("Cool to Warm", True)
    colors.RescaleTransferFunction(max(smallest, 1e-2 * largest) if log else 0, largest)
    colors.AutomaticRescaleRangeMode = "Never"
    if log and not colors.UseLogScale:
        colors.MapControlPointsToLogSpace()
        colors.UseLogScale = 1
    display.SetScalarBarVisibility(view, True)
    bar = pv.GetScalarBar(colors, view)
    bar.Title, bar.ComponentTitle = array, ""


def look_from(direction: tuple[float, float, float], zoom: float = 0.8) -> None:
    """At a zoom of 1 what is shown fills the view. Less leaves room for the legend."""
    view = pv.GetActiveViewOrCreate("RenderView")
    pv.Render(view)
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraPosition = direction
    view.CameraViewUp = [0, 1, 0] if abs(direction[2]) > 0.9 else [0, 0, 1]
    view.ResetCamera(True)
    view.CameraViewAngle /= zoom


def show_run(trajectory: Any, contacts: bool = False) -> None:
    """With its paths, ready to play. Contacts are seen through the bodies."""
    pv.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    show(trajectory, "Traction", opacity=0.5 if contacts else 1)
    pv.Show(trajectory[2], LineWidth=3)
    if contacts:
        pv.Show(trajectory[3], PointSize=12, RenderPointsAsSpheres=1, DiffuseColor=[1, 0.85, 0])


def head_and_tail() -> list[Any]:
    """A bacterium that swims along −z, with one turn of its tail in each unit of time."""
    head = pv.StokesEllipsoid(Frequency=3, Radii=[0.5, 0.5, 0.5])
    tail = pv.StokesHelix(Radius=0.3, Pitch=1.5, Turns=1, TubeRadius=0.1, PointsRound=4,
                          Start=[0, 0, 0.7])
    return [pv.StokesBody(Input=head, Motion="Free", BodyName="Head"),
            pv.StokesBody(Input=tail, Motion="Attached", ParentBody=0, BodyName="Tail",
                          JointAngularVelocity=[0, 0, -2 * np.pi])]


def turned(orientation: Any, vector: list[float]) -> Any:
    """Where a vector of the body points, for each quaternion (w, x, y, z)."""
    twice = 2 * np.cross(orientation[:, 1:], vector)
    return vector + orientation[:, :1] * twice + np.cross(orientation[:, 1:], twice)


def run(study: Callable[..., Figures], description: str | None) -> None:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--size", type=int, help="how fine a mesh to use")
    parser.add_argument("--picture", help="a PNG file to write")
    options = parser.parse_args()
    load_plugin()
    if options.picture:
        pv.GetActiveViewOrCreate("RenderView").ViewSize = [1000, 700]
    for name, value in (study(options.size) if options.size else study()).items():
        print(f"{name}: {value:.6g}")
    if options.picture:
        pv.SaveScreenshot(options.picture)
