"""What the tests of the built plugin share."""

import os
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (vtkCellArray, vtkMultiBlockDataSet, vtkPolyData,
                                           vtkUnstructuredGrid)

ROOT = Path(__file__).parents[1]
PLUGIN = os.environ["STOKESLET_PLUGIN"]
FINDING = {} if "STOKESLET_INSTALLED" in os.environ else {"PV_PLUGIN_PATH": os.path.dirname(PLUGIN)}
if "STOKESLET_INSTALLED" not in os.environ:
    pv.LoadPlugin(PLUGIN, ns=vars(pv))


def fetch(proxy, port=0):
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(port)


def arrays(attributes):
    found = (attributes.GetArray(i) for i in range(attributes.GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array).copy() for array in found if array}


def table(proxy, port=1):
    return arrays(fetch(proxy, port).GetRowData())


def point_arrays(proxy):
    return arrays(fetch(proxy).GetPointData())


def points(proxy):
    data = fetch(proxy)
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def triangles(proxy):
    return vtk_to_numpy(fetch(proxy).GetPolys().GetConnectivityArray()).reshape(-1, 3).copy()


def force(surface, **properties):
    return table(pv.StokesSolve(Input=surface, **properties))["Force"]


def producer(data):
    proxy = pv.TrivialProducer()
    proxy.GetClientSideObject().SetOutput(data)
    proxy.UpdatePipeline()
    return proxy


def with_arrays(attributes, values):
    for name, value in values.items():
        array = numpy_to_vtk(np.array(value, dtype=float), deep=True)
        array.SetName(name)
        attributes.AddArray(array)


def grid(places, cells, **point_values):
    """An unstructured grid of (type, point ids) pairs."""
    data = vtkUnstructuredGrid()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.array(places), deep=True))
    for kind, ids in cells:
        data.InsertNextCell(kind, len(ids), [int(i) for i in ids])
    with_arrays(data.GetPointData(), point_values)
    return data


def multiblock(**blocks):
    data = vtkMultiBlockDataSet()
    for k, (name, block) in enumerate(blocks.items()):
        data.SetBlock(k, block)
        data.GetMetaData(k).Set(data.NAME(), name)
    return producer(data)


def strings(attributes, name):
    array = attributes.GetAbstractArray(name)
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


def polydata(places, faces=(), cell_arrays=None, **point_values):
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.array(places, dtype=float).reshape(-1, 3), deep=True))
    data.SetPolys(vtkCellArray())
    for face in faces:
        data.GetPolys().InsertNextCell(len(face), [int(i) for i in face])
    with_arrays(data.GetPointData(), point_values)
    with_arrays(data.GetCellData(), cell_arrays or {})
    return producer(data)


def relative_error(found, wanted):
    return np.linalg.norm(np.subtract(found, wanted)) / np.linalg.norm(wanted)


def run_in_new_process(script, folder, command=("pvpython", "--dr")):
    """Runs a script with the plugin loaded, and returns the last line that it prints."""
    path = folder / "script.py"
    path.write_text("from paraview.simple import *\n"
                    f"LoadPlugin({PLUGIN!r}, ns=globals())\n{script}\n")
    done = subprocess.run([*command, str(path)], cwd=folder, capture_output=True, text=True,
                          timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip().splitlines()[-1]


def open_stored(name, folder):
    """Through a copy, since Debian 12's ParaView no longer opens appended data."""
    import stokeslet_surfaces  # it comes with the plugin
    return pv.OpenDataFile(stokeslet_surfaces.copy_inline(
        ROOT / f"tests/plugin/stored/{name}.vtp", folder / f"{name}.vtp"))


def partitioned(source):
    """Redistribute DataSet sends appended data, which Debian 12's ParaView no longer reads."""
    manager = pv.servermanager.vtkSMProxyManager
    if (manager.GetVersionMajor(), manager.GetVersionMinor()) >= (5, 12):
        return pv.RedistributeDataSet(Input=source)
    # D3 drops field data.
    return pv.ProgrammableFilter(Input=[pv.D3(Input=source), source], Script="""
output.ShallowCopy(inputs[0].VTKObject)
output.VTKObject.GetFieldData().ShallowCopy(inputs[1].VTKObject.GetFieldData())
""")


def mpiexec(ranks):
    version = subprocess.run(["mpiexec", "--version"], capture_output=True, text=True).stdout
    # Open MPI 5.0 refuses to be held to the loopback interface.
    loopback = [] if " 5.0." in version else ["--mca", "oob_tcp_if_include", "lo"]
    return ["mpiexec", "-n", str(ranks), "--host", f"localhost:{ranks}", "--oversubscribe",
            "--bind-to", "none", "--allow-run-as-root", "--timeout", "900", "--mca", "btl",
            "self,vader", "--mca", "mpi_yield_when_idle", "1", *loopback]


def without_mpi_settings():
    """This process has started MPI for itself, and its settings must not reach a new job.

    The job also chooses its own number of threads. It keeps the policy by which idle threads wait.
    """
    return {name: value for name, value in os.environ.items()
            if name == "OMP_WAIT_POLICY" or not name.startswith(("OMPI_", "PMIX_", "OMP_"))}


@contextmanager
def pvserver(ranks=1):
    """A server with the plugin, as host:port. It takes one client."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = subprocess.Popen(
        [*(mpiexec(ranks) if ranks > 1 else []), "pvserver", "--dr", f"--server-port={port}"],
        text=True, stdout=subprocess.PIPE,
        env={**without_mpi_settings(), "PV_PLUGIN_PATH": os.path.dirname(PLUGIN)})
    try:
        assert any("Accepting" in line for line in server.stdout)
        yield f"127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait()
