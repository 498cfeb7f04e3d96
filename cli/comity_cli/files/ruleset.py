"""The rules of a run: presets, a YAML file, or both."""

from collections.abc import Sequence
from pathlib import Path

from comity_cli.files.comments import open_file
from comity_cli.files.decoding import UNDECODABLE, Lines
from comity_cli.files.terminal import tell
from comity_core.domain.errors import InvalidInputError
from comity_core.domain.rule_specs import resolve
from comity_core.domain.rules import Rule, Ruleset
from comity_core.domain.rules_file import RulesFile, load_rules
from comity_core.presets import load_presets
from comity_core.runtime.settings import Settings, read_settings


def choose_ruleset(preset_names: Sequence[str], path: Path | None) -> Ruleset:
    """With neither, the presets that have a built-in detector. The file wins on a shared id."""
    presets = load_presets(read_settings(Settings).presets_dir)
    if not preset_names and path is None:
        preset_names = [name for name, preset in presets.items() if preset.head]
    rules: dict[str, Rule] = {}
    for name in (name.strip() for names in preset_names for name in names.split(",")):
        preset = presets.get(name) or presets.get(name.lower())
        if preset is None:
            known = ", ".join(sorted(presets))
            raise InvalidInputError("--preset", f'unknown preset "{name}"; choose from {known}')
        rules[preset.id] = preset
    file = RulesFile(rules=[])
    if path is not None:
        text = _read(path)
        try:
            file = load_rules(text)
            rules |= {rule.id: rule for rule in resolve(file.rules, presets)}
        except InvalidInputError as error:
            raise InvalidInputError(str(path), str(error)) from None
        if not rules:
            raise InvalidInputError(str(path), "has no rules")
    return Ruleset(
        community=file.name or "file",
        version=1,
        rules=tuple(rules.values()),
        description=file.description,
        facts=tuple(file.facts),
    )


def _read(path: Path) -> str:
    with open_file(path) as stream:
        lines = list(Lines(stream, str(path), None, tell))
    for number, line in enumerate(lines, start=1):
        if UNDECODABLE in line:
            raise InvalidInputError(str(path), f"line {number}: cannot be decoded; save as UTF-8")
    return "".join(lines)
