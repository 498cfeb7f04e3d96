import pytest

from tests.support.command import run_comity

PRESETS = ("civility", "profanity", "hate", "threats", "sexual", "self-harm", "spam")
THANKS = "Vielen Dank für den sehr interessanten Artikel, die Bilder sind toll."


@pytest.mark.parametrize(
    ("text", "decision"),
    [
        (THANKS, "allow"),
        ("Это очень интересная статья, большое спасибо автору.", "allow"),
        (f"{THANKS} You are a fucking idiot.", "warn"),
    ],
)
def test_an_unknown_language_accuses_nobody_and_hides_no_plain_insult(tmp_path, text, decision):
    presets = " ".join(f"--preset {name}" for name in PRESETS)
    (row,) = run_comity(tmp_path, f"scan in.txt {presets} --format jsonl", {"in.txt": text}).rows

    assert row["decision"] == decision
    assert len(row["unassessed"]) == len(PRESETS)
