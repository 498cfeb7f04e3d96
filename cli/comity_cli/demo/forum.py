"""The demo community as its platform would drive it: comments, and what follows them."""

import base64
import io
from itertools import count
from random import Random
from typing import Any

from PIL import Image, ImageDraw

from comity_cli.demo.api import Api, wait_for
from comity_cli.demo.script import Line

_WAIT = "?wait=20"


class Forum:
    def __init__(self, api: Api, community: str, members: list[str], random: Random) -> None:
        self.members = members
        self.random = random
        self._api = api
        self._path = f"/v1/communities/{community}"
        self._numbers = count(1)

    def call(self, method: str, path: str, body: object = None) -> Any:
        return self._api.call(method, self._path + path, body)

    def post(self, line: Line) -> str:
        """Gives the comment's path, once it has a verdict."""
        body = {
            "id": f"post-{next(self._numbers)}",
            "author": line.author or self.random.choice(self.members),
            "text": line.text,
            "context": {"parent": line.parent},
            "images": [_advert()] if line.has_picture else [],
        }
        path = f"/comments/{body['id']}"
        if self.call("POST", f"/comments{_WAIT}", body)["status"] == "pending":
            wait_for(lambda: self.status(path) != "pending", "a verdict")
        return path

    def status(self, comment: str) -> str:
        return str(self.call("GET", comment)["status"])

    def publish(self, comment: str) -> None:
        """Post a comment, and have a moderator publish it if the judge did not."""
        if self.status(comment) != "published":
            self.call("POST", f"{comment}/ruling", {"violates": []})

    def answer_warning(self, comment: str, line: Line) -> None:
        if line.choice is None or self.status(comment) != "warned":
            return
        if line.choice != "rewrite":
            self.call("POST", f"{comment}/{line.choice}")
        else:
            offered = self.call("GET", f"{comment}/warning{_WAIT}")["suggestions"]
            text = offered[0] if offered else line.edit
            self.call("POST", f"{comment}/rewrite{_WAIT}", {"text": text})

    def react(self, comment: str, line: Line) -> None:
        """Other members upvote it and report it."""
        if not (line.upvotes or line.reports):
            return
        self.publish(comment)
        author = self.call("GET", comment)["author"]
        others = [member for member in self.members if member != author]
        readers = self.random.sample(others, line.upvotes + len(line.reports))
        for member in readers[: line.upvotes]:
            self.call("PUT", f"{comment}/votes/{member}", {"vote": "up"})
        for member, reason in zip(readers[line.upvotes :], line.reports, strict=True):
            self.call("POST", f"{comment}/reports", {"member": member, "reason": reason})

    def moderate(self, comment: str, line: Line) -> None:
        if line.ruling is not None:
            self.call("POST", f"{comment}/ruling", {"violates": line.ruling})
        if line.appeal:
            self.call("POST", f"{comment}/appeal", {"reason": line.appeal})
        if line.ruling_on_appeal is not None:
            self.call("POST", f"{comment}/ruling", {"violates": line.ruling_on_appeal})


def _advert() -> str:
    picture = Image.new("RGB", (480, 240), "gold")
    pen = ImageDraw.Draw(picture)
    pen.ellipse((30, 20, 450, 220), "crimson")
    pen.text((240, 120), "WIN CASH", "white", anchor="mm", font_size=64)
    file = io.BytesIO()
    picture.save(file, "PNG")
    return base64.b64encode(file.getvalue()).decode()
