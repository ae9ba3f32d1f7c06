"""Preparing a PDF beside Poppler's `pdftoppm`, serving a marked page beside a plain get, and the memory of both.

`DOCUMENTS` names the PDFs to time, as `PATH` names folders. Without it, a script of 120 pages is made up.
"""

import contextlib
import os
import subprocess
import time
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from local import Processes, call, pdf

from .client import Probe, load, send
from .ours import PROJECTS, Ours
from .proc import child_of, megabytes, wait_until_idle
from .report import figure, ratio, row, spread, table

API = "/projectportfolio-api/v1"
ROUNDS = 7
VIEWS = 100
LINES = 45


class Room:
    def __init__(self, server: Ours) -> None:
        self.server = server
        self.owner, (reader, self.reader) = server.makers[0], server.member("investor")
        film = {"title": "Fiction", "description": "A", "budget": 1, "isPublic": False, "accessPolicy": "restricted"}
        self.project = send(server.port, "POST", PROJECTS, self.owner, film)["filmProject"]["id"]
        send(
            server.port, "POST", f"{API}/accessgrants", self.owner, {"projectId": self.project, "granteeUserId": reader}
        )

    def prepare(self, data: bytes, meanwhile: Callable[[], object] | None = None) -> tuple[Any, float]:
        """The document, and the seconds from the call that completes its upload until the write that makes it ready.

        That write's own time is used, because asking often would take the core from the work that is being timed.
        """
        port, file = self.server.port, {"title": "A", "fileName": "a.pdf", "fileSize": len(data), "allowDownload": True}
        made = send(port, "POST", f"{API}/projectdocuments", self.owner, file | {"projectId": self.project})
        document = made["projectDocument"]
        url = urlsplit(document["uploadUrl"])
        assert call(port, "PUT", f"{url.path}?{url.query}", data)[0] == 200
        wait_until_idle(self.server.pid)
        began = time.time()
        send(port, "PATCH", f"{API}/completeprojectdocument/{document['id']}", self.owner, {})
        while document["status"] != "ready":
            assert document["status"] != "failed", document
            time.sleep(0.05 if meanwhile else 1)
            if meanwhile:
                meanwhile()
            document = send(port, "GET", f"{API}/projectdocuments/{document['id']}", self.owner)["projectDocument"]
        return document, datetime.fromisoformat(document["updatedAt"]).timestamp() - began

    def fetch(self, document: Any, rest: str) -> bytes:
        path = f"{API}/projectdocuments/{document['id']}/{rest}"
        status, _, body = call(self.server.port, "GET", path, headers={"Authorization": f"Bearer {self.reader}"})
        assert status == 200
        return bytes(body)

    def page(self, document: Any, number: int) -> Probe:
        return Probe.of("GET", f"{API}/projectdocuments/{document['id']}/pages/{number}", self.reader, ["JFIF"])

    def view(self, document: Any) -> list[float]:
        """The milliseconds of each of `VIEWS` pages, spread over the document."""
        pages = (self.page(document, 1 + view * document["pageCount"] // VIEWS) for view in range(VIEWS))
        return [1000 * own for own in load(self.server.port, pages, 1)]


def size_of(jpeg: bytes) -> tuple[int, int]:
    frame = jpeg.index(b"\xff\xc0")
    return int.from_bytes(jpeg[frame + 7 : frame + 9]), int.from_bytes(jpeg[frame + 5 : frame + 7])


def pdftoppm(file: Path, size: tuple[int, int], folder: Path) -> float:
    scale = ["-scale-to-x", str(size[0]), "-scale-to-y", str(size[1])]
    began = time.perf_counter()
    subprocess.run(["pdftoppm", "-jpeg", "-jpegopt", "quality=82", *scale, file, folder / "page"], check=True)
    return time.perf_counter() - began


def preparing(processes: Processes, files: list[Path]) -> None:
    # The server, its renderer and pdftoppm all inherit this one core.
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    room = Room(Ours(processes, processes.logs / "one-core", None))
    table("Preparing", "Pages", "Pixels", "AuteurLabb, seconds", "`pdftoppm`, seconds", "Ratio")
    for file in files:
        ours, theirs = [], []
        for _ in range(ROUNDS):
            document, seconds = room.prepare(file.read_bytes())
            size = size_of(room.fetch(document, "pages/1"))
            ours.append(seconds)
            wait_until_idle(room.server.pid)
            theirs.append(pdftoppm(file, size, processes.logs))
        row(
            file.name,
            str(document["pageCount"]),
            f"{size[0]} by {size[1]}",
            spread(ours),
            spread(theirs),
            ratio(ours, theirs),
        )
    os.sched_setaffinity(0, cores)


def serving(processes: Processes, files: list[Path]) -> None:
    room = Room(Ours(processes, processes.logs / "serving", None))
    get = Probe.of("GET", f"{PROJECTS}/{room.project}", room.reader, ["Fiction"])
    table("Serving", "A marked page, ms", "A plain get, ms", "Ratio")
    for file in files:
        (document, _), pages, gets = room.prepare(file.read_bytes()), [], []
        for _ in range(ROUNDS):
            wait_until_idle(room.server.pid)
            pages += room.view(document)
            gets += [1000 * own for own in load(room.server.port, iter([get] * VIEWS), 1)]
        row(file.name, spread(pages), spread(gets), ratio(pages, gets))


def peaks(processes: Processes, pages: int) -> dict[str, float]:
    room, renderer = Room(Ours(processes, processes.logs / f"pages-{pages}", None)), [0.0]
    pid = room.server.pid

    def sample() -> None:
        # Between batches there is no child.
        with contextlib.suppress(ValueError, OSError):
            renderer.append(megabytes(child_of(pid), "VmHWM"))

    def peak_over(work: Callable[[], object]) -> float:
        Path(f"/proc/{pid}/clear_refs").write_text("5")
        work()
        return megabytes(pid, "VmHWM")

    document, _ = room.prepare(pdf(pages, LINES), sample)
    # Long enough for the allocator to give back what hashing the passwords took.
    time.sleep(12)
    return {
        "The renderer's process": max(renderer),
        "The server, over 100 marked pages": peak_over(lambda: room.view(document)),
        "The server, over a marked download": peak_over(lambda: room.fetch(document, "download").rindex(b"%%EOF")),
    }


def run(processes: Processes) -> None:
    files = [Path(name) for name in os.environ.get("DOCUMENTS", "").split(os.pathsep) if name]
    if not files:
        files.append(processes.logs / "script.pdf")
        files[0].write_bytes(pdf(120, LINES))
    preparing(processes, files)
    serving(processes, files)
    short, long = peaks(processes, 100), peaks(processes, 1000)
    table("Peak memory, MB", "100 pages", "1,000 pages", "Ratio")
    for name in short:
        row(name, *map(figure, [short[name], long[name], long[name] / short[name]]))
