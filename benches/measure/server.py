"""The local server: against PocketBase, against itself at a tenth of the size, and against an earlier release."""

import os
import random
import shutil
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

from local import ROOT, Processes

from .catalogue import PAGE, SEARCHED, Catalogue, Content, Film
from .client import Probe, for_seconds, load
from .contender import MAKERS, Contender
from .ours import RELEASE, Ours, write_export
from .pocketbase import PocketBase
from .proc import megabytes, wait_until_idle
from .report import figure, ratio, row, spread, table

SIZES = (10_000, 100_000)
ROUNDS = 5
# A round takes about five minutes.
ROUNDS_OF_COMMANDS = int(os.environ.get("COMMAND_ROUNDS", "3"))
SECONDS = 2
CONNECTIONS = 8
CREATES = 2_000
# benches/run builds it.
EARLIER_RELEASE = ROOT / "target/e5569e6/release/auteurlabb"
EARLIER_IMPORT = "import, at e5569e6"

Work = Callable[[Contender, Catalogue], list[Probe]]


def checked(server: Contender, path: str, expected: list[Film], *, in_order: bool = True) -> Probe:
    """Compares one answer with the catalogue, whole. The timed ones must then have its total, and its last row."""
    page, rows = server.page(path), [(film.content.title, film.owner.name) for film in expected]
    assert (page.total, len(page.rows)) == (len(rows), min(PAGE, len(rows))), (path, page.total, len(rows))
    assert page.rows == rows[:PAGE] if in_order else set(page.rows) <= set(rows), path
    return Probe.of("GET", path, server.reader, [f":{page.total},", *(text for row in page.rows[-1:] for text in row)])


def filtered(server: Contender, catalogue: Catalogue) -> list[Probe]:
    return [checked(server, server.filtered(word), catalogue.with_in_synopsis(word)) for word in SEARCHED]


def searched(server: Contender, catalogue: Catalogue) -> list[Probe]:
    return [checked(server, server.searched(word), catalogue.with_anywhere(word), in_order=False) for word in SEARCHED]


def directory(server: Contender, catalogue: Catalogue) -> list[Probe]:
    return [checked(server, server.directory(), catalogue.visible)]


def gets(server: Contender, catalogue: Catalogue) -> list[Probe]:
    films = random.Random(1).sample(catalogue.visible, 5_000)
    return [Probe.of("GET", server.one(film), server.reader, [film.content.title, film.owner.name]) for film in films]


READS: dict[str, Work] = {
    "A word in the synopsis": filtered,
    "A word anywhere": searched,
    "The directory's first page": directory,
    "Get one": gets,
}


def in_turn(servers: list[Contender], measure: Callable[[int], float]) -> list[list[float]]:
    """Each server's figures. They take turns, so that whatever else the machine does slows them alike."""
    figures: list[list[float]] = [[] for _ in servers]
    for _ in range(ROUNDS):
        for place, own in enumerate(figures):
            wait_until_idle(*(server.pid for server in servers))
            own.append(measure(place))
    return figures


def read_rates(servers: list[Contender], catalogue: Catalogue, work: Work) -> list[list[float]]:
    probes = [work(server, catalogue) for server in servers]

    def rate(place: int) -> float:
        began = time.perf_counter()
        answers = load(servers[place].port, for_seconds(SECONDS, probes[place]), CONNECTIONS)
        return len(answers) / (time.perf_counter() - began)

    return in_turn(servers, rate)


def create_rates(servers: list[Contender]) -> tuple[list[list[float]], list[list[float]]]:
    """Until each is answered, and until another member's list has them all."""
    answered: list[list[float]] = [[] for _ in servers]

    def rate(place: int) -> float:
        server, before = servers[place], servers[place].films_found()
        dice = random.Random(before)
        probes = [server.creation(number % MAKERS, Content.invent(dice, before + number)) for number in range(CREATES)]
        began = time.perf_counter()
        load(server.port, iter(probes), CONNECTIONS)
        answered[place].append(CREATES / (time.perf_counter() - began))
        while (found := server.films_found()) < before + CREATES:
            assert time.perf_counter() - began < 120, f"{found - before} of {CREATES} can be found"
            time.sleep(0.05)
        assert found == before + CREATES
        return CREATES / (time.perf_counter() - began)

    return answered, in_turn(servers, rate)


