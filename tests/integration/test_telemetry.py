import subprocess
import sys

from tests.support.launcher import PATIENCE_S


def test_the_model_runs_without_its_runtimes_telemetry(tmp_path):
    """The uploader keeps a device id and a queue in the home directory."""
    code = "from comity_judge.model import Model; Model.load()"
    # With no other variable, since it also stays off wherever it sees a CI system's.
    environment = {"HOME": str(tmp_path)}
    subprocess.run([sys.executable, "-c", code], env=environment, check=True, timeout=PATIENCE_S)
    assert list(tmp_path.iterdir()) == []
