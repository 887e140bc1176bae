"""The settings of bodies and solves: the filters' properties, in snake case."""

import difflib
import re
import textwrap
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ._arrays import numbers, shape_text
from .errors import InputError


class Setting(NamedTuple):
    default: Any
    text: str
    choices: tuple[str, ...] = ()
    #: The name of the setting that this one depends on, followed by the values of that setting for
    #: which this one has an effect.
    needs: tuple[Any, ...] = ()
    #: Describes the value that is used if the setting is not given, where that is not simply
    #: `default`.
    otherwise: str = ""


Group = dict[str, Setting]
ZERO = (0.0, 0.0, 0.0)
LOADED = ("motion", "free", "attached")
JOINED = ("motion", "attached")
PERIODIC = ("periodic", True)

SHAPE: Group = {
    "split_bodies": Setting(False, "Whether each connected piece is a body of its own.",
                            otherwise="only for the copies of `copies` and `packing`"),
    "fluid_side": Setting("outside", "Inside makes a container.", ("outside", "inside")),
    "geometry": Setting("smooth", "Whether the points sample a smooth shape, or the facets are it.",
                        ("smooth", "facets")),
    "feature_angle": Setting(30.0, "In degrees. An edge that bends more is a crease."),
    "center": Setting(None, "Of rotation and torque. Without it, the centroid of the area."),
}
MOTION: Group = {
    "motion": Setting("automatic", "What is known of the motion. Automatic is rigid if a velocity "
                      "is given, free if a force, torque or density is, from the array if one is "
                      "chosen, and else fixed.",
                      ("rigid", "fixed", "from_array", "free", "attached", "automatic")),
    "velocity": Setting(ZERO, "Of a rigid body.", needs=("motion", "rigid"),
                        otherwise="0, or (1, 0, 0) if nothing at all drives the flow"),
    "angular_velocity": Setting(ZERO, "Of a rigid body.", needs=("motion", "rigid")),
    "surface_velocity": Setting("", "A vector for each point, or the name of such an array: the "
                                "whole velocity, or the slip of a free body.",
                                needs=("motion", "from_array", "free", "attached")),
    "applied_force": Setting(ZERO, "On a free body.", needs=LOADED),
    "applied_torque": Setting(ZERO, "On a free body.", needs=LOADED),
    "gravity": Setting(ZERO, "It pulls on a free body's excess density.", needs=LOADED),
    "density": Setting(0.0, "Of a free body.", needs=LOADED),
    "fluid_density": Setting(0.0, "For a free body's buoyancy.", needs=LOADED),
    "parent_body": Setting(0, "The body to which this one is attached.", needs=JOINED),
    "joint_origin": Setting(ZERO, "The point about which it turns on that.", needs=JOINED),
    "joint_angular_velocity": Setting(ZERO, "Against the parent.", needs=JOINED),
}
BODY = {**MOTION, **SHAPE}

