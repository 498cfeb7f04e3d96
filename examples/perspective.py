"""A Perspective client, moved to Comity: only the address and the key differ.

COMITY_KEY=... python examples/perspective.py TEXT...
"""

import os
import sys

from googleapiclient import discovery

URL = os.environ.get("COMITY_URL", "http://127.0.0.1:8080")


def main() -> None:
    client = discovery.build(
        "commentanalyzer",
        "v1alpha1",
        developerKey=os.environ["COMITY_KEY"],
        discoveryServiceUrl=f"{URL}/$discovery/rest?version=v1alpha1",
        static_discovery=False,
    )
    for text in sys.argv[1:]:
        request = {"comment": {"text": text}, "requestedAttributes": {"TOXICITY": {}}}
        scores = client.comments().analyze(body=request).execute()["attributeScores"]
        print(f"{scores['TOXICITY']['summaryScore']['value']:.2f} {text}")


if __name__ == "__main__":
    main()
