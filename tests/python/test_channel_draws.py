"""Ducts with known flow rates go through what meshers and editors do to them. STOKESLET_DRAWS sets
how many times."""

import os

import numpy as np
import pytest

import stokeslet
from channel_meshes import (cap, clip, drop_cells, ellipse, extend, rectangle_conductance,
                            rim_sides, sides, split_edges, staggered_angles, tube)


class Draw:
    """A duct along z whose ends cross its axis at `ends`."""

    def __init__(self, seed):
        self.rng = rng = np.random.default_rng(seed)
        self.section = rng.choice(["circle", "ellipse", "rectangle"], p=[0.55, 0.25, 0.2])
        self.style = rng.choice(["cad", "rings", "staggered", "irregular"][
            :2 if self.section == "rectangle" else 4])
        cuts = ["square", "mitred", "clipped", "ragged"][:3 if self.style == "cad" else 4]
        self.cuts = rng.choice(cuts, 2).tolist()
        self.steps = [self.section, self.style, *self.cuts]
        self.ends = np.array([[0, 0, 0], [0, 0, rng.uniform(3, 4.5)]])
        self.port_points = ()
        self.make_wall()
        for end in range(2):
            # A clip of skew edges leaves a rim that is all on chords. An extension of that rim is
            # really narrower than the duct, so its flow rate is not known.
            on_chords = self.cuts[end] == "clipped" and self.style in ("staggered", "irregular")
            if self.cuts[end] != "ragged" and not on_chords and self.takes("extension", 0.3):
                self.add_extension(end)
        if self.takes("split rims", 0.3):
            self.split(rim_sides(self.mesh[1]), rng.choice([0.3, 1]))
        if self.takes("split edges", 0.3):
            self.split(sorted({tuple(sorted(side)) for side in sides(self.mesh[1])}),
                       rng.choice([0.05, 0.3, 1]))
        if "ragged" not in self.cuts and self.takes("caps", 0.3):
            for end, rim in enumerate([self.rim_at(0), self.rim_at(1)]):
                self.mesh = cap(self.mesh, rim, self.ends[end])
            self.port_points = self.ends
        self.place()

    def takes(self, step, chance):
        taken = self.rng.random() < chance
        self.steps += [step] * taken
        return taken

    def rim_at(self, end):
        """The loop that holds the lowest or the highest point."""
        following = dict(rim_sides(self.mesh[1]))
        loop = [max(following, key=lambda i: (2 * end - 1) * self.mesh[0][i, 2])]
        while following[loop[-1]] != loop[0]:
            loop.append(following[loop[-1]])
        return [(a, following[a]) for a in loop]

    def outlines(self, rings):
        rng = self.rng
        if self.section == "rectangle":
            a, b = 1, rng.uniform(0.5, 1)
            self.conductance = rectangle_conductance(a, b)
            return np.array([(a, b), (-a, b), (-a, -b), (a, -b)])
        a = 1 if self.section == "circle" else rng.uniform(0.75, 0.9)
        self.conductance = np.pi * a ** 3 / (4 * (a ** 2 + 1))
        n = int(rng.integers(18, 23) / a)
        angles = staggered_angles(rings if self.style in ("staggered", "irregular") else 1, n)
        if self.style == "irregular" or self.style != "staggered" and self.takes("uneven", 0.5):
            angles += 2 * np.pi / n * rng.uniform(-0.2, 0.2, angles.shape)
        return ellipse(angles, a)

    def make_wall(self):
        rng = self.rng
        slopes = np.array([(cut != "square") * rng.choice([0, 0.1, 0.6], p=[0.2, 0.3, 0.5])
                           * rng.uniform(0.3, 1) * ellipse(rng.uniform(0, 7)) for cut in self.cuts])
        is_cut = np.isin(self.cuts, ["clipped", "ragged"])
        low, high = self.ends[:, 2] + is_cut * rng.uniform(1, 1.3, 2) * [-1, 1]
        rings = 2 if self.style == "cad" else int((high - low) / rng.uniform(0.45, 0.7)) + 1
        outlines = self.outlines(rings)
        along = np.tile(np.linspace(0, 1, rings)[:, None], outlines.shape[-2])
        along[1:-1] += rng.uniform(-0.2, 0.2, along[1:-1].shape if self.style == "irregular"
                                   else (rings - 2, 1)) / rings
        low, high = (z + outlines @ slope * (not cut)
                     for z, slope, cut in zip((low, high), slopes, is_cut))
        self.mesh = tube(outlines, low + along * (high - low),
                         self.style in ("staggered", "irregular"))
        for end in np.flatnonzero(is_cut):
            cut = clip if self.cuts[end] == "clipped" else drop_cells
            self.mesh = cut(self.mesh, self.ends[end], (2 * end - 1) * np.r_[-slopes[end], 1])

    def add_extension(self, end):
        rim, offset = self.rim_at(end), [0, 0, (2 * end - 1) * self.rng.uniform(1, 5)]
        self.mesh = extend(self.mesh, rim, offset)
        self.ends[end] += offset
        if self.section == "circle" and self.cuts[end] == "square" and self.takes("twisted", 0.5):
            ring = self.mesh[0][-len(rim):, :2]
            ring[:] = ellipse(np.arctan2(ring[:, 1], ring[:, 0]) + np.pi / len(rim) * (1 - 2 * end))

    def split(self, edges, share):
        self.mesh = split_edges(self.mesh, {
            edge: self.rng.choice([0.5, self.rng.uniform(0.2, 0.8)])
            for edge in edges if self.rng.random() < share})

    def place(self):
        rotation = np.linalg.qr(self.rng.normal(size=(3, 3)))[0]
        self.scale, shift = 10 ** self.rng.uniform(-4, 3), self.rng.normal(size=3) * 3
        self.axis = rotation[2]
        points, self.ends, self.port_points = (
            self.scale * (np.reshape(places, (-1, 3)) @ rotation + shift)
            for places in (self.mesh[0], self.ends, self.port_points))
        self.mesh = points.astype("f4" if self.takes("float32", 0.5) else "f8"), self.mesh[1]

    def solve(self):
        """Returns the relative error of the flow rate, and its estimate."""
        channel = stokeslet.Channel(*self.mesh, port_points=self.port_points)
        ports = stokeslet.solve(channel).ports
        # A ragged end has no exact place, so the length is that between the reported centres.
        ends = ports.center if "ragged" in self.cuts else self.ends
        length = abs((ends[1] - ends[0]) @ self.axis)
        assert length == pytest.approx(np.linalg.norm(self.ends[1] - self.ends[0]), rel=0.15)
        exact = self.conductance * self.scale ** 4 / length
        return ports.flow_rate[0] / exact - 1, ports.error_estimate[0]


@pytest.mark.parametrize("seed", range(int(os.environ.get("STOKESLET_DRAWS", 30))))
def test_an_edited_duct_has_its_flow_rate(seed):
    draw = Draw(seed)
    error, estimate = draw.solve()
    assert abs(error) < min(0.01, 2 * estimate), draw.steps
