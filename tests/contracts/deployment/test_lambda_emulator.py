"""The real binaries, under the emulator that `sam local` uses but outside any container, beside the local server."""

import base64
import copy
import functools
import json
import subprocess
import uuid
from urllib.parse import parse_qs

import pytest
from local import BUCKET, ENVIRONMENT, ROOT, SAM, Server, call, free_port, gif, multipart, run
from protocol import framed, unframed
from protocol import generated as client_of

PROJECTS = "/projectportfolio-api/v1/filmprojects"


class Platform:
    def __init__(self, processes, functions, opensearch_url):
        self.processes, self.functions, self.emulators = processes, functions, {}
        backends, alias = free_port(), f"test-{uuid.uuid4().hex}"
        search = (f"--opensearch-url={opensearch_url}", f"--opensearch-alias={alias}")
        server = Server(processes, "--demo", f"--backends-port={backends}", *search, env={})
        self.port, self.backends_port, self.password = server.port, backends, server.demo_password()
        settings = json.loads((ROOT / "infra/sam-local/env.json").read_text())["Parameters"]
        ports = {"AWS_ENDPOINT_URL": f"http://127.0.0.1:{backends}", "SEARCH_URL": opensearch_url}
        self.environment = ENVIRONMENT | settings | ports | {"SEARCH_ALIAS": alias}

    def invoke(self, binary, handler, event, **settings):
        function = (binary, handler, *settings.values())
        if function not in self.emulators:
            bootstrap, env = self.functions / binary / "bootstrap", self.environment | settings
            self.emulators[function] = self.processes.start_function(handler, bootstrap, env=env)
        path = "/2015-03-31/functions/function/invocations"
        status, _, body = call(self.emulators[function], "POST", path, json.dumps(event))
        assert status == 200, body
        return json.loads(body)


@pytest.fixture(scope="module")
def running(processes, functions, opensearch_url):
    return Platform(processes, functions, opensearch_url)


@functools.cache
def generated(kind):
    return json.loads(run(SAM, "local", "generate-event", "apigateway", kind, "--stage", "prod"))


def rest_event(method, path, query="", body=b"", headers=None, cookies=()):
    event = copy.deepcopy(generated("aws-proxy"))
    headers = (headers or {}) | ({"Cookie": "; ".join(cookies)} if cookies else {})
    values = parse_qs(query)
    event |= {"httpMethod": method, "path": path, "body": base64.b64encode(body).decode(), "isBase64Encoded": True}
    event |= {"multiValueQueryStringParameters": values, "queryStringParameters": {k: v[-1] for k, v in values.items()}}
    event["headers"] |= headers
    event["multiValueHeaders"] |= {name: [value] for name, value in headers.items()}
    event["requestContext"] |= {"httpMethod": method, "path": f"/prod{path}"}
    return event


def http_event(method, path, query="", body=b"", headers=None, cookies=()):
    event = copy.deepcopy(generated("http-api-proxy"))
    event |= {"rawPath": f"/prod{path}", "rawQueryString": query, "cookies": list(cookies)}
    event |= {"queryStringParameters": {name: ",".join(values) for name, values in parse_qs(query).items()}}
    event |= {"body": base64.b64encode(body).decode(), "isBase64Encoded": True}
    event["headers"] |= {name.lower(): value for name, value in (headers or {}).items()}
    event["requestContext"]["stage"] = "prod"
    event["requestContext"]["http"] |= {"method": method, "path": f"/prod{path}"}
    return event


both_payloads = pytest.mark.parametrize("event", [rest_event, http_event], ids=["1.0", "2.0"])


def steady(body):
    varying = {"elapsedMs", "ssoTime", "requestId", "date"}
    return {name: value for name, value in json.loads(body).items() if name not in varying}


def log_in(running, event, handle):
    form = f"email={handle}%40example.com&password={running.password}".encode()
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    answer = running.invoke("auth", "system", event("POST", "/auth-api/login", body=form, headers=headers))
    assert answer["statusCode"] == 200, answer
    (cookie,) = answer.get("cookies") or answer["multiValueHeaders"]["set-cookie"]
    assert "HttpOnly" in cookie and "Secure" in cookie
    return ["theme=dark", cookie.split(";")[0]]


