"""Runs the readers of VTK and meshio in another process, with limits on time and memory.

A damaged file can crash those readers, hang them, or make them allocate gigabytes. The first read
starts a server, which imports the libraries once and forks for each file. The caller's process is
never forked, since its other threads may be in the middle of a solve.
"""

import atexit
import contextlib
import importlib
import os
import pickle
import resource
import signal
import socket
import subprocess
import sys
import threading
import warnings
from typing import NamedTuple

from .errors import InputError, StokesWarning, warn
from .mesh import Mesh

BASE_SECONDS, SECONDS_PER_BYTE = 3, 1e-5
BASE_MEMORY, MEMORY_PER_BYTE = 256_000_000, 300
SERVER = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1",
              "VTK_SMP_BACKEND_IN_USE": "Sequential"}


class Request(NamedTuple):
    module: str  # a module of this package that has a function read(path, suffix)
    path: bytes
    suffix: str
    size: int


#: The mesh and its warnings, or the text of an error.
Reply = tuple[Mesh, list[str]] | str


def damaged(cause: str) -> str:
    return (f"The file is damaged, cut short, or not of the format that its name says ({cause}). "
            "Export it again.")


def lower_limit(kind: int, value: float) -> None:
    inherited = [limit for limit in resource.getrlimit(kind) if limit != resource.RLIM_INFINITY]
    resource.setrlimit(kind, (min([int(value), *inherited]),) * 2)


def limit_resources(size: int) -> None:
    with open("/proc/self/statm") as usage:
        in_use = int(usage.read().split()[0]) * resource.getpagesize()
    lower_limit(resource.RLIMIT_AS, in_use + BASE_MEMORY + MEMORY_PER_BYTE * size)
    lower_limit(resource.RLIMIT_CPU, BASE_SECONDS + SECONDS_PER_BYTE * size)
    lower_limit(resource.RLIMIT_CORE, 0)


def answer(request: Request) -> Reply:
    try:
        reader = importlib.import_module("." + request.module, __package__)
        limit_resources(request.size)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("ignore")
            warnings.simplefilter("always", StokesWarning)
            mesh = reader.read(os.fsdecode(request.path), request.suffix)
        return mesh, [str(warning.message) for warning in caught]
    except InputError as error:
        return str(error)
    except ImportError as error:
        return f"Reading such a file needs the module {error.name} ({error}). Install it."
    except MemoryError:
        return damaged("it asks for far more memory than its size explains")
    # A parser may fail in any way, and meshio's may ask to exit.
    except (Exception, SystemExit) as error:
        return damaged(str(error)[:300] or type(error).__name__)


def answer_in_child(request: Request) -> bytes:
    receiving, sending = os.pipe()
    if (child := os.fork()) == 0:
        try:
            with open(sending, "wb") as pipe:
                pickle.dump(answer(request), pipe)
            os._exit(0)
        finally:
            os._exit(1)
    os.close(sending)
    with open(receiving, "rb") as pipe:
        reply = pipe.read()
    if os.waitpid(child, 0)[1] == 0:
        return reply
    return pickle.dumps(damaged("its reader crashed, or took far more time or memory than the "
                                "file's size explains"))


def serve() -> None:
    """Answers requests on the socket that is the standard input, until the caller closes it."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    with socket.socket(fileno=0) as caller, caller.makefile("rb") as requests:
        while requests.peek(1):
            request = pickle.load(requests)
            with contextlib.suppress(ImportError):  # the child reports it
                importlib.import_module("." + request.module, __package__)
            caller.sendall(answer_in_child(request))


class Server:
    """The caller's handle to the server process. A forked caller starts a server of its own."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.running: tuple[subprocess.Popen[bytes], socket.socket] | None = None

    def start(self) -> tuple[subprocess.Popen[bytes], socket.socket]:
        # In pvpython, sys.executable names no program.
        python = os.path.join(sys.exec_prefix, "bin", "python{}.{}".format(*sys.version_info))
        folders = [os.path.abspath(folder) for folder in sys.path]
        ours, theirs = socket.socketpair()
        # The program may have set a default timeout for sockets.
        ours.setblocking(True)
        with theirs:
            theirs.setblocking(True)
            return subprocess.Popen(
                [python, "-X", "utf8", "-c", SERVER, *folders],
                stdin=theirs.fileno(), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                start_new_session=True, cwd="/", env={**os.environ, **ONE_THREAD}), ours

    def stop(self) -> None:
        if self.running:
            (process, connection), self.running = self.running, None
            connection.close()
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()

    def leave_to_parent(self) -> None:
        self.lock = threading.Lock()
        if self.running:
            (process, connection), self.running = self.running, None
            connection.close()
            process.returncode = 0  # it is not this process's child

    def ask(self, request: Request) -> Reply:
        with self.lock:
            if not self.running or self.running[0].poll() is not None:
                self.stop()
                self.running = self.start()
            try:
                self.running[1].sendall(pickle.dumps(request))
                with self.running[1].makefile("rb") as replies:
                    reply: Reply = pickle.load(replies)
                return reply
            except (OSError, EOFError, pickle.UnpicklingError) as error:
                self.stop()
                raise OSError("The process that reads files has ended. Check that Python can "
                              "import vtkmodules and meshio, and that memory is free.") from error
            # After Ctrl-C, the pending reply would be mistaken for the reply to the next request.
            except BaseException:
                self.stop()
                raise


server = Server()
atexit.register(server.stop)
os.register_at_fork(after_in_child=server.leave_to_parent)


def read_in_process(module: str, path: str, suffix: str, size: int) -> Mesh:
    """Reads a file in the reader process. The limits grow with `size`, the data's size in bytes."""
    reply = server.ask(Request(module, os.fsencode(path), suffix, size))
    if isinstance(reply, str):
        raise InputError(reply)
    for text in reply[1]:
        warn(text)
    return reply[0]