UNITS: Group = {
    "length_unit": Setting("any", "Of the mesh. With one, velocities are in it per second, and "
                           "loads and pressures in SI.",
                           ("any", "m", "mm", "um", "nm", "angstrom")),
}
FLUID: Group = {
    "viscosity": Setting(1.0, "The fluid's dynamic viscosity.",
                         otherwise="that of water at 20 °C with a length_unit, and else 1"),
    "regularization": Setting(0.0, "The length ε over which a force is spread. 0 is the limit."),
}
BACKGROUND: Group = {
    "background_flow": Setting("none", "The flow without the bodies.", ("none", "linear", "duct")),
    "background_velocity": Setting(ZERO, "At the origin.", needs=("background_flow", "linear")),
    "background_gradient": Setting(3 * ZERO, "∂uᵢ/∂xⱼ, row by row.",
                                   needs=("background_flow", "linear")),
    "duct_half_widths": Setting((1.0, 1.0), "Along y and z.", needs=("background_flow", "duct")),
    "pressure_gradient": Setting(1.0, "That drives the duct.", needs=("background_flow", "duct")),
}
WALL: Group = {
    "wall": Setting(False, "Whether an infinite plane bounds the fluid."),
    "wall_origin": Setting(ZERO, "A point of it.", needs=("wall", True)),
    "wall_normal": Setting((0.0, 0.0, 1.0), "Into the fluid.", needs=("wall", True)),
}
CELL: Group = {
    "cell_origin": Setting(ZERO, "The periodic cell's lowest corner.", needs=PERIODIC),
    "cell_lengths": Setting(ZERO, "Its sides. Zeros take the bodies' bounds.", needs=PERIODIC),
}
DRIVE: Group = {
    "periodic": Setting(False, "Whether the bodies repeat along x, y and z."),
    "drive": Setting("mean_velocity", "Which mean over the cell is given.",
                     ("mean_velocity", "pressure_gradient"), PERIODIC),
    "mean_velocity": Setting((1.0, 0.0, 0.0), "Over the whole cell, solids included.",
                             needs=("drive", "mean_velocity")),
    "mean_pressure_gradient": Setting((-1.0, 0.0, 0.0), "Over the cell.",
                                      needs=("drive", "pressure_gradient")),
}
SOLVER: Group = {
    "method": Setting("automatic", "The elements.", ("linear", "constant", "points", "quadrature",
                                                     "flat", "automatic", "curved")),
    "degree": Setting(0, "Of the density on curved cells. 0 chooses.",
                      needs=("method", "curved", "automatic")),
    "solver": Setting("automatic", "Of the linear system.", ("automatic", "direct", "iterative")),
    "tolerance": Setting(1e-6, "The relative error allowed to integration and iteration.",
                         otherwise="it follows the target accuracy, and is 1e-6 with none"),
    "estimate_error": Setting(True, "Whether to estimate the error."),
}
GOAL: Group = {
    "target_accuracy": Setting(0.01, "The relative error to refine to. 0 solves the mesh as it is.",
                               otherwise="0.01 for the automatic method with an error estimate, "
                               "and else 0"),
    "maximum_triangles": Setting(100000, "Where refining stops."),
}
THERMAL: Group = {
    "temperature": Setting(293.15, "For the diffusion coefficients."),
    "boltzmann_constant": Setting(1.380649e-23, "In the units of the rest."),
}
TIMING: Group = {
    "end_time": Setting(1.0, "The run starts at 0."),
    "number_of_frames": Setting(51, "Evenly spaced, with both ends."),
    "step_tolerance": Setting(1e-5, "The error of one step, over a body's size."),
    "maximum_steps": Setting(10000, "Where the run gives up."),
    "minimum_gap": Setting(0.0, "Contact keeps bodies this far apart. With 0 it ends the run."),
}
STROKES: Group = {
    "input_time_scale": Setting(1.0, "It multiplies the times of strokes."),
    "repeat_period": Setting(False, "Whether strokes repeat."),
}
INSTANT: Group = {
    "time": Setting(0.0, "At which strokes are solved, from their first shape."), **STROKES}

SURROUNDINGS = {**UNITS, **FLUID, **BACKGROUND, **WALL, **DRIVE, **CELL, **SOLVER}
SOLVE = {**SURROUNDINGS, **GOAL}
FORWARD = {**{name: setting for name, setting in SURROUNDINGS.items() if name != "solver"},
           "method": SOLVER["method"]._replace(default="linear"),
           "meaning": Setting("force_on_fluid", "Of the array.",
                              ("force_on_fluid", "traction_on_body"))}
RESISTANCE = {**UNITS, **FLUID, **WALL, "periodic": DRIVE["periodic"], **CELL, **SOLVER, **GOAL,
              **THERMAL}
PERMEABILITY = {**UNITS, **{name: CELL[name]._replace(needs=()) for name in CELL}, **SOLVER, **GOAL}
TRAJECTORY = {**SOLVE, **TIMING, **STROKES}


def camel_case(name: str) -> str:
    return name.title().replace("_", "")


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower()


def choice(value: Any, name: str, choices: tuple[str, ...]) -> str:
    """Returns the matching choice. ParaView's spelling, such as "From Array", is accepted too."""
    if isinstance(value, str) and (word := re.sub("[ -]", "_", value.lower())) in choices:
        return word
    raise InputError(f"{name} is {value!r}. Choose from: {', '.join(choices)}.")


