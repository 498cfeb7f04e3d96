"""A stand-in for `docker build`: it runs the Dockerfile's instructions in a directory.

This machine's Python takes the place of the base image, and USER is recorded, not applied.
"""

import json
import os
import re
import shutil
import sys
from dataclasses import dataclass, field
from pathlib import Path
from string import Template

from tests.deploy.tools import DEPLOY, ROOT, run


@dataclass
class Image:
    environment: dict = field(default_factory=lambda: {"PATH": os.defpath})
    # The arguments of each instruction that only describes the image, such as CMD.
    described: dict = field(default_factory=dict)

    def words(self, instruction):
        return json.loads(re.search(r"\[.*\]", self.described[instruction])[0])


def instructions():
    text = (DEPLOY / "Dockerfile").read_text().replace("\\\n", "")
    return [line.split(maxsplit=1) for line in text.splitlines() if line[:1].isupper()]


def build(root):
    def rooted(text):
        return re.sub(r"(?<![\w.])/(?=opt/|src\b)", f"{root}/", text)

    for instruction, arguments in instructions():
        arguments = rooted(arguments)
        if instruction == "FROM":
            image, directory = Image(), root
        elif instruction in ("ARG", "ENV"):
            pairs = Template(arguments).substitute(image.environment).split()
            image.environment |= dict(pair.split("=", 1) for pair in pairs)
        elif instruction == "WORKDIR":
            (directory := Path(arguments)).mkdir()
        elif instruction == "COPY":
            _copy(*arguments.split(), into=directory)
        elif instruction == "RUN":
            run("sh", "-c", arguments, cwd=directory, env=_for_building(image.environment))
        else:
            image.described[instruction] = arguments
    return image


def _copy(*words, into):
    *sources, destination = words
    if sources[0].startswith("--from="):
        # The stages share one directory here. A virtual environment could not move anyway.
        assert sources[1:] == [destination]
        assert Path(destination).exists()
        return
    for source in sources:
        assert f"!{source}" in (ROOT / ".dockerignore").read_text().splitlines()
        if (ROOT / source).is_dir():
            junk = shutil.ignore_patterns("__pycache__")
            shutil.copytree(ROOT / source, into / destination, ignore=junk)
        else:
            shutil.copy(ROOT / source, into / destination)


def _for_building(environment):
    # The installed Python comes first: like the base image's it has pip, which is slow to set up.
    pythons = f"{sys.base_prefix}/bin:{Path(sys.executable).parent}"
    # The machine's own variables name its package mirror and caches.
    return {**os.environ, **environment} | {
        "PATH": f"{pythons}:{environment['PATH']}",
        # Compiling every library would take longer than all of these tests.
        "UV_COMPILE_BYTECODE": "0",
    }
