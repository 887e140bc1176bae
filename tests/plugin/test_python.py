"""The package, the command and the filters give the same numbers, and open each other's files."""

import inspect
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from vtkmodules.vtkFiltersSources import vtkCellTypeSource
from vtkmodules.vtkIOLegacy import vtkPolyDataWriter
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

from support import (PLUGIN, arrays, fetch, point_arrays, points, polydata, producer, pv, table,
                     triangles)

BUILD = Path(PLUGIN).parents[2]
sys.path.insert(0, str(BUILD / "python"))
import stokeslet  # noqa: E402
from stokeslet._settings import TASKS, snake_case  # noqa: E402

pytestmark = pytest.mark.filterwarnings("ignore::stokeslet.StokesWarning")
PLACES = np.array([[1.5, 0.3, 0.4], [0.2, -0.1, 1.7]])


def saved(source, path):
    pv.SaveData(str(path), source, DataMode="Binary")
    return path


def for_filter(settings):
    return {name.title().replace("_", ""): value.replace("_", " ").title()
            if isinstance(value, str) and name != "length_unit" else value
            for name, value in settings.items()}


def from_command(name, path, settings, key):
    words = []
    for option, value in settings.items():
        words += ["--" + option.replace("_", "-"), *([] if value is True else np.ravel(value))]
    printed = subprocess.check_output([BUILD / "bin/stokeslet", name, path, "--json",
                                       *map(str, words)])
    rows = json.loads(printed)[key]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def assert_same(columns, *others):
    assert columns
    for name, wanted in columns.items():
        for found in others:
            assert np.reshape(found[snake_case(name)], wanted.shape).astype(float) == pytest.approx(
                wanted, rel=1e-7, abs=1e-9 * np.abs(wanted).max(), nan_ok=True), name


def assert_same_flow(solved, flow):
    found = point_arrays(pv.StokesFlowField(Input=solved, Probe=polydata(PLACES)))
    ours = flow.sample(PLACES)
    assert ours.velocity == pytest.approx(found["Velocity"], abs=1e-9, rel=1e-6)
    assert ours.pressure == pytest.approx(found["Pressure"], abs=1e-9, rel=1e-6)


def assert_files_cross(solved, flow, folder):
    suffix = "vtp" if fetch(solved).IsA("vtkPolyData") else "vtu"
    loaded = stokeslet.load(saved(solved, folder / f"theirs.{suffix}"))
    assert_same_flow(solved, loaded)
    assert loaded.force == pytest.approx(flow.force, abs=1e-4 * np.abs(flow.force).max())
    for suffix in ("vtp", "vtu"):
        flow.save(folder / f"ours.{suffix}")
        assert_same_flow(pv.OpenDataFile(str(folder / f"ours.{suffix}")), flow)


@pytest.fixture
def egg(tmp_path):
    return saved(pv.StokesEllipsoid(Frequency=3, Radii=[0.6, 0.8, 1]), tmp_path / "egg.vtp")


@pytest.mark.parametrize("settings", [
    {}, {"method": "curved", "degree": 3}, {"target_accuracy": 1e-3, "velocity": (0, 1, 2)},
    {"length_unit": "um", "viscosity": 1e-3, "motion": "free", "gravity": (0, 0, -9.8),
     "density": 1100, "fluid_density": 1000, "wall": True, "wall_origin": (0, 0, -2)},
    {"motion": "fixed", "background_flow": "linear", "background_velocity": (1, 0, 0),
     "background_gradient": (0, 1, 2, 0, 0, 3, 0, 0, 0), "method": "constant"},
    {"motion": "fixed", "periodic": True, "cell_lengths": (3, 4, 5), "drive": "pressure_gradient",
     "mean_pressure_gradient": (-1e6, 0, 0), "length_unit": "um"}])
def test_solves(egg, tmp_path, settings):
    solved = pv.StokesSolve(Input=pv.OpenDataFile(str(egg)), **for_filter(settings))
    flow = stokeslet.solve(egg, **settings)
    assert_same(table(solved), flow.columns, from_command("solve", egg, settings, "bodies"))
    assert flow.traction == pytest.approx(point_arrays(solved)["Traction"], abs=1e-7)
    assert_files_cross(solved, flow, tmp_path)


def test_resistance_and_permeability(egg):
    settings = {"length_unit": "nm", "viscosity": 1e-3, "temperature": 310}
    theirs = pv.StokesResistance(Input=pv.OpenDataFile(str(egg)), **for_filter(settings))
    ours = stokeslet.resistance(egg, **settings)
    assert_same(table(theirs, 0), ours.columns, from_command("resistance", egg, settings, "bodies"))
    assert_same({"Matrix": np.transpose(list(table(theirs).values()))}, {"matrix": ours.matrix})
    settings = {"cell_lengths": (3, 4, 5)}
    theirs = pv.StokesPermeability(Input=pv.OpenDataFile(str(egg)), **for_filter(settings))
    assert_same(table(theirs, 0), stokeslet.permeability(egg, **settings).columns,
                from_command("permeability", egg, settings, "cells"))


