"""Plays recorded events in the real GUI, with Python between them to check the numbers."""

import json
import os
import subprocess
from pathlib import Path
from xml.sax.saxutils import quoteattr

import pytest

from support import FINDING


class Gui:
    def __init__(self, folder):
        self.folder = folder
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
        script = self.folder / f"step{len(self.events)}.py"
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
        self.python(f"json.dump(found, open({str(self.folder / 'found.json')!r}, 'w'))")
        script = self.folder / "events.xml"
        script.write_text("<pqevents>\n" + "\n".join(self.events) + "\n</pqevents>\n")
        done = subprocess.run(
            ["paraview", "-qwindowgeometry", "1600x1000+0+0", "--dr", f"--test-script={script}",
             "--exit", *options], capture_output=True, text=True, timeout=300,
            env={**os.environ, **FINDING, "PQOBJECTNAMING_MATCH_LIMIT": "3"})
        output = done.stdout + done.stderr
        if done.returncode != 0 or "ERR|" in output or "Traceback" in output:
            pytest.fail(output[:4000], pytrace=False)
        return json.loads((self.folder / "found.json").read_text())


@pytest.fixture
def gui(tmp_path):
    player = Gui(tmp_path)
    player.toggle_shell()
    player.python("import json\nfound = {}")
    player.toggle_shell()
    return player
