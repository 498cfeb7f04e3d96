"""Record the contracts, unless they break the recorded ones. With --check, write nothing."""

import argparse
import json
import sys
from pathlib import Path

from google.protobuf.descriptor_pb2 import FileDescriptorProto

from comity_gateway.api.app import build_app
from comity_gateway.rpc import moderation_pb2
from contracts import http, rpc

_OPENAPI = Path(__file__).with_name("openapi.json")
_PROMISES = Path(__file__).with_name("grpc.txt")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    checking = parser.parse_args().check
    openapi = build_app().openapi()
    promises = rpc.promises(FileDescriptorProto.FromString(moderation_pb2.DESCRIPTOR.serialized_pb))
    recorded = {path: path.read_text(encoding="utf-8") for path in (_OPENAPI, _PROMISES)}
    broken = http.breaks(json.loads(recorded[_OPENAPI]), openapi)
    broken += rpc.breaks(recorded[_PROMISES].splitlines(), promises)
    if broken:
        sys.exit("\n".join(["these changes would break clients:", *broken]))
    current = {
        _OPENAPI: json.dumps(openapi, indent=1, sort_keys=True) + "\n",
        _PROMISES: "\n".join(promises) + "\n",
    }
    # An addition is recorded too, or nothing would notice its removal.
    for path in (path for path, text in current.items() if text != recorded[path]):
        if checking:
            sys.exit(f"{path.name} is out of date; run `make contracts`")
        path.write_text(current[path], encoding="utf-8")


main()
