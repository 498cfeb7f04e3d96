"""A forum's back end: it shows authors their warnings, and follows later decisions by webhook.

COMITY_KEY=... WEBHOOK_SECRET=... python examples/forum.py PORT

Subscribe http://127.0.0.1:PORT/comity to `verdict` events first; the answer holds the secret.
"""

import os
import sys
from typing import Any, Literal
from uuid import UUID, uuid4

import httpx
import uvicorn
from fastapi import FastAPI, HTTPException, Request
from pydantic import BaseModel
from standardwebhooks.webhooks import Webhook, WebhookVerificationError

URL = os.environ.get("COMITY_URL", "http://127.0.0.1:8080")
COMMUNITY = os.environ.get("COMITY_COMMUNITY", "demo")

app = FastAPI()
comity = httpx.AsyncClient(
    base_url=f"{URL}/v1/communities/{COMMUNITY}",
    headers={"Authorization": f"Bearer {os.environ['COMITY_KEY']}"},
    timeout=60,
)
webhook = Webhook(os.environ["WEBHOOK_SECRET"])
# Stands in for the forum's database.
published: dict[str, str] = {}


class Post(BaseModel):
    author: str
    text: str


class Rewrite(BaseModel):
    text: str


async def call(method: str, path: str, body: object = None) -> Any:
    response = await comity.request(method, path, json=body, params={"wait": 30})
    if response.is_error:
        raise HTTPException(response.status_code, response.json()["detail"])
    return response.json()


def keep(comment: dict[str, Any]) -> None:
    if comment["status"] == "published":
        published[comment["id"]] = comment["text"]
    else:
        published.pop(comment["id"], None)


async def tell_author(comment: dict[str, Any]) -> dict[str, Any]:
    keep(comment)
    told = {"id": comment["id"], "status": comment["status"]}
    if comment["status"] == "warned":
        warning = await call("GET", f"/comments/{comment['id']}/warning")
        told["reasons"] = [violation["reason"] for violation in warning["violations"]]
        told |= {part: warning[part] for part in ("suggestions", "advice", "choices")}
    return told


@app.get("/posts")
async def read_posts() -> list[str]:
    return list(published.values())


@app.post("/posts")
async def write_post(post: Post) -> dict[str, Any]:
    return await tell_author(await call("POST", "/comments", {"id": str(uuid4()), **dict(post)}))


@app.post("/posts/{post}/{choice}")
async def answer_warning(
    post: UUID, choice: Literal["rewrite", "withdraw", "send-anyway"], new: Rewrite | None = None
) -> dict[str, Any]:
    """A real forum would first check that the caller is the author."""
    body = dict(new) if new else None
    return await tell_author(await call("POST", f"/comments/{post}/{choice}", body))


@app.post("/comity", status_code=204)
async def hear_from_comity(request: Request) -> None:
    try:
        event = webhook.verify(await request.body(), dict(request.headers))
    except WebhookVerificationError:
        raise HTTPException(401, "the signature is wrong") from None
    if event["type"] == "verdict":
        # Events can come twice, or out of order. The comment as it stands now is always right.
        keep((await comity.get(f"/comments/{event['subject']}")).raise_for_status().json())


if __name__ == "__main__":
    uvicorn.run(app, port=int(sys.argv[1]))
