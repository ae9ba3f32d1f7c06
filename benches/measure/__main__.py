"""The benchmarks. Each checks the answers that it times, and stops at a wrong one."""

import os
import platform
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from local import ROOT, Processes

from . import documents, files, functions, server, soak, sockets


def cargo_bench(name: str) -> None:
    subprocess.run(["cargo", "bench", "--quiet", "--locked", "--workspace", "--bench", name], check=True)


PARTS: dict[str, Callable[[Processes], None]] = {
    "functions": functions.run,
    "server": server.run,
    "thread": lambda _: cargo_bench("thread_page"),
    "deals": lambda _: cargo_bench("deals"),
    "sockets": sockets.run,
    "files": files.run,
    "documents": documents.run,
    "soak": soak.run,
}


def main(names: list[str]) -> None:
    if not PARTS.keys() >= set(names):
        sys.exit(f"usage: benches/run [{'] ['.join(PARTS)}]")
    print(f"{os.cpu_count()} {platform.machine()} cores, Linux {platform.release()}")
    for name in names or ["functions", "server", "thread"]:
        # Not in /tmp, which may be memory.
        with tempfile.TemporaryDirectory(dir=ROOT / "target") as folder, Processes(Path(folder)) as processes:
            PARTS[name](processes)


main(sys.argv[1:])
