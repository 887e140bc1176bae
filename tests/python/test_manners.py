"""Threads, signals, processes and printing."""

import multiprocessing
import pickle
import re
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from math import pi

import numpy as np
import pytest

import stokeslet
from stokeslet import _progress, solve

pytestmark = pytest.mark.filterwarnings("ignore:.*(may be off|estimated error)")


def solved(radius):
    return solve(stokeslet.sphere(frequency=4, radius=radius), threads=2)


@pytest.mark.parametrize("way", ["fork", "spawn", "threads"])
def test_workers_solve_after_the_parent_has(way):
    solved(1)
    with (ThreadPoolExecutor(2) if way == "threads" else
          multiprocessing.get_context(way).Pool(2)) as pool:
        flows = list(pool.map(solved, [1, 2, 3]))
        with pytest.raises(stokeslet.InputError, match="Radius"):
            list(pool.map(solved, [-1]))
    for radius, flow in enumerate(flows, 1):
        assert flow.force[0, 0] == pytest.approx(-6 * pi * radius, rel=0.01)
        assert flow.velocity_at([2 * radius, 0, 0])[0] == pytest.approx(11 / 16, rel=0.01)


def test_threads_may_share_a_flow_and_a_set_up(ball):
    flow, kept = solve(ball), stokeslet.SetUp()

    def work(k):
        return (flow.velocity_at([2, 0, 0], tolerance=10.0**-(4 + k % 3))[0],
                solve(ball, velocity=(k, 0, 0), set_up=kept).force[0, 0] / k)
    with ThreadPoolExecutor(4) as pool:
        found = np.array(list(pool.map(work, range(1, 9))))
    assert found == pytest.approx(np.tile([11 / 16, -6 * pi], (8, 1)), rel=0.01)


def test_python_runs_beside_a_solve_and_ctrl_c_stops_it(ball):
    kept, fractions = stokeslet.SetUp(), []
    started, pressed = threading.Event(), threading.Event()
    main = threading.get_ident()

    def press():
        started.wait()
        signal.pthread_kill(main, signal.SIGINT)
        pressed.set()

    def report(fraction):
        # The solve must not run on for as long as the other thread waits for a core.
        if started.is_set():
            pressed.wait()
        fractions.append(fraction)
        started.set()

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        solve(stokeslet.sphere(frequency=60), set_up=kept, progress=report)
    signal.signal(signal.SIGINT, before)
    assert 0 <= fractions[-1] < 0.5
    assert solve(ball, set_up=kept).force[0, 0] == pytest.approx(-6 * pi, rel=0.01)


def test_a_bar_shows_only_if_asked_for_or_watched(capsys, monkeypatch):
    monkeypatch.setattr(_progress, "QUIET_SECONDS", 0)
    large = stokeslet.sphere(frequency=24)
    solve(large, threads=1, estimate_error=False)
    assert capsys.readouterr().err == ""
    solve(large, threads=1, estimate_error=False, progress=True)
    assert re.fullmatch(r"(\rsolve \[[# ]+\] +\d+% \d+:\d\d)+\r +\r", capsys.readouterr().err)


def test_results_print_and_pickle():
    body = stokeslet.Body(stokeslet.sphere(frequency=2), name="<b>", velocity=(0, 0, 2))
    flow = solve(body, length_unit="mm")
    run = stokeslet.trajectory(body, number_of_frames=30)
    assert re.search(r"force \(N\).*\n0 +<b> +\(0, 0, -3\.\d{1,4}e-08\) +\(0, 0, 0\)", repr(flow))
    assert "<td>&lt;b&gt;</td>" in flow._repr_html_() and "\n..." in repr(run)
    for result in (flow, run, stokeslet.resistance(body), flow.streamlines([[0, 1, 2]]), flow.ports,
                   stokeslet.permeability(body, cell_lengths=(5, 5, 5)), flow.sample([[0, 1, 2]])):
        again = pickle.loads(pickle.dumps(result))
        assert (again.rows(), repr(again)) == (result.rows(), repr(result))
        assert again._repr_html_().startswith("<table>")
    assert pickle.loads(pickle.dumps(run)).frame(29).center[0] == pytest.approx([0, 0, 2])
    assert repr(pickle.loads(pickle.dumps(body))) == repr(body)
    with pytest.raises(AttributeError, match="columns are: body_id"):
        flow.drag
