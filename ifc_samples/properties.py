"""Units, and property sets."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from ifc_samples.step import Step, Token, enum, typed

#: Millimetres in each length unit.
LENGTH_UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}

_SI = {
    "mm": ("LENGTHUNIT", "MILLI", "METRE"),
    "cm": ("LENGTHUNIT", "CENTI", "METRE"),
    "m": ("LENGTHUNIT", None, "METRE"),
    "rad": ("PLANEANGLEUNIT", None, "RADIAN"),
    "N": ("FORCEUNIT", None, "NEWTON"),
    "kN": ("FORCEUNIT", "KILO", "NEWTON"),
    "Pa": ("PRESSUREUNIT", None, "PASCAL"),
    "MPa": ("PRESSUREUNIT", "MEGA", "PASCAL"),
}
_CONVERTED = {
    "inch": (0.0254, "m"),
    "foot": (0.3048, "m"),
    "lbf": (4.4482216153, "N"),
    "kip": (4448.2216153, "N"),
    "psi": (6894.7572932, "Pa"),
}
#: The measure that goes with an SI unit, and its powers of length, mass and time.
_BASES = {
    "m": ("IfcLengthMeasure", (1, 0, 0)),
    "N": ("IfcForceMeasure", (1, 1, -2)),
    "Pa": ("IfcPressureMeasure", (-1, 1, -2)),
}
_DERIVED = {
    "N/mm2": ("MODULUSOFELASTICITYUNIT", (("N", 1), ("mm", -2))),
    "kN.m": ("TORQUEUNIT", (("kN", 1), ("m", 1))),
    "kip.foot": ("TORQUEUNIT", (("kip", 1), ("foot", 1))),
}


class Measure(NamedTuple):
    """A typed value, written as given. With no `unit` it is in the project's."""

    ifc_type: str
    value: float | str | bool
    unit: str | None = None


#: A bool, int, float or str is an IfcBoolean, IfcInteger, IfcReal or IfcLabel.
Value: TypeAlias = bool | int | float | str | Measure | None
Properties: TypeAlias = Mapping[str, Value]

_PLAIN = ((bool, "IfcBoolean"), (int, "IfcInteger"), (float, "IfcReal"), (str, "IfcLabel"))


def kilonewtons(value: float) -> Measure:
    return Measure("IfcForceMeasure", float(value), "kN")


def kilonewton_metres(value: float) -> Measure:
    return Measure("IfcTorqueMeasure", float(value), "kN.m")


def write_unit(step: Step, name: str) -> Token:
    """A unit of `_SI`, `_CONVERTED` or `_DERIVED`."""
    if name in _SI:
        kind, prefix, base = _SI[name]
        return step.shared("IfcSIUnit", Token("*"), enum(kind), prefix and enum(prefix), enum(base))
    if name in _CONVERTED:
        factor, base = _CONVERTED[name]
        measure, powers = _BASES[base]
        dimensions = step.shared("IfcDimensionalExponents", *powers, 0, 0, 0, 0)
        size = step.shared("IfcMeasureWithUnit", typed(measure, factor), write_unit(step, base))
        return step.shared("IfcConversionBasedUnit", dimensions, enum(_SI[base][0]), name, size)
    kind, terms = _DERIVED[name]
    parts = [step.shared("IfcDerivedUnitElement", write_unit(step, u), power) for u, power in terms]
    unset = [None] * (len(step.attributes("IfcDerivedUnit")) - 2)
    return step.shared("IfcDerivedUnit", parts, enum(kind), *unset)


def write_properties(step: Step, properties: Properties) -> list[Token]:
    return [_write_property(step, name, value) for name, value in properties.items()]


def write_set(step: Step, name: str, properties: Properties) -> Token:
    written = write_properties(step, properties)
    return step.add("IfcPropertySet", step.next_global_id(), step.owner, name, None, written)


def camel_case(properties: Properties) -> Properties:
    """Turns `head_diameter` into `HeadDiameter`. A name that starts with a capital is kept."""
    return {
        name.title().replace("_", "") if name[0].islower() else name: value
        for name, value in properties.items()
    }


def _write_property(step: Step, name: str, value: Value) -> Token:
    nominal = unit = None
    if isinstance(value, Measure):
        real = type(value.value) is int and value.ifc_type not in ("IfcInteger", "IfcCountMeasure")
        nominal = typed(value.ifc_type, float(value.value) if real else value.value)
        unit = write_unit(step, value.unit) if value.unit else None
    elif value is not None:
        nominal = typed(next(ifc for kind, ifc in _PLAIN if isinstance(value, kind)), value)
    return step.add("IfcPropertySingleValue", name, None, nominal, unit)
