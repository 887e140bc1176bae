"""The command line of scripts/run."""

import argparse
import sys
from pathlib import Path


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/run",
        description="Solves for the flow round a rigid body, prints the force and torque on it, "
        "and writes the solved surface and a picture. For a channel it prints the flow rates and "
        "the pressures. Use any consistent units.")
    parser.add_argument("mesh", nargs="?", type=Path, metavar="MESH",
                        help="any surface that ParaView opens (default: a helix, or a pipe)")
    parser.add_argument("--gui", action="store_true", help="open the result in ParaView")
    parser.add_argument("--velocity", nargs=3, type=float, metavar=("X", "Y", "Z"),
                        help="default: 1 0 0, unless an angular velocity is given")
    parser.add_argument("--angular-velocity", nargs=3, type=float, metavar=("X", "Y", "Z"),
                        help="default: 0 0 0")
    parser.add_argument("--viscosity", type=float, default=1, help="default: 1")
    parser.add_argument("--accuracy", type=float, default=0.01, metavar="FRACTION",
                        help="refine until the loads are this accurate; 0 solves the mesh as it "
                        "is (default: 0.01)")
    parser.add_argument("--output", type=Path, default=Path("results"), metavar="FOLDER",
                        help="default: results")
    channel = parser.add_argument_group("channels", "Each of these makes MESH a channel.")
    channel.add_argument("--channel", action="store_true",
                         help="its open ends are ports, and port 0 has pressure 1")
    for flag, what in (("--pressure", "a pressure"), ("--flow-rate", "a rate into the channel")):
        channel.add_argument(flag, nargs=2, type=float, action="extend", default=[],
                             metavar=("PORT", "VALUE"), help=f"{what}; repeat it for each port")
    channel.add_argument("--port-point", nargs=3, type=float, action="extend", default=[],
                         metavar=("X", "Y", "Z"), help="the flat face nearest to it is a port")
    channel.add_argument("--port-labels", nargs="+", type=float, default=[], metavar="LABEL",
                         help="the STL solids, physical groups or blocks that are ports")
    options = parser.parse_args(arguments)
    options.channel |= any((options.pressure, options.flow_rate, options.port_point,
                            options.port_labels))
    if options.channel and (options.velocity or options.angular_velocity):
        parser.error("a channel is at rest: leave out --velocity and --angular-velocity")
    if options.mesh and not options.mesh.is_file():
        parser.error(f"there is no file {options.mesh}")
    return options


if __name__ == "__main__":
    parse(sys.argv[1:])
