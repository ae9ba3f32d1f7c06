"""Ten minutes of reads, edits, logins, sockets and files that add no film, to see what grows."""

import asyncio
import json
import random
import uuid
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from local import Processes, call, pdf
from websockets.asyncio.client import ClientConnection

from .catalogue import GENRES, PAGE, Catalogue, Film, prose
from .client import Probe, for_seconds, load, send
from .contender import PASSWORD
from .documents import API, LINES, Room
from .files import noise, upload_and_download
from .ours import PROJECTS, Ours, write_export
from .proc import megabytes
from .report import figure, row, table
from .server import CONNECTIONS, READS, checked, command
from .sockets import subscribe

MINUTES = 10
# How far the second half may go above the first.
SLACK = 1.25
PAGES = 10
# Each maker opens 300 in all, so any that outlived their closing would soon reach the limit of 20.
SOCKETS_EACH = 5


def megabytes_of(folder: Path, pattern: str) -> float:
    def size(file: Path) -> int:
        try:
            return file.stat().st_size
        except FileNotFoundError:
            return 0

    return sum(map(size, folder.glob(pattern))) / 2**20


def investors_reads(server: Ours, catalogue: Catalogue) -> list[Probe]:
    """The reader's pipeline, feed and matches. As in `checked`, one answer of each is compared with the catalogue."""
    port, token, followed = server.port, server.reader, catalogue.visible[0].owner
    send(port, "POST", f"{API}/followuser", token, {"followingUserId": followed.id})
    mandate = send(port, "POST", f"{API}/mandates", token, {"name": "Fiction", "genres": GENRES[:1]})["mandate"]

    def whole(name: str, films: list[Film]) -> Probe:
        path, titles = f"{API}/{name}?pageRowCount=100", [film.content.title for film in films]
        assert send(port, "GET", path, token)["paging"]["totalRowCount"] == len(films) > 0, path
        return Probe.of("GET", path, token, [f":{len(films)},", *titles])

    matches = f"{API}/mandates/{mandate['id']}/matches?pageRowCount={PAGE}"
    return [
        whole("pipeline", catalogue.where(lambda film: film.id in catalogue.granted)),
        whole("feed", catalogue.where(lambda film: film.owner == followed)),
        checked(server, matches, catalogue.where(lambda film: GENRES[0] in film.content.genre), in_order=False),
    ]


def pass_a_file(port: int, user: str, token: str) -> None:
    """All that stays of it is its deleted record."""
    file = upload_and_download(port, user, token, noise(5))
    send(port, "DELETE", f"/bucket/delete/{file}", token)
    assert call(port, "GET", f"/bucket/download/{file}")[0] == 404
    assert send(port, "GET", "/bucket/list", token)["usedBytes"] == 0


async def watched_load(port: int, probes: Iterator[Probe], drafts: dict[str, list[str]]) -> tuple[int, int]:
    """Counts the answers, and the frames on the sockets that each maker has open meanwhile."""
    last_edits: dict[str, tuple[str, int]] = {}

    async def follow(socket: ClientConnection, token: str) -> int:
        frames = 0
        async with socket:
            while True:
                frame, frames = json.loads(await socket.recv()), frames + 1
                assert frame["kind"] == "filmProject" and frame["id"] in drafts[token], frame
                if (frame["id"], frame["recordVersion"]) == last_edits.get(token):
                    return frames

    followers = [
        asyncio.create_task(follow(await subscribe(port, token, "projects"), token))
        for token in drafts
        for _ in range(SOCKETS_EACH)
    ]
    answers = await asyncio.to_thread(load, port, probes, CONNECTIONS)
    # A socket is closed when it has had this edit's frame. `send` blocks the loop, so no frame is read too soon.
    # The text is new each time, because an edit that changes nothing sends no frame.
    for token, films in drafts.items():
        edit = {"synopsis": f"Fiction {uuid.uuid4()}."}
        film = send(port, "PATCH", f"{PROJECTS}/{films[0]}", token, edit)["filmProject"]
        last_edits[token] = film["id"], film["recordVersion"]
    async with asyncio.timeout(60):
        return len(answers), sum(await asyncio.gather(*followers))


def run(processes: Processes) -> None:
    catalogue, folder, dice = Catalogue(10_000), processes.logs / "data", random.Random(1)
    items = write_export(catalogue, folder.with_suffix(".jsonl"))
    command("import", folder.with_suffix(".jsonl"), f"--data-dir={folder}", says=f" {items} ")
    server = Ours(processes, folder, catalogue)
    reads = [work(server, catalogue) for work in READS.values()]
    room = Room(server)
    document, _ = room.prepare(pdf(PAGES, LINES))
    rarer_reads = [[room.page(document, page + 1) for page in range(PAGES)], investors_reads(server, catalogue)]
    draft = {"description": "Fiction.", "budget": 1, "isPublic": False, "accessPolicy": "open"}
    drafts = {
        token: [
            send(server.port, "POST", PROJECTS, token, draft | {"title": str(number)})["filmProject"]["id"]
            for number in range(20)
        ]
        for token in server.makers
    }
    drafts[room.owner].append(room.project)
    uploader = server.member("investor")

    def mixed() -> Iterator[Probe]:
        while True:
            token, synopsis = dice.choice(server.makers), prose(dice, 25)
            yield Probe.of(
                "PATCH", f"{PROJECTS}/{dice.choice(drafts[token])}", token, [synopsis], {"synopsis": synopsis}
            )
            yield from (dice.choice(probes) for probes in reads * 2 + rarer_reads)

    table("Minute", "Answers", "Frames", "Memory, MB", "Table, MB", "Index, MB", "Files, MB", "Event log, MB")
    minutes = []
    for minute in range(1, MINUTES + 1):
        counts = []
        for _ in range(6):
            send(server.port, "POST", "/auth-api/login", body={"email": "admin@admin.com", "password": PASSWORD})
            pass_a_file(server.port, *uploader)
            counts.append(asyncio.run(watched_load(server.port, for_seconds(10, mixed()), drafts)))
        sizes = [megabytes_of(folder, pattern) for pattern in ["table.*", "search-index/*", "avatars/*", "events/*"]]
        minutes.append([megabytes(server.pid, "RssAnon"), *sizes])
        row(str(minute), *(f"{sum(own):,}" for own in zip(*counts, strict=True)), *map(figure, minutes[-1]))

    # The event log is meant to grow, for 30 days.
    for place, name in enumerate(["memory", "the table", "the index", "the bucket"]):
        sizes = [minute[place] for minute in minutes]
        assert median(sizes[MINUTES // 2 :]) <= SLACK * median(sizes[: MINUTES // 2]), f"{name} grows"