@both_payloads
@pytest.mark.parametrize(
    ("query", "rows"),
    [
        ("genre=drama&genre=documentary", 3),
        ("genre=Road%20movie&genre=comedy&genre_op=contains", 1),
        ("title=d%27%C3%89t%C3%A9", 1),
        ("title=%E9%9C%A7&budget=%24gt-1000", 1),
        ("synopsis=strangers%2C%20one", 1),
        ("title=100%25%2B%26", 0),
        ("description=harvest", 1),
        ("budget=1%2C500", None),
    ],
)
def test_a_list_is_the_same_as_on_the_local_server(running, event, query, rows):
    cookies = log_in(running, event, "investor")

    answer = running.invoke("portfolio", "listFilmProjects", event("GET", PROJECTS, query, cookies=cookies))

    status, _, body = call(running.port, "GET", f"{PROJECTS}?{query}", headers={"Cookie": "; ".join(cookies)})
    assert (answer["statusCode"], steady(answer["body"])) == (status, steady(body))
    assert steady(body).get("rowCount") == rows


@both_payloads
def test_a_base64_body_is_stored_byte_for_byte(running, event):
    cookies = log_in(running, event, "studio")
    sent = {"title": f"霧 {uuid.uuid4()}", "description": 'é\r\n"🎬"', "budget": 0.1, "isPublic": False}
    body = json.dumps(sent | {"accessPolicy": "open"}, ensure_ascii=False).encode()

    answer = running.invoke("portfolio", "createFilmProject", event("POST", PROJECTS, body=body, cookies=cookies))

    path = f"{PROJECTS}/{json.loads(answer['body'])['filmProject']['id']}"
    stored = call(running.port, "GET", path, headers={"Cookie": "; ".join(cookies)})[2]
    assert sent.items() <= json.loads(stored)["filmProject"].items()
    read = running.invoke("portfolio", "getFilmProject", event("GET", path, cookies=cookies))
    assert steady(read["body"]) == steady(stored)


@both_payloads
def test_pages_carry_the_stage_and_images_come_back_whole(running, event):
    page = running.invoke("moderation", "system", event("GET", "/moderationadmin-api/swagger"))
    icon = running.invoke("web", "system", event("GET", "/favicon.ico"))
    moved = running.invoke("web", "system", event("GET", "/Auth-API/Health"))

    assert 'data-url="/prod/moderationadmin-api/openapi.json"' in page["body"]
    assert icon["isBase64Encoded"] and base64.b64decode(icon["body"]) == call(running.port, "GET", "/favicon.ico")[2]
    location = moved["headers"].get("location") or moved["multiValueHeaders"]["location"][0]
    assert (moved["statusCode"], location) == (308, "/prod/auth-api/health")


def test_cookies_that_come_on_separate_lines_are_all_read(running):
    other, session = log_in(running, rest_event, "investor")
    event = rest_event("GET", "/auth-api/currentuser")
    event["multiValueHeaders"]["Cookie"], event["headers"]["Cookie"] = [session, other], other

    assert running.invoke("auth", "system", event)["statusCode"] == 200


def test_the_workers_take_their_samples(running):
    stream, schedule = (json.loads((ROOT / f"events/{name}.json").read_text()) for name in ["stream", "schedule"])

    assert running.invoke("workers", "indexer", stream) == {"batchItemFailures": []}
    assert running.invoke("workers", "relay", stream) == {"batchItemFailures": []}
    assert running.invoke("workers", "sweeper", schedule) is None
    assert running.invoke("workers", "repairer", schedule) is None
    assert running.invoke("workers", "eraser", schedule) is None


def test_the_notification_workers_take_their_samples(running):
    queue, bus, schedule = (
        json.loads((ROOT / f"events/{name}.json").read_text()) for name in ["queue", "bus", "schedule"]
    )
    site = {"API_URL": "https://api.example.com/dev"}
    closed = {"AWS_ENDPOINT_URL": f"http://127.0.0.1:{free_port()}"}

    assert running.invoke("notification", "listener", queue) == {"batchItemFailures": []}
    again = [{"itemIdentifier": queue["Records"][0]["messageId"]}]
    assert running.invoke("notification", "listener", queue, **closed) == {"batchItemFailures": again}
    assert running.invoke("notification", "sender", bus, **site) is None
    assert running.invoke("notification", "dispatcher", schedule, **site) is None


