"""A Python client, generated from the committed `.proto` files by Google's own compiler."""

import functools
import importlib
import sys
import tempfile

from local import ROOT, run


@functools.cache
def generated(service):
    """The module of a service's messages, and that of its stub."""
    with tempfile.TemporaryDirectory() as folder:
        flags = [f"--proto_path={ROOT}/proto", f"--python_out={folder}", f"--grpc_python_out={folder}"]
        run(sys.executable, "-m", "grpc_tools.protoc", *flags, f"auteurlabb/{service}/v1/{service}.proto")
        sys.path.append(folder)
        importlib.invalidate_caches()
        return [importlib.import_module(f"auteurlabb.{service}.v1.{service}_pb2{end}") for end in ["", "_grpc"]]


def framed(message):
    data = message.SerializeToString()
    return b"\0" + len(data).to_bytes(4, "big") + data


def unframed(body, message_type):
    """The message in the body of a gRPC-Web call that succeeded."""
    end = 5 + int.from_bytes(body[1:5], "big")
    assert body[end] == 0x80 and body[end + 5 :] == b"grpc-status:0\r\n", body
    return message_type.FromString(body[5:end])