def test_channels_streamlines_and_flux(tmp_path):
    path = saved(pv.StokesPipe(Length=3, Radius=2, EdgeLength=0.8), tmp_path / "pipe.vtp")
    channel = pv.StokesChannel(Input=pv.OpenDataFile(str(path)), FlowRates=[0, 2.5])
    solved = pv.StokesSolve(Input=channel)
    flow = stokeslet.solve(stokeslet.Channel.read(path, flow_rates={0: 2.5}))
    assert_same(table(solved, 2), flow.ports.columns,
                stokeslet.solve(saved(channel, tmp_path / "channel.vtp")).ports.columns,
                from_command("channel", path, {"flow_rates": (0, 2.5)}, "ports"))
    assert_files_cross(solved, flow, tmp_path)
    lines = pv.StokesStreamlines(Input=solved, SeedType="Inlets", NumberOfSeeds=3)
    flow.streamlines(number_of_seeds=3).save(tmp_path / "lines.vtp")
    assert points(pv.OpenDataFile(str(tmp_path / "lines.vtp"))) == pytest.approx(points(lines))
    probe = ([[1, 0, 0], [1, 1, 0], [1, 0, 1]], [[0, 1, 2]])
    assert_same(table(pv.StokesFlux(Input=solved, Probe=polydata(*probe))),
                flow.flux(probe).columns)


def test_trajectories_of_bodies_that_paraview_set_up(tmp_path):
    swimmer = pv.StokesBody(Input=pv.StokesSquirmer(Input=pv.StokesSphere(Frequency=2),
                                                    Axis=[1, 0, 1]),
                            Motion="Free", SurfaceVelocity=["POINTS", "Slip"], BodyName="alga")
    settings = {"wall": True, "wall_origin": (0, 0, -2), "end_time": 0.5, "number_of_frames": 3}
    run = stokeslet.trajectory(saved(swimmer, tmp_path / "swimmer.vtp"), **settings)
    assert_same(table(pv.StokesTrajectory(Input=swimmer, **for_filter(settings))), run.columns)
    assert run.name[0, 0] == "alga"
    run.save(tmp_path / "run.pvd")
    assert list(pv.OpenDataFile(str(tmp_path / "run.pvd")).TimestepValues) == [0, 0.25, 0.5]


def test_the_forward_problem_and_packings():
    pack = pv.StokesSquirmer(Input=pv.StokesPacking(Input=pv.StokesSphere(Frequency=2),
                                                    NumberOfBodies=3))
    ours = stokeslet.squirmer(stokeslet.packing(stokeslet.sphere(frequency=2), number_of_bodies=3))
    assert_same(table(pv.StokesForward(Input=pack, ForceDensity=["POINTS", "Slip"])),
                stokeslet.forward(ours, "Slip").columns)


@pytest.mark.parametrize("name", ["sphere", "ellipsoid", "box", "duct", "pipe", "helix"])
def test_sources(name):
    assert np.array_equal(getattr(stokeslet, name)().points,
                          points(getattr(pv, "Stokes" + name.title())()))


#: What takes each task's settings in Python. The other tasks are filters only.
IN_PYTHON = {
    "Body": stokeslet.Body, "Channel": stokeslet.Channel, "FlowField": stokeslet.Flow.sample,
    "Streamlines": stokeslet.Flow.streamlines, "Flux": stokeslet.Flow.flux,
    **{task: getattr(stokeslet, task.lower()) for task in (
        "Solve", "Trajectory", "Forward", "Resistance", "Permeability", "Sphere", "Ellipsoid",
        "Box", "Duct", "Pipe", "Helix", "Remesh", "Squirmer", "Copies", "Packing")}}
#: The rows that only one front end offers.
ONLY_IN_PYTHON = {"Solve": {"Time", "RepeatPeriod"}}
ONLY_IN_PARAVIEW = {
    "Input", "Probe", "Seeds", "Places", "Failure", "TimestepValues", "FileName", "Groups",
    "GroupsInfo", "SettingsVersion", "UseCentroid", "Frame", "BodyName", "ForceDensity", "SeedType",
    "Point1", "Point2", ("Streamlines", "Center"), ("Streamlines", "Radius"),
    ("Permeability", "Viscosity"), ("Permeability", "Periodic")}


def properties_of(task):
    manager, name = pv.servermanager.ProxyManager(), "Stokes" + task
    proxy = manager.GetPrototypeProxy(
        "filters" if manager.HasDefinition("filters", name) else "sources", name)
    item, found = proxy.NewPropertyIterator(), {}
    item.UnRegister(None)
    while not item.IsAtEnd():
        found[item.GetKey()] = item.GetProperty()
        item.Next()
    return found


def default_in_paraview(own, row):
    """A property's default, as Python would write it."""
    values = [own.GetElement(k) for k in range(own.GetNumberOfElements())]
    if row["type"] in ("array", "path", "text"):
        return values[-1] if values and values[-1] not in ("", "None") else None
    assert values == row["default"]
    if row["otherwise"]:
        return None
    if row["type"] == "choice":
        return own.FindDomain("vtkSMEnumerationDomain").GetEntryTextForValue(
            values[0]).lower().replace(" ", "_")
    return values[0] if row["size"] == 1 else tuple(values)


