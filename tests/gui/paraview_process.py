"""A running ParaView that plays several test scripts, one after another."""

import errno
import os
import subprocess
import time

import pytest

from support import FINDING

TIMEOUT = 300


class ParaViewProcess:
    """ParaView restores its window and resets its session between the scripts on its command line.

    Each script is a named pipe, so it can be written after ParaView has started. When ParaView
    opens the next pipe, the previous script and the reset after it have finished.
    """

    def __init__(self, folder, script_count, options=()):
        self.scripts = [folder / f"events{k}.xml" for k in range(script_count)]
        for script in self.scripts:
            os.mkfifo(script)
        self.played = 0
        self.pipe = None
        self.log = folder / "output.txt"
        self.log_offset = 0
        # ParaView restores its window from its settings file, so no other process may share that.
        environment = {**os.environ, **FINDING, "PQOBJECTNAMING_MATCH_LIMIT": "3",
                       "XDG_CONFIG_HOME": str(folder / "settings")}
        with open(self.log, "ab") as log:
            self.process = subprocess.Popen(
                ["paraview", "-qwindowgeometry", "1600x1000+0+0", "--dr",
                 *(f"--test-script={script}" for script in self.scripts), "--exit", *options],
                stdout=log, stderr=log, env=environment)
        self.wait_until_idle()

    def is_running(self):
        return self.process.poll() is None

    def play(self, events):
        """Fails the current test, and ends ParaView, if an event fails or an error is printed."""
        with self.pipe:
            self.pipe.write("\n".join(["<pqevents>", *events, "</pqevents>\n"]).encode())
        self.played += 1
        self.wait_until_idle()

    def close(self):
        """Lets ParaView quit by itself, so that an error on exit is reported too."""
        while self.is_running():
            self.play([])

    def wait_until_idle(self):
        """Waits until ParaView asks for the next script or exits."""
        deadline = time.monotonic() + TIMEOUT
        try:
            while self.is_running() and not self.open_next_script():
                if time.monotonic() > deadline:
                    pytest.fail(f"No answer in {TIMEOUT} s.\n{self.take_output()}"[:4000], False)
                time.sleep(0.05)
            output = self.take_output()
            if self.process.returncode or "ERR|" in output or "Traceback" in output:
                pytest.fail(f"Exit status: {self.process.returncode}\n{output}"[:4000], False)
        except BaseException:
            self.process.kill()
            self.process.wait()
            raise

    def open_next_script(self):
        if self.played == len(self.scripts):
            return False
        try:
            descriptor = os.open(self.scripts[self.played], os.O_WRONLY | os.O_NONBLOCK)
        except OSError as error:
            if error.errno == errno.ENXIO:  # The pipe has no reader yet.
                return False
            raise
        os.set_blocking(descriptor, True)
        self.pipe = open(descriptor, "wb")
        return True

    def take_output(self):
        output = self.log.read_bytes()[self.log_offset:]
        self.log_offset += len(output)
        return output.decode(errors="replace")
