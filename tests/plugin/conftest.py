import re

import pytest
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

from support import fetch, pv


class Messages:
    """What VTK would show the user."""

    def __init__(self):
        self.window = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.window)

    def take(self):
        text = self.window.GetOutput()
        self.__init__()
        return text

    def expect_error(self, proxy, pattern):
        """One error that matches, and empty outputs."""
        outputs = [fetch(proxy, port) for port in range(proxy.GetNumberOfOutputPorts())]
        text = self.take()
        assert text.count("ERROR") == 1, text
        assert re.search(pattern, text), text
        for output in outputs:
            assert not any(output.GetNumberOfElements(kind) for kind in range(7))


@pytest.fixture(autouse=True)
def messages():
    """Fails a test that leaves an error unread."""
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    seen = Messages()
    yield seen
    text = seen.take()
    for source in reversed(sorted(pv.GetSources().items(), key=lambda item: int(item[0][1]))):
        pv.Delete(source[1])
    for view in pv.GetViews():
        pv.Delete(view)
    assert "ERROR" not in text and "vtkSM" not in text, text