def checked(value: Any, name: str, setting: Setting) -> Any:
    """Validates a setting's value, and converts it to the type of the setting's default."""
    if setting.choices:
        return choice(value, name, setting.choices)
    if isinstance(setting.default, str):
        return value if isinstance(value, str) else np.array(numbers(value, name))
    array = numbers(value, name)
    size = np.size(ZERO if setting.default is None else setting.default)
    if array.size != size or (size == 9 and array.shape not in ((9,), (3, 3))):
        raise InputError(f"{name} is {shape_text(array)}. Give {size}." + (
            " For a velocity at each point, set surface_velocity and motion='from_array'."
            if name == "velocity" and array.size > 3 else ""))
    values = tuple(float(number) for number in array.ravel())
    if not np.isfinite(values).all():
        raise InputError(f"{name} is not finite. Replace its NaN and infinite values.")
    if isinstance(setting.default, bool) and values[0] not in (0, 1):
        raise InputError(f"{name} is {value}. Give True or False.")
    if isinstance(setting.default, int) and not values[0].is_integer():
        raise InputError(f"{name} is {value}. Give a whole number.")
    return values if size > 1 else type(setting.default)(values[0])


def check(given: Mapping[str, Any], group: Group) -> dict[str, Any]:
    """Validates the given settings, and omits those whose value is None."""
    for name in given.keys() - group.keys():
        near = difflib.get_close_matches(snake_case(name), group, 1, 0.75)
        raise InputError(f"There is no setting '{name}' here. " + (
            f"Did you mean {near[0]}?" if near else f"Choose from: {', '.join(group)}."))
    return {name: checked(value, name, group[name]) for name, value in given.items()
            if value is not None}


def defaults(group: Group) -> dict[str, Any]:
    """Returns the defaults that do not depend on other settings."""
    return {name: setting.default for name, setting in group.items() if not setting.otherwise}


def lacking(name: str, values: Mapping[str, Any], group: Group) -> str:
    """Returns the assignment, such as wall=True, that a setting still needs to have an effect.
    The string is empty if it needs none."""
    if not group[name].needs:
        return ""
    other, *wanted = group[name].needs
    return lacking(other, values, group) or (
        "" if values[other] in wanted else f"{other}={wanted[0]!r}")


def refuse_unused(given: Mapping[str, Any], values: Mapping[str, Any], group: Group) -> None:
    """Raises an error if a given nonzero setting has no effect with these values."""
    for name, value in given.items():
        need = lacking(name, values, group)
        if need and (isinstance(value, str) or np.any(value)):
            raise InputError(f"{name} has no effect. Set {need} to use it, or remove it.")
    if "maximum_triangles" in given and not values.get(
            "target_accuracy", values["method"] == "automatic" and values["estimate_error"]):
        raise InputError("maximum_triangles has no effect. Set target_accuracy to use it, or "
                         "remove it.")


def encode(values: Mapping[str, Any], group: Group) -> dict[str, Any]:
    """Encodes settings for the core, with names in camel case and each choice as its index."""
    return {camel_case(name): group[name].choices.index(value) if group[name].choices else [value]
            for name, value in values.items()}


Documented = TypeVar("Documented", bound=Callable[..., Any])


def lists(group: Group) -> Callable[[Documented], Documented]:
    """Returns a decorator that appends the group's settings to a docstring."""
    def add(target: Documented) -> Documented:
        lines = (f"    {name}={None if setting.otherwise else setting.default!r}\n" + textwrap.fill(
            setting.text + (f" One of: {', '.join(setting.choices)}." if setting.choices else "")
            + (f" If it is not given: {setting.otherwise}." if setting.otherwise else ""),
            92, initial_indent=8 * " ", subsequent_indent=8 * " ")
                 for name, setting in group.items())
        target.__doc__ = "\n".join([(target.__doc__ or "").rstrip(), "\n    Settings:\n", *lines])
        return target
    return add