def latencies(servers: list[Contender], catalogues: list[Catalogue], work: Work) -> list[list[float]]:
    probes = [work(server, catalogue) for server, catalogue in zip(servers, catalogues, strict=True)]
    return in_turn(servers, lambda place: 1000 * median(load(servers[place].port, for_seconds(0.5, probes[place]), 1)))


def command(*arguments: str | Path, says: str, binary: Path = RELEASE / "auteurlabb") -> tuple[float, float]:
    """Its seconds, and the peak of its own memory."""
    began, peak = time.perf_counter(), 0.0
    with subprocess.Popen([binary, *arguments], stdout=subprocess.PIPE, text=True, env={}) as process:
        while process.poll() is None:
            peak = max(peak, megabytes(process.pid, "RssAnon"))
            time.sleep(0.01)
        assert process.returncode == 0 and says in process.communicate()[0], arguments
    return time.perf_counter() - began, peak


def commands(folder: Path, catalogue: Catalogue) -> dict[str, list[tuple[float, float]]]:
    """It leaves the catalogue in the folder."""
    made, copy = folder.with_suffix(".jsonl"), folder.with_suffix(".copy")
    items = write_export(catalogue, made)
    arguments: dict[str, list[Path]] = {"import": [made], "reindex": [], "export": [copy]}
    figures: dict[str, list[tuple[float, float]]] = {name: [] for name in [EARLIER_IMPORT, *arguments]}
    for _ in range(ROUNDS_OF_COMMANDS):
        shutil.rmtree(folder, ignore_errors=True)
        earlier = command("import", made, f"--data-dir={folder}", says=f" {items} ", binary=EARLIER_RELEASE)
        figures[EARLIER_IMPORT].append(earlier)
        shutil.rmtree(folder)
        for name, files in arguments.items():
            figures[name].append(command(name, *files, f"--data-dir={folder}", says=f" {items} "))
        copy.unlink()
    return figures


def run(processes: Processes) -> None:
    catalogues = [Catalogue(size) for size in SIZES]
    folders = [processes.logs / str(size) for size in SIZES]
    sizes = [f"{size:,} projects" for size in SIZES]

    small, large = map(commands, folders, catalogues)
    table("Command", *(f"{size}, seconds" for size in sizes), "Ratio", "Peak MB of each")
    for name in small:
        seconds, peaks = zip(*(zip(*figures[name], strict=True) for figures in (small, large)), strict=True)
        memory = " and ".join(figure(max(own)) for own in peaks)
        row(f"`{name}`", *map(spread, seconds), ratio(seconds[1], seconds[0]), memory)
    earlier, own = ([seconds for seconds, _ in large[name]] for name in (EARLIER_IMPORT, "import"))
    print(f"\nAt {sizes[1]}, `import` is {ratio(earlier, own)} times as fast as at e5569e6.")

    ours: list[Contender] = [Ours(processes, *pair) for pair in zip(folders, catalogues, strict=True)]
    table("Alone on the server", *(f"{size}, ms" for size in sizes), "Ratio")
    for name, work in READS.items():
        fewer, more = latencies(ours, catalogues, work)
        row(name, spread(fewer), spread(more), ratio(more, fewer))

    rivals = [ours[1], PocketBase(processes, processes.logs / "pocketbase", catalogues[1])]
    rates = {name: read_rates(rivals, catalogues[1], work) for name, work in READS.items()}
    rates["Create one"], rates["Create one, until all can be found"] = create_rates(rivals)
    table(f"Answers a second, {sizes[1]}", "AuteurLabb", "PocketBase", "Ratio")
    for name, (own, peer) in rates.items():
        row(name, spread(own), spread(peer), ratio(own, peer))
