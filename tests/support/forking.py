"""Runs `comity` in processes forked from one that has already loaded the common libraries.

Loading them is half of a service's start, and the tests start some seventy. `comity up` and the
deployment files' commands are tested without this.
"""

import gc
import multiprocessing
import os
import sys

from comity_cli.main import main

_FORKING = multiprocessing.get_context("forkserver")
# Nothing of one service alone, or all would serve its metrics, and nothing that starts a thread.
_FORKING.set_forkserver_preload([__name__, "comity_core.runtime.service", "fastapi", "openai"])


def fork_comity(arguments, environment, log):
    process = _FORKING.Process(target=_run, args=(arguments, environment, log))
    process.start()
    return process


def _run(arguments, environment, log):
    # Or each collection would walk, and so copy, all that was loaded before the fork.
    gc.freeze()
    os.environ.clear()
    os.environ.update(environment)
    with log.open("ab") as output:
        for stream in sys.stdout, sys.stderr:
            os.dup2(output.fileno(), stream.fileno())
    sys.argv[1:] = arguments
    main()
