"""A ruling on 1,000 held comments, and its undo: `python -m benchmarks.waves`.

It needs `comity up` running, and its COMITY_ADMIN_KEY. It leaves a new community behind.
"""

import argparse
import os
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any
from uuid import uuid4

import httpx

SIZE = 1_000
RULES = [
    {"id": "shops", "text": "No shops.", "words": ["shop"], "action": "review"},
    {"id": "tone", "text": "Keep to a friendly tone."},
]


def measure(url: str, key: str) -> None:
    home = f"{url}/v1/communities/waves-{uuid4().hex[:8]}"
    with httpx.Client(
        headers={"Authorization": f"Bearer {key}"}, timeout=120, trust_env=False
    ) as http:

        def send(method: str, route: str, body: object = None) -> Any:
            return http.request(method, home + route, json=body).raise_for_status().json()

        def post(number: int) -> None:
            text = f"Cheap followers at our shop, today only, with code {number % 50}"
            send("POST", "/comments?wait=30", {"id": number, "author": number % 100, "text": text})

        def timed(name: str, method: str, route: str, body: object = None) -> Any:
            started = time.perf_counter()
            answer = send(method, route, body)
            print(f"{time.perf_counter() - started:6.2f} s  {name}", flush=True)
            return answer

        send("PUT", "", {"rules": RULES})
        with ThreadPoolExecutor(32) as pool:
            list(pool.map(post, range(SIZE)))
        ruling = {"like": 0, "violates": ["tone"]}
        timed("grouping the queue", "GET", "/queue/groups")
        timed("the preview", "POST", "/rulings/preview", ruling)
        ruled = timed("the ruling", "POST", "/rulings", ruling)
        undone = timed("its undo", "DELETE", f"/rulings/{ruled['id']}")
        print(f"{ruled['ruled']:,} ruled on, and {undone['undone']:,} put back")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--url", default="http://127.0.0.1:8080")
    url = parser.parse_args().url
    if not (key := os.environ.get("COMITY_ADMIN_KEY")):
        parser.error("set COMITY_ADMIN_KEY")
    measure(url, key)


if __name__ == "__main__":
    main()
