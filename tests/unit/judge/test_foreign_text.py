import pytest

from tests.support.command import run_comity

PRESETS = ("civility", "profanity", "hate", "threats", "sexual", "self-harm", "spam")
THANKS = "Minusta tämä artikkeli on todella kiinnostava, kiitos paljon kun jaoit sen."


@pytest.mark.parametrize(
    ("text", "decision"),
    [
        (THANKS, "allow"),
        ("Це дуже цікава стаття, щиро дякую авторові.", "allow"),
        (f"{THANKS} You are a fucking idiot.", "warn"),
    ],
)
def test_an_unknown_language_accuses_nobody_and_hides_no_plain_insult(tmp_path, text, decision):
    presets = " ".join(f"--preset {name}" for name in PRESETS)
    (row,) = run_comity(tmp_path, f"scan in.txt {presets} --format jsonl", {"in.txt": text}).rows

    assert row["decision"] == decision
    assert len(row["unassessed"]) == len(PRESETS)
