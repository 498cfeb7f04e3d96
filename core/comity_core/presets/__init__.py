"""Presets: ready-made rules, one YAML file each, named after the preset."""

from pathlib import Path

import yaml

from comity_core.domain.behaviour import OWN_FIELDS, Behaviour
from comity_core.domain.errors import InvalidInputError, StartupError
from comity_core.domain.fields import Slug, parse
from comity_core.domain.rule_specs import RuleSpec
from comity_core.domain.rules import Rule


class _PresetFile(RuleSpec):
    head: Slug | None = None
    behaviour: Behaviour | None = None


def load_presets(overrides: Path | None = None) -> dict[str, Rule]:
    """Read the shipped presets. Files in `overrides` add to them, or replace one by name."""
    paths = sorted(Path(__file__).parent.glob("*.yaml"))
    if overrides is not None:
        if not overrides.is_dir():
            raise StartupError(f"COMITY_PRESETS_DIR: {overrides} is not a directory")
        paths += sorted([*overrides.glob("*.yaml"), *overrides.glob("*.yml")])
    return {path.stem: _read(path) for path in paths}


def _read(path: Path) -> Rule:
    try:
        document = yaml.safe_load(path.read_bytes())
        if not isinstance(document, dict):
            raise InvalidInputError("the file", 'must be a mapping with at least "text"')
        spec = parse(_PresetFile, {**document, "id": path.stem})
        for name, owners in OWN_FIELDS.items():
            if spec.behaviour in owners and getattr(spec, name) is None:
                raise InvalidInputError(name, f'is needed by the behaviour "{spec.behaviour}"')
    except (OSError, yaml.YAMLError, InvalidInputError) as error:
        raise StartupError(f"preset {path}: {' '.join(str(error).split())}") from None
    fields = spec.model_dump(exclude_none=True, exclude={"violating", "allowed", "preset"})
    examples = tuple(e.model_copy(update={"origin": "preset"}) for e in spec.examples)
    return Rule(**fields, preset=path.stem, examples=examples)
