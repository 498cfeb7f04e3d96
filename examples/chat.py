"""A chat client: each line of input is checked over one gRPC stream.

COMITY_KEY=... python examples/chat.py

In a project of your own, generate the stubs from proto/comity/v1/moderation.proto.
"""

import os
import sys
from collections.abc import Iterator

import grpc

from comity_gateway.rpc import moderation_pb2 as pb
from comity_gateway.rpc.moderation_pb2_grpc import ModerationStub

TARGET = os.environ.get("COMITY_GRPC", "127.0.0.1:50051")
COMMUNITY = os.environ.get("COMITY_COMMUNITY", "demo")


def main() -> None:
    sent: dict[str, str] = {}

    def messages() -> Iterator[pb.ChatRequest]:
        for number, line in enumerate(sys.stdin):
            text = sent[str(number)] = line.rstrip("\n")
            check = pb.CheckRequest(community=COMMUNITY, text=text, suggest=True)
            yield pb.ChatRequest(id=str(number), check=check)

    key = [("authorization", f"Bearer {os.environ['COMITY_KEY']}")]
    with grpc.insecure_channel(TARGET) as channel:
        # Replies come as they are ready, so they are matched by id and not by order.
        for reply in ModerationStub(channel).Chat(messages(), metadata=key):  # type: ignore[no-untyped-call]
            text = sent.pop(reply.id)
            if reply.HasField("error"):
                print(f"refused: {reply.error.message}")
                continue
            print(f"{reply.verdict.decision}: {text}")
            for violation in reply.verdict.violations:
                print(f"  {violation.rule}: {violation.reason}")
            for suggestion in reply.verdict.suggestions:
                print(f"  try: {suggestion}")


if __name__ == "__main__":
    main()
