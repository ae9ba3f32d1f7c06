"""Processes and HTTP on loopback."""

import http.client
import json
import os
import platform
import signal
import socket
import subprocess
import sys
import time
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).parents[2]
AUTEURLABB = ROOT / "target/debug/auteurlabb"
SAM = Path(sys.executable).parent / "sam"
BUCKET = "/auth-api/bucket/userAvatars"
BINARIES = [
    *("auth", "portfolio", "messaging", "moderation", "agent-hub"),
    *("bff", "notification", "realtime", "bucket", "documents", "grpc", "mcp", "web", "workers"),
]

# Nothing of the user's own AWS settings, and no way to reach AWS by accident.
ENVIRONMENT = {
    "PATH": os.environ["PATH"],
    "AWS_ACCESS_KEY_ID": "test",
    "AWS_SECRET_ACCESS_KEY": "test",
    "AWS_REGION": "us-east-1",
    "AWS_DEFAULT_REGION": "us-east-1",
    "AWS_ENDPOINT_URL": "http://127.0.0.1:9",
    "AWS_CONFIG_FILE": os.devnull,
    "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
    "AWS_EC2_METADATA_DISABLED": "true",
    "SAM_CLI_TELEMETRY": "0",
}


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.1)
    return result


def call(port, method, path, body=None, headers=None):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    connection.request(method, path, body, headers or {})
    response = connection.getresponse()
    return response.status, response.headers, response.read()


def gif(size):
    """A GIF of `size` bytes with no metadata. Its one frame holds every value of a byte."""
    head = b"GIF89a\x01\0\x01\0\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02"
    blocks, rest = divmod(size - len(head) - 3, 256)
    return head + (b"\xff" + bytes(range(255))) * blocks + bytes([rest]) + bytes(rest) + b"\0;"


def pdf(pages, lines=1):
    """A script on US Letter paper, with this many lines on each page."""
    kids = " ".join(f"{4 + 2 * page} 0 R" for page in range(pages))
    objects = ["<< /Type /Catalog /Pages 2 0 R >>", f"<< /Type /Pages /Count {pages} /Kids [{kids}] >>"]
    objects.append("<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>")
    for page in range(1, pages + 1):
        words = "".join(f"(Scene {page}, line {line}. The tide comes in over the orchard.) ' " for line in range(lines))
        drawing = f"BT /F 12 Tf 14 TL 108 734 Td {words}ET"
        sheet = "/Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Resources << /Font << /F 3 0 R >> >>"
        objects.append(f"<< {sheet} /Contents {len(objects) + 2} 0 R >>")
        objects.append(f"<< /Length {len(drawing)} >>\nstream\n{drawing}\nendstream")
    text, table = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    size = len(objects) + 1
    return f"{text}xref\n0 {size}\n{table}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{len(text)}\n%%EOF\n".encode()


def multipart(picture):
    """The body and headers of an avatar's upload."""
    head = b'--edge\r\nContent-Disposition: form-data; name="file"; filename="portrait.gif"\r\n\r\n'
    return head + picture + b"\r\n--edge--\r\n", {"Content-Type": "multipart/form-data; boundary=edge"}


def run(*command, env=ENVIRONMENT, cwd=ROOT):
    done = subprocess.run(command, env=env, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-4000:]
    return done.stdout


class Processes:
    def __init__(self, logs):
        self.logs, self.started = logs, []

    def start(self, port, *command, env):
        """Returns its log, once `port` takes connections."""
        log = self.logs / f"{Path(command[0]).name}-{port}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                command, env=env, cwd=self.logs, stdout=output, stderr=output, start_new_session=True
            )
        self.started.append(process)

        def listens():
            assert process.poll() is None, log.read_text()
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", port)) == 0

        wait_for(listens)
        return log

    def start_function(self, handler, *command, env):
        """Starts the Lambda emulator that comes with SAM, and returns its port. The first call starts the function."""
        architecture, port = "arm64" if platform.machine() == "aarch64" else "x86_64", free_port()
        emulator = Path(find_spec("samcli").origin).parent / f"local/rapid/aws-lambda-rie-{architecture}"
        # Without these two addresses it listens on every interface.
        self.start(
            port,
            *(emulator, "--runtime-interface-emulator-address", f"127.0.0.1:{port}"),
            *("--runtime-api-address", f"127.0.0.1:{free_port()}", *command),
            env=env | {"_HANDLER": handler, "AWS_LAMBDA_FUNCTION_HANDLER": handler},
        )
        return port

    def __enter__(self):
        return self

    def __exit__(self, *_):
        # Each has a process group of its own, with the functions that it started.
        for process in self.started:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


class Server:
    """`auteurlabb serve`."""

    def __init__(self, processes, *flags, env):
        self.port = free_port()
        self.url, self.data = f"http://127.0.0.1:{self.port}", processes.logs / f"data-{self.port}"
        self.processes, self.flags, self.env = processes, flags, env
        self.start()

    def start(self):
        command = (AUTEURLABB, "serve", f"--port={self.port}", f"--data-dir={self.data}", *self.flags)
        self.log = self.processes.start(self.port, *command, env=self.env)
        # The port is bound before the demo is made.
        self.process = self.processes.started[-1]
        wait_for(lambda: "Ctrl-C" in self.log.read_text() or self.process.poll() is not None, 300)
        assert self.process.poll() is None, self.log.read_text()

    def crash_and_restart(self):
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        self.start()

    def call(self, method, path, body=None, token=""):
        status, _, text = call(self.port, method, path, body and json.dumps(body), {"Authorization": f"Bearer {token}"})
        return status, json.loads(text)

    def demo_password(self):
        return (self.data / "demo-logins.txt").read_text().split()[2]
