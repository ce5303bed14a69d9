"""The keys that every kind of file shares: conventions, parameters and tolerances."""

from __future__ import annotations

from contextlib import AbstractContextManager
from dataclasses import fields as dataclass_fields
from dataclasses import replace

from tutor.checking.tolerances import Tolerances, read_tolerance
from tutor.files.fields import Faults, Fields
from tutor.files.plain_values import one_of
from tutor.files.yaml_tree import Node
from tutor.languages import DECIMALS, VARIABLES, Language, chosen_language
from tutor.messages import gettext, locale, speaking
from tutor.method.conventions import Conventions, RampRule, Unit
from tutor.notation.quantities import read_whole_degrees

_CONVENTIONS = ("ramp", "unit", "phase_start")
LANGUAGE_KEYS = ("language", "decimals", "variable")
SHARED_KEYS = ("set", "conventions", *_CONVENTIONS)


def read_conventions(fields: Fields, inherited: Conventions) -> Conventions:
    """Either under `conventions:` or beside the other keys."""
    for source in (fields.section("conventions", _CONVENTIONS), fields):
        inherited = replace(
            inherited,
            ramp=source.get("ramp", one_of(*RampRule), inherited.ramp),
            phase_start=source.get("phase_start", read_whole_degrees, inherited.phase_start),
        ).with_unit(source.get("unit", one_of(*Unit), None))
    return inherited


def read_language(fields: Fields) -> Language:
    """Whether there is such a language shows only with the templates, which may add one."""
    return Language(
        fields.text("language"),
        fields.get("decimals", one_of(*DECIMALS), ""),
        fields.get("variable", one_of(*VARIABLES), ""),
        where=f"{fields.faults.name}:{fields.line_of('language')}",
    )


def read_parameters(fields: Fields) -> dict[str, str]:
    section = fields.section("set", None)
    for name in filter(str.isdigit, section.nodes):
        fields.faults.add(
            section.line,
            gettext(
                "Between braces, the comma before %(name)s ends the value. Use a decimal point.", name=name
            ),
        )
    return {name: section.text(name) for name in section.nodes if not name.isdigit()}


def read_tolerances(fields: Fields) -> Tolerances:
    default = Tolerances()
    if "tolerance" in fields and isinstance(fields.nodes["tolerance"].value, str):
        return fields.get("tolerance", default.with_relative, default)
    section = fields.section("tolerance", [field.name for field in dataclass_fields(Tolerances)])
    return replace(
        default, **{key: section.get(key, read_tolerance, getattr(default, key)) for key in section.nodes}
    )


def in_its_language(root: Node, name: str) -> AbstractContextManager[None]:
    """For reading a file: in the language that is spoken already, or else in its own."""
    own = read_language(Fields(root, Faults(name), None))
    return speaking(chosen_language().over(own).locale() if own.choices else locale())
