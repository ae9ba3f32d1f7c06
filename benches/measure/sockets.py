"""2,000 open WebSockets on the local server: what each costs, and how soon a message reaches one."""

import asyncio
import json
import random
import resource
import time
from dataclasses import dataclass
from statistics import quantiles
from typing import Any

from local import Processes
from websockets.asyncio.client import ClientConnection, connect

from .client import send
from .ours import Ours
from .proc import megabytes, wait_until_idle
from .report import figure, row, table

MEMBERS = 200
SOCKETS_EACH = 10
MESSAGES = 600
MESSAGING = "/messagingcenter-api/v1"


@dataclass(frozen=True)
class Pair:
    thread: str
    token: str


class Arrivals:
    """When each socket got the frame of each message."""

    def __init__(self) -> None:
        self.times: dict[str, list[float]] = {}

    async def follow(self, socket: ClientConnection, thread: str) -> None:
        async for text in socket:
            now, frame = time.perf_counter(), json.loads(text)
            assert frame["threadId"] == thread, "a frame went to a stranger"
            if frame["kind"] == "message":
                self.times.setdefault(frame["id"], []).append(now)


async def subscribe(port: int, token: str, topic: str) -> ClientConnection:
    url = send(port, "POST", "/realtime-api/subscriptions", token, {"topics": [topic]})["url"]
    return await connect(url, proxy=None, ping_interval=None)


async def delays(port: int, pairs: list[Pair], arrivals: Arrivals, per_second: int) -> list[list[float]]:
    """In milliseconds: each write's own time, and each frame's time since its write was sent, before the commit."""
    dice = random.Random(per_second)

    def write(pair: Pair) -> tuple[str, float, float]:
        began = time.perf_counter()
        made: Any = send(port, "POST", f"{MESSAGING}/messages", pair.token, {"threadId": pair.thread, "content": "A"})
        return made["message"]["id"], began, time.perf_counter()

    writes = []
    for _ in range(MESSAGES):
        writes.append(asyncio.create_task(asyncio.to_thread(write, dice.choice(pairs))))
        await asyncio.sleep(dice.expovariate(per_second))
    sent = await asyncio.gather(*writes)
    async with asyncio.timeout(60):
        while any(len(arrivals.times.get(message, [])) < 2 * SOCKETS_EACH for message, *_ in sent):
            await asyncio.sleep(0.1)
    return [
        [1000 * (answered - began) for _, began, answered in sent],
        [1000 * (at - began) for message, began, _ in sent for at in arrivals.times[message]],
    ]


async def measure(server: Ours) -> None:
    members = [server.member("investor") for _ in range(MEMBERS)]
    pairs = []
    for (_, token), (other, _) in zip(members[::2], members[1::2], strict=True):
        made = send(server.port, "POST", f"{MESSAGING}/messagethreads", token, {"participantIds": [other]})
        pairs.append(Pair(made["messageThread"]["id"], token))
    # Long enough for the allocator to give back what hashing the passwords took.
    await asyncio.sleep(15)
    wait_until_idle(server.pid)
    before, arrivals, followers = megabytes(server.pid, "RssAnon"), Arrivals(), []
    for place, (_, token) in enumerate(members):
        for _ in range(SOCKETS_EACH):
            socket = await subscribe(server.port, token, "messages")
            followers.append(asyncio.create_task(arrivals.follow(socket, pairs[place // 2].thread)))
    await asyncio.sleep(2)
    after = megabytes(server.pid, "RssAnon")
    table("Sockets", "Memory before, MB", "With them, MB", "Each, KB")
    row(f"{len(followers):,}", figure(before), figure(after), figure(1024 * (after - before) / len(followers)))

    table("Messages a second", "Write, median ms", "Frame, median ms", "95%", "99%", "Frame to write, at 95%")
    for per_second in [10, 50]:
        writes, frames = (quantiles(own, n=100) for own in await delays(server.port, pairs, arrivals, per_second))
        row(str(per_second), *map(figure, [writes[49], frames[49], frames[94], frames[98], frames[94] / writes[94]]))
    assert not any(follower.done() for follower in followers), "a socket was closed, or got a wrong frame"


def run(processes: Processes) -> None:
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    asyncio.run(measure(Ours(processes, processes.logs / "data", None)))
