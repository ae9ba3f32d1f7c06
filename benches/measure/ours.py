"""AuteurLabb's local server."""

import hashlib
import json
import uuid
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from local import ROOT, Processes, free_port

from .catalogue import PAGE, Catalogue, Content, Film
from .client import Probe, send
from .contender import MAKERS, PASSWORD, Page

RELEASE = ROOT / "target/release"
PROJECTS = "/projectportfolio-api/v1/filmprojects"
SUPER_ADMIN_ID = "f7103b85-fcda-4dec-92c6-c336f71fd3a2"


def records(catalogue: Catalogue) -> Iterator[str]:
    def line(kind: str, own_id: str, by: str, at: str, **data: object) -> str:
        record = {"id": own_id, "version": 1, "isActive": True, "createdBy": by, "createdAt": at, "updatedAt": at}
        return json.dumps({"type": "record", "kind": kind, "record": record | {"data": data}}) + "\n"

    for number, owner in enumerate(catalogue.owners):
        yield line(
            *("user", owner.id, owner.id, catalogue.films[0].created_at),
            email=f"owner{number}@example.com",
            fullname=owner.name,
            roleId="filmmaker",
            emailVerified=True,
            approvalStatus="approved",
            standing="active" if owner.is_active else "suspended",
        )
    for film in catalogue.films:
        yield line(
            *("filmProject", film.id, film.owner.id, film.created_at),
            ownerUserId=film.owner.id,
            content=asdict(film.content) | {"mediaUrls": []},
            isPublic=film.is_public,
            accessPolicy=film.access_policy,
            approvalStatus=film.status,
            approvalRequestId=film.request_id,
            featured=False,
            publishedAt=film.published_at,
            fundingRaised=0,
        )
        yield line(
            *("approvalRequest", film.request_id, film.owner.id, film.created_at),
            targetType="project",
            targetId=film.id,
            requestedByUserId=film.owner.id,
            requestedAt=film.created_at,
            status=film.status,
            reviewedByUserId=film.published_at and SUPER_ADMIN_ID,
            reviewedAt=film.published_at,
        )


def write_export(catalogue: Catalogue, path: Path) -> int:
    lines = list(records(catalogue))
    text = "".join(lines)
    trailer = {"items": len(lines), "sha256": hashlib.sha256(text.encode()).hexdigest()}
    path.write_text(f'{{"format":"auteurlabb-export","version":4}}\n{text}{json.dumps(trailer)}\n')
    return len(lines)


class Ours:
    def __init__(self, processes: Processes, folder: Path, catalogue: Catalogue | None) -> None:
        self.port = free_port()
        command = (RELEASE / "auteurlabb", "serve", f"--port={self.port}", f"--data-dir={folder}")
        processes.start(self.port, *command, env={"SUPER_ADMIN_PASSWORD": PASSWORD, "LOG_LEVEL": "warn"})
        self.pid: int = processes.started[-1].pid
        login = {"email": "admin@admin.com", "password": PASSWORD}
        self.admin: str = send(self.port, "POST", "/auth-api/login", body=login)["accessToken"]
        self.makers = [self.member("filmmaker")[1] for _ in range(MAKERS)]
        reader, self.reader = self.member("investor")
        for film in catalogue.granted if catalogue else []:
            grant = {"projectId": film, "granteeUserId": reader}
            send(self.port, "POST", "/projectportfolio-api/v1/accessgrants", self.admin, grant)

    def member(self, role: str) -> tuple[str, str]:
        account = {"email": f"{uuid.uuid4()}@example.com", "password": PASSWORD, "fullname": "Fiction"}
        made = send(self.port, "POST", "/auth-api/v1/registeruser", body=account)
        send(self.port, "PATCH", f"/auth-api/v1/userrole/{made['user']['id']}", self.admin, {"roleId": role})
        return made["user"]["id"], made["accessToken"]

    def directory(self) -> str:
        return f"{PROJECTS}?pageRowCount={PAGE}"

    def filtered(self, word: str) -> str:
        return f"{self.directory()}&synopsis={word}"

    def searched(self, word: str) -> str:
        return f"/bff-api/filmProject/list?limit={PAGE}&q={word}"

    def one(self, film: Film) -> str:
        return f"{PROJECTS}/{film.id}"

    def page(self, path: str) -> Page:
        answer = send(self.port, "GET", path, self.reader)
        total = answer["total"] if "items" in answer else answer["paging"]["totalRowCount"]
        rows = answer["items" if "items" in answer else "filmProjects"]
        return Page(total, [(row["title"], row["ownerUser"]["fullname"]) for row in rows])

    def creation(self, maker: int, content: Content) -> Probe:
        fields = asdict(content) | {"isPublic": True, "accessPolicy": "open"}
        return Probe.of("POST", PROJECTS, self.makers[maker], [content.title], fields)

    def films_found(self) -> int:
        return int(send(self.port, "GET", f"{PROJECTS}?pageRowCount=1", self.admin)["paging"]["totalRowCount"])
