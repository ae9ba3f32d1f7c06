"""The peak memory of the server and of the operator's commands, with a small file and with the largest."""

import os
from pathlib import Path
from urllib.parse import urlsplit

from local import Processes, call

from .client import send
from .ours import Ours
from .proc import megabytes
from .report import figure, row, table
from .server import command

SIZES_MB = [5, 100]


def noise(size_mb: int) -> bytes:
    """It starts with zeros, so that it is never taken for a picture."""
    return bytes(16) + os.urandom((size_mb << 20) - 16)


def upload_and_download(port: int, user: str, token: str, data: bytes) -> str:
    """Returns the file's id."""
    file = {"bucketId": f"{user}-public-user-bucket", "fileName": "Fiction", "fileSize": len(data)}
    upload = send(port, "POST", "/bucket/presign", token, file)["data"]
    url = urlsplit(upload["uploadUrl"])
    assert call(port, "PUT", f"{url.path}?{url.query}", data)[0] == 200
    (kept,) = send(port, "POST", "/bucket/confirm", token, upload)["data"]
    assert call(port, "GET", urlsplit(kept["downloadUrl"]).path)[2] == data
    return str(kept["fileId"])


def peaks(processes: Processes, size_mb: int) -> dict[str, float]:
    folder, data = processes.logs / f"data-{size_mb}", noise(size_mb)
    server = Ours(processes, folder, None)
    user, token = server.member("investor")
    # Forgets the peak of hashing passwords.
    Path(f"/proc/{server.pid}/clear_refs").write_text("5")
    upload_and_download(server.port, user, token, data)

    export, copy = folder.with_suffix(".jsonl"), folder.with_suffix(".copy")
    found = {
        "The server, over an upload and a download": megabytes(server.pid, "VmHWM"),
        "`export`": command("export", export, f"--data-dir={folder}", says="Exported")[1],
        "`import`": command("import", export, f"--data-dir={copy}", says="Imported")[1],
        "`doctor`": command("doctor", f"--data-dir={copy}", says="1, as in the table")[1],
    }
    assert [stored.read_bytes() for stored in (copy / "avatars").iterdir()] == [data]
    return found


def run(processes: Processes) -> None:
    small, large = (peaks(processes, size) for size in SIZES_MB)
    table("Peak memory, MB", *(f"A file of {size} MB" for size in SIZES_MB), "Ratio")
    for name in small:
        row(name, *map(figure, [small[name], large[name], large[name] / small[name]]))
