from math import pi

import numpy as np
import pytest

from support import arrays, fetch, point_arrays, polydata, pv, run_in_new_process, strings, table

METRES = {"m": 1, "mm": 1e-3, "um": 1e-6, "nm": 1e-9, "angstrom": 1e-10}
WATER = 1e-3


def sphere():
    return pv.StokesSphere(Frequency=8)


def near(value, rel=0.006):
    return pytest.approx(value, rel=rel, abs=0)


@pytest.mark.parametrize("unit", METRES)
def test_a_sphere_of_one_unit_at_one_unit_a_second(unit):
    a = METRES[unit]
    solved = pv.StokesSolve(Input=sphere(), LengthUnit=unit, Viscosity=WATER,
                            Velocity=[1, 0, 0], AngularVelocity=[0, 0, 1], TargetAccuracy=0)
    body = table(solved)
    drag, torque = 6 * pi * WATER * a * a, 8 * pi * WATER * a ** 3
    assert -body["Force"][0, 0] == near(drag)
    assert -body["Torque"][0, 2] == near(torque)
    assert body["Power"][0] == near(drag * a + torque)
    assert 0.5 < body["ForceError"][0] / abs(body["Force"][0, 0] + drag) < 10
    assert body["Volume"][0] == near(4 * pi / 3, 0.02)
    loads = arrays(fetch(pv.StokesLoadArrows(Input=solved)).GetCellData())["Load"]
    assert [-loads[0, 0], -loads[-1, 2]] == near([drag, torque])
    flow = point_arrays(pv.StokesFlowField(Input=solved, Probe=polydata([2, 0, 0])))
    assert flow["Pressure"][0] == near(1.5 * WATER / 4)


def test_diffusion_is_in_the_unit_and_resistance_in_si():
    found = pv.StokesResistance(Input=sphere(), LengthUnit="um", Viscosity=WATER)
    body = table(found, 0)
    assert body["TranslationalDiffusion"][0] == near(0.2147)
    assert body["RotationalDiffusion"][0] == near(0.2147 * 3 / 4)
    diagonal = np.repeat([6e-6 * pi * WATER, 8e-18 * pi * WATER], 3)
    assert body["Resistance"][0, ::7] == near(diagonal)
    assert body["Mobility"][0, ::7] == near(1 / diagonal)
    # For 1 µm/s, 1 rad/s, 1 N and 1 N·m.
    sizes = [1e-6 * diagonal[0], diagonal[3], 1e6 / diagonal[0], 1 / diagonal[3]]
    for name, size in zip(("Force", "Torque", "Velocity", "AngularVelocity"), sizes):
        assert 0.1 < body[name + "Error"][0] / size / body["ErrorEstimate"][0] < 1.1
    assert table(found)["Wz0"][5] == near(diagonal[5])
    assert "TranslationalDiffusion: µm²/s" in strings(fetch(found).GetFieldData(), "Units")


def test_applied_loads_are_in_newtons_in_a_solve_and_in_time():
    weight = pv.StokesBody(Input=sphere(), Motion="Free", AppliedForce=[0, 0, -6e-15 * pi],
                           AppliedTorque=[0, 0, 8e-21 * pi])
    fluid = {"LengthUnit": "um", "Viscosity": WATER}
    for solve in (pv.StokesSolve(Input=weight, **fluid),
                  pv.StokesTrajectory(Input=weight, NumberOfFrames=2, **fluid)):
        body = table(solve)
        assert body["Velocity"][-1, 2] == near(-1) and body["AngularVelocity"][-1, 2] == near(1)
        assert body["Force"][-1, 2] == near(6e-15 * pi, 1e-5)


def test_the_unit_is_saved_with_the_surface_and_a_gradient_is_in_pascals_a_metre(tmp_path):
    solved = pv.StokesSolve(Input=pv.StokesDuct(EdgeLength=0.5), Motion="Fixed", LengthUnit="um",
                            BackgroundFlow="Duct", PressureGradient=1e3, Viscosity=WATER)
    pv.SaveData(str(tmp_path / "duct.vtp"), solved, DataMode="Binary")
    flow = pv.StokesFlowField(Input=pv.OpenDataFile(str(tmp_path / "duct.vtp")),
                              Probe=polydata([-1, 0, 0]))
    # The peak speed in a square duct of half width a is 0.294685 G a² / μ.
    assert point_arrays(flow)["Speed"][0] == near(0.294685, 1e-5)
    assert point_arrays(flow)["Pressure"][0] == near(1e-3, 1e-5)
    assert {"Speed: µm/s", "Pressure: Pa"} <= set(strings(fetch(flow).GetFieldData(), "Units"))


def test_a_failure_can_be_an_exception(messages, tmp_path):
    import stokeslet_surfaces  # it comes with the plugin
    solved = pv.StokesSolve(Input=pv.Sphere(), Viscosity=-1)
    with pytest.raises(stokeslet_surfaces.FilterError, match="StokesSolve: Viscosity is -1"):
        stokeslet_surfaces.check(pv.Clip(Input=pv.StokesFlowGrid(Input=solved)))
    messages.take()
    solved.Viscosity = 1
    assert stokeslet_surfaces.check(solved) is solved
    assert run_in_new_process("""
import stokeslet_surfaces
stokeslet_surfaces.raise_on_failure()
solved, caught = StokesSolve(Input=Sphere(), Tolerance=0), 0
for call in (solved.UpdatePipeline, lambda: servermanager.Fetch(solved, idx=1),
             lambda: SaveData("solved.vtp", solved)):
    try:
        call()
    except stokeslet_surfaces.FilterError:
        caught += 1
print(caught)
""", tmp_path) == "3"
