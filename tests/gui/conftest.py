"""Plays recorded events in the real GUI, with Python between them to check the numbers."""

import json
import os
from pathlib import Path
from xml.sax.saxutils import quoteattr

import pytest

from paraview_process import ParaViewProcess

PREAMBLE = "import json\nnames_before_test = set(globals())\nfound = {}"
FILL_SCREEN = """
import os, subprocess
subprocess.run(["xdotool", "search", "--all", "--onlyvisible", "--pid", str(os.getpid()),
                "--name", "ParaView", "windowsize", "1600", "1000"], check=True)
"""


class Gui:
    def __init__(self, folder, get_paraview):
        self.folder = folder
        self.get_paraview = get_paraview
        self.steps = 0
        self.events = []

    def play(self, widget, command, arguments=""):
        path = f"pqClientMainWindow/{widget}".rstrip("/")
        self.events.append(f'<pqevent object={quoteattr(path)} '
                           f'command="{command}" arguments={quoteattr(str(arguments))}/>')

    def check(self, widget, name, value):
        """Fails the run unless the widget's Qt property has this value."""
        self.events.append(f'<pqcheck object={quoteattr("pqClientMainWindow/" + widget)} '
                           f'property="{name}" arguments={quoteattr(str(value))}/>')

    def toggle_shell(self):
        """Once it has been shown, it takes commands while hidden."""
        self.play("menubar", "activate", "menu_View")
        self.play("menubar/menu_View", "activate", "Python Shell")

    def pause(self):
        self.play("", "pause", 300)

    def open(self, path):
        self.play("menubar", "activate", "menu_File")
        self.play("menubar/menu_File", "activate", "actionFileOpen")
        self.play("FileOpenDialog", "filesSelected", path)

    def create(self, menu, name):
        self.play("menubar", "activate", f"menu{menu}")
        self.play(f"menubar/menu{menu}", "activate", "Stokes")
        self.play(f"menubar/menu{menu}/Stokes", "activate", name)

    def set(self, widget, command, value):
        self.play("propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/"
                  f"scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/{widget}", command, value)

    def apply(self):
        self.play("propertiesDock/propertiesPanel/Accept", "activate")

    def python(self, code):
        """`found` is the dictionary that `run` returns."""
        self.steps += 1
        script = self.folder / f"step{self.steps}.py"
        script.write_text(f"""
import sys, traceback
try:
    exec({code!r})
except Exception:
    traceback.print_exc(file=sys.__stderr__)
""")
        self.play("pythonShellDock/pythonShell/consoleWidget", "executeCommand",
                  f"exec(open({str(script)!r}).read())")

    def screenshot(self, name):
        """Of the whole screen, for people to look at."""
        folder = Path(os.environ["STOKESLET_PICTURES"])
        folder.mkdir(parents=True, exist_ok=True)
        self.play("", "pause", 500)
        self.python(f"import subprocess; subprocess.run(['import', '-window', 'root', "
                    f"{str(folder / name)!r}], check=True)")

    def run(self, *options):
        """Plays the events. Options for ParaView need the mark `own_paraview`."""
        # The shell outlives the session, so the test's variables must not keep its proxies alive.
        self.python(f"""
json.dump(found, open({str(self.folder / 'found.json')!r}, 'w'))
for name in set(globals()) - names_before_test:
    globals().pop(name)
""")
        paraview = self.get_paraview(*options)
        events, self.events = self.events, []
        if paraview.played == 0:
            self.toggle_shell()
            self.python(PREAMBLE)
            self.toggle_shell()
        else:
            # ParaView restores the window to its default size, and leaves the panel's tab as it is.
            self.python(FILL_SCREEN)
            self.play("StokesDock/tabs/qt_tabwidget_tabbar", "set_tab_with_text", "Loads")
            self.python(PREAMBLE)
        paraview.play(self.events + events)
        return json.loads((self.folder / "found.json").read_text())


def pytest_configure(config):
    config.addinivalue_line(
        "markers", "own_paraview: the test needs a ParaView that has just started, or changes "
        "something that a reset of the session does not restore")


@pytest.fixture(scope="session")
def shared_paraview(request, tmp_path_factory):
    """A function that returns the shared ParaView. After a failure it starts another."""
    remaining = sum("gui" in item.fixturenames and not item.get_closest_marker("own_paraview")
                    for item in request.session.items)
    paraview = None

    def get():
        nonlocal paraview, remaining
        if paraview is None or not paraview.is_running():
            paraview = ParaViewProcess(tmp_path_factory.mktemp("paraview"), remaining)
        remaining -= 1
        return paraview

    yield get
    if paraview is not None:
        paraview.close()


@pytest.fixture
def gui(request, tmp_path, shared_paraview):
    if request.node.get_closest_marker("own_paraview"):
        return Gui(tmp_path, lambda *options: ParaViewProcess(tmp_path, 1, options))
    return Gui(tmp_path, shared_paraview)