@pytest.mark.parametrize("task", TASKS)
def test_every_row_of_the_table_is_a_property_and_a_keyword_with_one_default(task):
    properties = properties_of(task)
    rows = {row["name"]: row for row in TASKS[task].values()}
    assert rows.keys() - properties.keys() == ONLY_IN_PYTHON.get(task, set())
    for name in rows.keys() & properties.keys():
        default = default_in_paraview(properties[name], rows[name])
        entries = properties[name].FindDomain("vtkSMEnumerationDomain")
        assert rows[name]["choices"] == {
            entries.GetEntryText(k): entries.GetEntryValue(k)
            for k in range(entries.GetNumberOfEntries() if entries else 0)}
        if task not in IN_PYTHON:
            continue
        listed = re.search(rf"^    {snake_case(name)}=(.*)$", IN_PYTHON[task].__doc__, re.M)
        assert eval(listed[1]) == default, name
        if inspect.isfunction(IN_PYTHON[task]):
            keywords = inspect.signature(IN_PYTHON[task]).parameters
            assert keywords[snake_case(name)].default == default, name
    for name in properties.keys() - rows.keys():
        assert task not in IN_PYTHON or {name, (task, name)} & ONLY_IN_PARAVIEW, name


@pytest.mark.parametrize("kind",
                         [9, 10, 12, 13, 14, 22, 23, 24, 25, 26, 27, 29, 69, 70, 71, 72, 73])
def test_every_kind_of_cell_is_the_same_surface(kind, tmp_path):
    source = vtkCellTypeSource()
    source.SetCellType(kind)
    source.SetCellOrder(3)
    source.SetBlocksDimensions(2, 1, 1)
    source.SetOutputPrecision(1)
    source.Update()
    data = source.GetOutput()
    for i in range(data.GetNumberOfPoints()):
        x, y, z = data.GetPoint(i)
        data.GetPoints().SetPoint(i, x, y + 0.1 * x * z, z + 0.1 * x * (x + y))
    curved = {"method": "curved", "degree": 2} if kind > 20 else {}
    theirs = table(pv.StokesSolve(Input=producer(data), EstimateError=0, **for_filter(curved)))
    ours = stokeslet.solve(saved(producer(data), tmp_path / "cells.vtu"), estimate_error=False,
                           **curved)
    assert ours.area == pytest.approx(theirs["Area"], rel=1e-6)
    assert ours.force == pytest.approx(theirs["Force"], abs=0.01)


@pytest.mark.parametrize("writer, calls", [
    (vtkXMLPolyDataWriter, {}), (vtkXMLPolyDataWriter, {"DataMode": 0}),
    (vtkXMLPolyDataWriter, {"DataMode": 1, "CompressorType": 0, "ByteOrder": 0}),
    (vtkXMLPolyDataWriter, {"EncodeAppendedData": 0, "HeaderType": 64, "BlockSize": 256}),
    (vtkXMLPolyDataWriter, {"CompressorType": 2}), (vtkXMLPolyDataWriter, {"CompressorType": 3}),
    (vtkPolyDataWriter, {}),
    (vtkPolyDataWriter, {"FileType": 2}), (vtkPolyDataWriter, {"FileVersion": 42}),
    (vtkPolyDataWriter, {"FileType": 2, "FileVersion": 42})])
def test_every_way_that_vtk_writes_polydata(writer, calls, tmp_path):
    source = pv.StokesBody(Input=pv.Elevation(
        Input=pv.AppendGeometry(Input=[pv.Cylinder(), pv.Superquadric(), pv.Line()]),
        LowPoint=[0, -1, 0], HighPoint=[0, 1, 0]), BodyName="a b", Motion="Free")
    path = tmp_path / ("a.vtk" if writer is vtkPolyDataWriter else "a.vtp")
    writing = writer()
    writing.SetInputData(fetch(source))
    writing.SetFileName(str(path))
    for name, value in calls.items():
        getattr(writing, "Set" + name)(value)
    writing.Write()
    body = stokeslet.Body.read(path)
    assert (body.name, body.settings["motion"]) == ("a b", "free")
    assert body.points == pytest.approx(points(source), abs=1e-5)
    cells = [fetch(source).GetCell(k).GetNumberOfPoints() for k in range(len(body.mesh.cell_types))]
    assert np.diff(body.mesh.offsets).tolist() == cells
    for name, values in arrays(fetch(source).GetPointData()).items():
        assert body.mesh.point_data[name] == pytest.approx(values, abs=1e-5)


@pytest.mark.parametrize("name", ["a.stl", "a.ply", "a.obj", "a.vtk", "a.vtp"])
def test_python_reads_the_triangles_that_paraview_reads(name, tmp_path):
    path = str(tmp_path / name)
    options = {"DataMode": "Binary"} if name == "a.vtp" else {}
    pv.SaveData(path, pv.Sphere(Center=[0.1, 20, 3]), **options)
    theirs, ours = pv.OpenDataFile(path), stokeslet.Mesh.read(path)
    assert np.array_equal(ours.points[ours.triangles], points(theirs)[triangles(theirs)])
