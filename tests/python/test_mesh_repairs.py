"""Sheets that meet in a point, and holes in periodic surfaces."""

import pytest

import stokeslet
from mesh_cases import HOLES, blades, near, plate, slab

pytestmark = pytest.mark.filterwarnings(
    "ignore:.*(may be off|estimated error|no way through|has a hole)")


@pytest.mark.parametrize("count, settings", [
    (4, {"target_accuracy": 0.01}), (3, {"method": "flat"}), (7, {"method": "flat"})])
def test_blades_that_meet_in_a_point_have_the_drag_of_blades_that_nearly_do(count, settings):
    joined, apart = (stokeslet.solve(blades(count, gap), motion="rigid", velocity=(0, 0, 2),
                                     **settings).force[:, 2].sum() for gap in (0, 1e-3))
    assert joined == pytest.approx(apart, rel=0.01)


@pytest.mark.parametrize("hole", HOLES)
def test_a_small_hole_in_a_periodic_solid_is_filled(hole):
    """Between slabs that leave a gap h in a unit cell, the permeability is h³/12."""
    found = stokeslet.permeability(slab(HOLES[hole]), cell_lengths=(1, 1, 1), method="flat",
                                   estimate_error=False)
    assert "filled" in found.report["repairs"]
    assert found.porosity == pytest.approx(0.6)
    assert found.permeability[0, 0] == pytest.approx(0.6**3 / 12, rel=0.01)


def test_a_periodic_sieve_keeps_its_holes():
    sieve = plate(0.5, True, near(0.45, 0.45, 0.03))
    flow = stokeslet.solve(sieve, periodic=True, cell_lengths=(1, 1, 1), motion="fixed",
                           method="flat", estimate_error=False)
    assert flow.area[0] == pytest.approx(0.99)


@pytest.mark.parametrize("lengths", [(4, 1e12, 4), (1e10, 5, 1e10)])
def test_an_absurd_periodic_cell_is_refused(lengths):
    with pytest.raises(stokeslet.InputError, match="check cell_lengths"):
        stokeslet.solve(stokeslet.sphere(frequency=1), periodic=True, cell_lengths=lengths)