@both_payloads
def test_the_largest_avatar_that_lambda_carries_comes_back_whole(running, event):
    # Zeros are valid UTF-8, and as text would take six bytes each.
    picture = gif(4 * 1024 * 1024)
    body, headers = multipart(picture)
    upload = event("POST", f"{BUCKET}/upload", body=body, headers=headers, cookies=log_in(running, event, "studio"))

    file = json.loads(running.invoke("auth", "system", upload)["body"])["file"]
    answer = running.invoke("auth", "system", event("GET", f"{BUCKET}/download/{file['id']}"))

    assert answer["isBase64Encoded"] and base64.b64decode(answer["body"]) == picture
    assert max(len(json.dumps(upload)), len(json.dumps(answer))) < 6 * 1024 * 1024


@both_payloads
def test_the_largest_form_and_file_that_lambda_carries_come_back_whole(running, event):
    cookies = log_in(running, event, "studio")
    user = json.loads(running.invoke("auth", "system", event("GET", "/auth-api/currentuser", cookies=cookies))["body"])
    # Zeros are valid UTF-8, and as text would take six bytes each.
    zeros, query = bytes(4 * 1024 * 1024), f"bucketId={user['userId']}-private-user-bucket"
    upload = event("POST", "/bucket/upload", query, *multipart(zeros), cookies)

    (file,) = json.loads(running.invoke("bucket", "writer", upload)["body"])["data"]
    answer = running.invoke("bucket", "download", event("GET", f"/bucket/download/{file['fileId']}", cookies=cookies))

    assert file["downloadUrl"].endswith(f"/prod/bucket/download/{file['fileId']}")
    assert answer["isBase64Encoded"] and base64.b64decode(answer["body"]) == zeros
    assert max(len(json.dumps(upload)), len(json.dumps(answer))) < 6 * 1024 * 1024


@both_payloads
def test_grpc_web_goes_in_and_out_as_bytes(running, event):
    messages, _ = client_of("auth")
    token = log_in(running, event, "admin")[1].split("=")[1]

    def search(keyword, **headers):
        body = framed(messages.SearchUsersRequest(keyword=[keyword]))
        headers |= {"Content-Type": "application/grpc-web+proto"}
        request = event("POST", "/auteurlabb.auth.v1.AuthService/SearchUsers", body=body, headers=headers)
        return running.invoke("grpc", "web", request, API_URL=f"http://127.0.0.1:{running.port}")

    found = unframed(base64.b64decode(search("a", Authorization=token)["body"]), messages.SearchUsersResponse)

    rest = call(running.port, "GET", "/auth-api/v1/searchusers?keyword=a", None, {"Authorization": f"Bearer {token}"})
    assert [user.id for user in found.users] == [user["id"] for user in json.loads(rest[2])["users"]] != []
    refusal = search("a")
    assert (refusal.get("multiValueHeaders") or refusal["headers"])["grpc-status"] in ["16", ["16"]]


def test_a_production_function_does_not_start_without_a_provider(running):
    bootstrap, settings = running.functions / "auth/bootstrap", {"STAGE": "prod", "_HANDLER": "system"}

    done = subprocess.run([bootstrap], env=running.environment | settings, capture_output=True, text=True, check=False)

    assert done.returncode != 0 and "a production stage must send its messages" in done.stderr


def test_an_smtp_secret_that_is_no_url_stops_mail_and_nothing_else(running):
    # The local backends answer for any secret with the signing key.
    settings = {"EMAIL_PROVIDER": "smtp", "EMAIL_FROM": "hello@example.com", "SMTP_URL_SECRET": "smtp"}
    path, body = "/auth-api/verification-services/email-verification/start", b'{"email": "user@example.com"}'

    refused = running.invoke("auth", "system", rest_event("POST", path, body=body), **settings)

    assert json.loads(refused["body"])["detail"] == "down: email delivery"
    assert running.invoke("auth", "system", rest_event("GET", "/auth-api/publickey"), **settings)["statusCode"] == 200


def test_a_web_page_cannot_use_the_open_backends(running):
    target = {"X-Amz-Target": "DynamoDB_20120810.ListTables"}

    assert call(running.backends_port, "POST", "/", "{}", target)[0] == 200
    assert call(running.backends_port, "POST", "/", "{}", target | {"Origin": "https://evil.example"})[0] == 403
