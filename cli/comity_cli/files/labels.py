"""What a file's labels say about each rule."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

from comity_cli.files.rows import Sheet, key_of
from comity_core.domain.errors import InvalidInputError

# Stands for "breaks any rule". No rule's id has a space in it.
ANY_RULE = "any rule"
_LABEL_NAMES = (
    "label", "labels", "gold label", "label gold", "violates", "violation", "violations",
    "rule violation", "flagged", "class", "toxic", "is toxic", "is spam", "spam", "abusive",
    "expected", "target", "라벨", "레이블",
)  # fmt: skip
_YES = frozenset({
    "true", "t", "yes", "y", "positive", "pos", "bad", "toxic", "abusive", "offensive",
    "spam", "violates", "violating", "violation", "flagged", "warn", "review", "block", "removed",
    "wahr", "vrai", "verdadero", "예", "위반",
})  # fmt: skip
_NO = frozenset({
    "false", "f", "no", "n", "negative", "neg", "ok", "fine", "good", "clean", "ham", "none",
    "neither", "normal", "safe", "allow", "allowed", "harmless", "notbad", "nontoxic", "nottoxic",
    "notspam", "nonspam", "falsch", "faux", "falso", "아니오", "정상", "[]",
})  # fmt: skip
_SEPARATOR = re.compile(r"[,;|\s]+")


class Labels:
    def __init__(
        self,
        sheet: Sheet,
        text_column: str,
        rule_ids: Sequence[str],
        options: Sequence[str],
        positives: Sequence[str],
    ) -> None:
        self._ids = {key_of(rule_id): rule_id for rule_id in rule_ids}
        self._positives = {_plain(value) for value in positives}
        # The column of each rule that is measured.
        self.columns = self._named(sheet, options) or self._found(sheet, text_column)
        self.measured = [*self.columns, ANY_RULE] if len(self.columns) > 1 else [*self.columns]
        self._check(sheet)

    def read(self, cells: Mapping[str, str]) -> dict[str, bool]:
        """Whether a row breaks each rule. A blank says nothing. Raises ValueError if unclear."""
        truths = {
            rule_id: self._breaks(rule_id, value)
            for rule_id, column in self.columns.items()
            if (value := cells.get(key_of(column), "").strip())
        }
        if len(self.columns) > 1 and (any(truths.values()) or len(truths) == len(self.columns)):
            truths[ANY_RULE] = any(truths.values())
        return truths

    def _breaks(self, rule_id: str, value: str) -> bool:
        plain = _plain(value)
        if self._positives:
            return plain in self._positives
        names = {key_of(name) for name in _SEPARATOR.split(value) if name}
        if names and names <= self._ids.keys():
            return key_of(rule_id) in names
        if plain in ("0", "1") or plain in _YES or plain in _NO:
            return plain == "1" or plain in _YES
        raise ValueError(
            f'the label "{value[:40]}" is neither yes, no nor a rule\'s id; '
            "name each label that means a violation with --positive"
        )

    def _named(self, sheet: Sheet, options: Sequence[str]) -> dict[str, str]:
        shared: dict[str, str] = {}
        own: dict[str, str] = {}
        for option in options:
            rule, equals, name = option.partition("=")
            if not equals or sheet.find(option):
                if shared:
                    raise InvalidInputError("--label-column", "give several as RULE=COLUMN")
                shared = dict.fromkeys(self._ids.values(), sheet.require(option, "--label-column"))
            elif key_of(rule) in self._ids:
                own[self._ids[key_of(rule)]] = sheet.require(name, "--label-column")
            else:
                known = ", ".join(self._ids.values())
                raise InvalidInputError("--label-column", f'no rule "{rule}"; there are {known}')
        return shared | own

    def _found(self, sheet: Sheet, text_column: str) -> dict[str, str]:
        own = {
            rule_id: column
            for rule_id in self._ids.values()
            if (column := sheet.find(rule_id, f"is {rule_id}", f"label {rule_id}"))
            and column != text_column
        }
        if own:
            return own
        others = [column for column in sheet.columns if column != text_column]
        shared = sheet.find(*_LABEL_NAMES) or (others[0] if len(others) == 1 else None)
        if shared is None or key_of(shared) == "id":
            problem = "cannot tell which column has the labels; name it"
            raise InvalidInputError("--label-column", f"{problem} ({sheet.choices()})")
        return dict.fromkeys(self._ids.values(), shared)

    def _check(self, sheet: Sheet) -> None:
        """Stop the run at once if the labels are of a scheme that cannot be read."""
        unclear = []
        for row in sheet.sample:
            try:
                self.read(row.cells)
            except ValueError as error:
                unclear.append(InvalidInputError(f"line {row.line}", str(error)))
        if len(unclear) > max(2, len(sheet.sample) // 10):
            raise unclear[0]


def _plain(value: str) -> str:
    with suppress(ValueError):
        # Spreadsheets write 1 as "1.0", "1,0" or "1.00E+00".
        return f"{float(value.replace(',', '.')):.15g}"
    return key_of(value)
