"""What VTK's pipeline would get wrong if it were left to itself."""

import shutil

import numpy as np
import pytest
from paraview import smstate
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from support import ROOT, fetch, points, pv, run_in_new_process, table


def small_solve(**properties):
    return pv.StokesSolve(Input=pv.StokesSphere(Frequency=5), **properties)


def sheet(side, height):
    return pv.Wavelet(WholeExtent=[0, side, 0, side, height, height])


def test_each_grid_is_asked_for_its_own_extent():
    for solve in (pv.StokesSolve, pv.StokesTrajectory):
        solved = solve(Input=[sheet(2, 0), sheet(5, 9)], EstimateError=0)
        assert table(pv.StokesSolve(Input=solved, SplitBodies=1))["Area"] == pytest.approx([4, 25])
    flux = pv.StokesFlux(Input=small_solve(Motion="Fixed", BackgroundFlow="Linear",
                                           BackgroundVelocity=[0, 0, 1]), Probe=sheet(3, 4))
    assert abs(table(flux)["BackgroundFlux"][0]) == pytest.approx(9)
    assert fetch(flux).GetExtent() == (0, 3, 0, 3, 4, 4)


def times_of(source):
    source.UpdatePipelineInformation()
    return source.GetClientSideObject().GetOutputInformation(0).Get(Pipeline.TIME_STEPS())


def off_series(folder):
    """A tetrahedron of volume 1, 2 and 3."""
    text = (ROOT / "tests/core/data/meshes/tetrahedron.off").read_text()
    for k in range(3):
        (folder / f"t_{k}.off").write_text(text.replace("1.5", str(3 * k + 3)))
    return pv.OpenDataFile([str(folder / f"t_{k}.off") for k in range(3)])


def test_a_file_series_gives_its_times_from_any_input(tmp_path):
    solved = pv.StokesSolve(Input=[pv.Sphere(Center=[-5, 0, 0]), off_series(tmp_path)])
    assert times_of(solved) == (0, 1, 2)
    for time in (2, 0, 1):
        solved.UpdatePipeline(time)
        volumes = solved.GetClientSideObject().GetOutputDataObject(1).GetColumnByName("Volume")
        assert volumes.GetValue(1) == pytest.approx(time + 1)
    field = pv.StokesFlowField(Input=small_solve(), Probe=off_series(tmp_path))
    assert times_of(field) == (0, 1, 2)


def test_one_file_name_is_still_a_string(tmp_path):
    first, second = (str(shutil.copy(ROOT / "tests/core/data/meshes/tetrahedron_4.msh",
                                     tmp_path / name)) for name in ("a.msh", "b.msh"))
    reader = pv.OpenDataFile(first)
    assert isinstance(reader.FileName, str) and reader.FileName == first
    reader.FileName = second
    assert reader.FileName == second and fetch(reader).GetNumberOfCells() == 4
    assert list(pv.OpenDataFile([first, second]).TimestepValues) == [0, 1]


def two_bodies():
    return [pv.StokesBody(Input=pv.StokesSphere(Frequency=4, Center=[0, 5 * k, 0]),
                          Velocity=[0, 0, k]) for k in (1, 2)]


@pytest.mark.parametrize("join", [
    lambda bodies: pv.AppendDatasets(Input=bodies),
    lambda bodies: pv.AppendGeometry(Input=bodies),
    lambda bodies: pv.AppendDatasets(Input=[bodies[0], pv.Sphere()]),
    lambda bodies: pv.AppendDatasets(Input=[pv.Sphere(), bodies[0]]),
    lambda bodies: pv.MergeBlocks(Input=pv.GroupDatasets(Input=bodies))])
def test_motions_that_a_filter_has_lost_are_refused(messages, join):
    joined = join(two_bodies())
    messages.expect_error(pv.StokesSolve(Input=joined, SplitBodies=1), "what Stokes Body gave it")
    again = pv.StokesSolve(Input=pv.StokesBody(Input=joined, Velocity=[0, 3, 0], SplitBodies=1))
    assert table(again)["Velocity"][:, 1].tolist() == [3, 3]


def test_a_body_keeps_its_motion_through_other_filters_and_a_file(messages, tmp_path):
    moved = pv.Transform(Input=pv.Clean(Input=two_bodies()[1]))
    pv.SaveData(str(tmp_path / "body.vtp"), moved, DataMode="Binary")
    for source in (moved, pv.OpenDataFile(str(tmp_path / "body.vtp")),
                   pv.StokesRemesh(Input=moved, EdgeLength=0.3)):
        assert table(pv.StokesSolve(Input=source))["Velocity"].tolist() == [[0, 0, 2]]
    assert "Stokes Body" not in messages.take()


def test_properties_that_no_body_follows_are_named(messages):
    fetch(pv.StokesSolve(Input=two_bodies(), Velocity=[7, 0, 0], SplitBodies=1, Geometry="Facets"))
    said = messages.take()
    assert "Velocity has no effect" in said and "SplitBodies has no effect" in said
    fetch(pv.StokesSolve(Input=[two_bodies()[0], pv.Sphere()], Velocity=[7, 0, 0]))
    assert "no effect" not in messages.take()


def test_a_python_state_keeps_values_that_equal_the_plain_defaults():
    solved = pv.StokesSolve(Input=pv.StokesSphere(Frequency=3, Radius=0.2, Center=[5, 0, 0]))
    made = {"slice": pv.StokesFlowGrid(Input=solved, Resolution=4, registrationName="slice"),
            "lines": pv.StokesStreamlines(Input=solved, NumberOfSeeds=2, registrationName="lines")}
    made["slice"].Origin, made["slice"].Width = [0, 0, 0], 1
    made["lines"].Center, made["lines"].Radius = [0, 0, 0], 1
    state = smstate.get_state()
    for name, source in made.items():
        pv.RenameSource("old " + name, source)
    exec(state, dict(vars(pv)))
    for name, source in made.items():
        assert np.allclose(points(pv.FindSource(name)), points(source))


def test_one_failure_is_one_message_however_much_hangs_on_it(messages):
    solved = small_solve(Viscosity=-1)
    for source in (pv.StokesFlowGrid(Input=solved), pv.StokesStreamlines(Input=solved),
                   pv.StokesLoadArrows(Input=solved),
                   pv.StokesFlux(Input=solved, Probe=pv.Plane())):
        pv.Show(source)
    pv.Render()
    text = messages.take()
    assert text.count("ERROR") == 1 and "Viscosity" in text, text
    pv.Show(pv.StokesFlowGrid(Input=pv.Sphere()))
    pv.Render()
    assert messages.take().count("ERROR") == 1
    solved.Viscosity = -2
    messages.expect_error(solved, "Viscosity is -2")


def test_a_forked_worker_solves_after_its_parent_has(tmp_path):
    drags = run_in_new_process("""
import multiprocessing
def drag(frequency):
    solved = StokesSolve(Input=StokesSphere(Frequency=frequency))
    solved.UpdatePipeline()
    bodies = solved.GetClientSideObject().GetOutputDataObject(1)
    return bodies.GetColumnByName("Force").GetValue(0)
before = drag(10)
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(before, pool.apply_async(drag, [10]).get(60), drag(10))
""", tmp_path, ("env", "OMP_NUM_THREADS=2", "pvpython", "--dr"))
    assert np.array(drags.split(), float) == pytest.approx([-6 * np.pi] * 3, rel=0.003)
