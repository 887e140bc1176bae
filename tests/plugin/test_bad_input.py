import numpy as np
import pytest

from support import fetch, points, polydata, producer, pv, table, triangles, with_arrays

CORNERS = [[0, 0, 0], [1, 0, 0], [0, 1, 0]]


def triangle(**arrays):
    return polydata(CORNERS, [[0, 1, 2]], **arrays)


def small_solve():
    return pv.StokesSolve(Input=pv.StokesSphere(Frequency=4))


def from_array(surface, name):
    return pv.StokesSolve(Input=surface, Motion="From Array", SurfaceVelocity=["POINTS", name])


def from_the_future():
    data = fetch(small_solve()).NewInstance()
    data.DeepCopy(fetch(small_solve()))
    with_arrays(data.GetFieldData(), {"StokesFormatVersion": [99]})
    return producer(data)


CASES = {
    "no triangles": lambda: pv.StokesSolve(Input=pv.Line()),
    "Input 1 has no triangles": lambda: pv.StokesSolve(Input=[triangle(), polydata([])]),
    "not finite at point 2": lambda: pv.StokesSolve(
        Input=polydata([*CORNERS[:2], [np.nan, 1, 0]], [[0, 1, 2]])),
    "a point that the mesh lacks": lambda: pv.StokesSolve(
        Input=polydata(CORNERS, [[0, 1, 2], [0, 1, 3]])),
    "'u' is not finite at point 1": lambda: from_array(
        triangle(u=[[0, 0, 0], [np.inf, 0, 0], [0, 0, 0]]), "u"),
    "'v', which the input lacks. Choose one of: u": lambda: from_array(triangle(u=CORNERS), "v"),
    "3 components, but 'u' has 1": lambda: from_array(triangle(u=[1, 2, 3]), "u"),
    "No array is chosen as SurfaceVelocity": lambda: pv.StokesSolve(
        Input=pv.Sphere(), Motion="From Array"),
    "'ForceDensity', which the input lacks": lambda: pv.StokesForward(Input=pv.Sphere()),
    "Viscosity is 0": lambda: pv.StokesSolve(Input=triangle(), Viscosity=0),
    "Viscosity is -1": lambda: pv.StokesResistance(Input=triangle(), Viscosity=-1),
    "Regularization is -0.1": lambda: pv.StokesSolve(Input=triangle(), Regularization=-0.1),
    "singular at Regularization 0": lambda: pv.StokesSolve(Input=triangle(), Method="Points"),
    "Tolerance is 0": lambda: pv.StokesSolve(Input=triangle(), Tolerance=0),
    "trace of 1": lambda: pv.StokesSolve(Input=triangle(), BackgroundFlow="Linear",
                                         BackgroundGradient=[1] + [0] * 8),
    "outside the duct": lambda: pv.StokesSolve(Input=pv.StokesSphere(Radius=2),
                                               BackgroundFlow="Duct"),
    "surface is open": lambda: pv.StokesSolve(Input=triangle(), FluidSide="Inside"),
    r"needs 720 GB of memory": lambda: pv.StokesSolve(Input=pv.StokesSphere(Frequency=100),
                                                      Solver="Direct", TargetAccuracy=0),
    "not a solved surface": lambda: pv.StokesFlowField(Input=pv.Sphere(), Probe=pv.Plane()),
    "is not a solved": lambda: pv.StokesFlowGrid(Input=pv.Sphere()),
    "input is not a solved": lambda: pv.StokesStreamlines(Input=pv.Sphere()),
    "was changed after the solve": lambda: pv.StokesFlowGrid(
        Input=pv.Clip(Input=small_solve())),
    "changed after the solve": lambda: pv.StokesFlowGrid(
        Input=pv.Calculator(Input=small_solve(), CoordinateResults=1, Function="coords + iHat")),
    "format 99": lambda: pv.StokesFlowGrid(Input=from_the_future()),
    "no such body": lambda: pv.StokesFlowGrid(Input=small_solve(), Frame="Body", FrameBody=1),
    "Lower the Resolution": lambda: pv.StokesFlowGrid(Input=small_solve(), Resolution=10 ** 6),
    "probe's position is not finite": lambda: pv.StokesFlowField(
        Input=small_solve(), Probe=polydata([np.nan, 0, 0])),
    "Probe has no triangles": lambda: pv.StokesFlux(Input=small_solve(), Probe=pv.Line()),
    "Seeds has no points": lambda: pv.StokesStreamlinesFromSeeds(Input=small_solve(),
                                                                 Seeds=polydata([])),
    "Frequency is 0": lambda: pv.StokesSphere(Frequency=0),
    "Lower the Frequency": lambda: pv.StokesSphere(Frequency=10 ** 6),
    "Raise the EdgeLength": lambda: pv.StokesBox(EdgeLength=1e-9),
    "length of Axis is 0": lambda: pv.StokesSquirmer(Input=pv.Sphere(), Axis=[0, 0, 0]),
    "'Velocity', which the input lacks": lambda: pv.StokesError(Input=pv.Sphere()),
}


@pytest.mark.parametrize("pattern", CASES)
def test_one_clear_error_and_empty_outputs(messages, pattern):
    messages.expect_error(CASES[pattern](), pattern)


def test_a_filter_recovers_and_keeps_nothing_stale(messages):
    solved = small_solve()
    before = table(solved)["Force"]
    solved.Viscosity = -1
    messages.expect_error(solved, "Viscosity")
    solved.Viscosity = 2
    assert np.allclose(table(solved)["Force"], 2 * before, atol=1e-4)


def test_a_net_flux_is_a_warning(messages):
    sphere = pv.StokesSphere(Frequency=4)
    swelling = polydata(points(sphere), triangles(sphere), u=points(sphere))
    solved = from_array(swelling, "u")
    assert np.abs(table(solved)["Force"]).max() < 0.01
    assert "net volume flux of 12." in messages.take()
    solved.TargetAccuracy = 0
    assert np.abs(table(solved)["Force"]).max() < 1e-4
    assert "net volume flux of 12.1" in messages.take()


def test_every_property_has_help_and_a_label():
    names = [name for name in dir(pv) if name.startswith("Stokes")]
    assert len(names) >= 17
    manager = pv.servermanager.ProxyManager()
    for name in names:
        proxy = (manager.GetPrototypeProxy("filters", name)
                 if manager.HasDefinition("filters", name)
                 else manager.GetPrototypeProxy("sources", name))
        assert len(proxy.GetDocumentation().GetDescription()) > 20
        item = proxy.NewPropertyIterator()
        item.UnRegister(None)
        while not item.IsAtEnd():
            assert item.GetProperty().GetDocumentation().GetDescription().strip()
            assert item.GetProperty().GetXMLLabel().replace(" ", "") == item.GetKey()
            item.Next()
