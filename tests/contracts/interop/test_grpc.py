"""The local server's gRPC port, as grpcurl and a generated Python client use it."""

import base64
import json
import subprocess

import grpc
import pytest
from google.rpc.error_details_pb2 import ErrorInfo
from grpc_status import rpc_status
from local import ROOT, call, free_port
from protocol import framed, generated, unframed

AUTH = "auteurlabb.auth.v1.AuthService"
PASSWORD = "choose-your-own"


@pytest.fixture(scope="module")
def server(serve):
    port = free_port()
    started = serve(GRPC_ACTIVE="true", GRPC_PORT=str(port), SUPER_ADMIN_PASSWORD=PASSWORD)
    started.address = f"127.0.0.1:{port}"
    started.admin = started.call("POST", "/auth-api/login", {"email": "admin@admin.com", "password": PASSWORD})[1]
    return started


@pytest.fixture
def channel(server):
    with grpc.insecure_channel(server.address, options=[("grpc.enable_http_proxy", 0)]) as opened:
        yield opened


def grpcurl(server, *command, fields=None, token=""):
    flags = ["-plaintext", "-H", f"authorization: Bearer {token}", *(["-d", json.dumps(fields)] if fields else [])]
    program = ROOT / "target/ci-conda/bin/grpcurl"
    done = subprocess.run(
        [program, *flags, server.address, *command], env={}, capture_output=True, text=True, check=False
    )
    return done.stdout + done.stderr


def test_grpcurl_finds_the_methods_by_reflection_and_calls_them(server):
    assert {AUTH, "auteurlabb.notification.v1.NotificationService"} < set(grpcurl(server, "list").split())
    assert len(grpcurl(server, "list", AUTH).split()) == 13
    account = {"email": "ines@example.com", "password": PASSWORD, "fullname": "Inês"}

    made = json.loads(grpcurl(server, f"{AUTH}/RegisterUser", fields=account))

    own = {"userId": made["user"]["id"]}
    assert json.loads(grpcurl(server, f"{AUTH}/GetUser", fields=own, token=made["accessToken"]))["user"] == made["user"]
    assert '"reason": "No login found"' in grpcurl(server, f"{AUTH}/GetUser", fields=own)
    assert "Code: Unauthenticated" in grpcurl(server, f"{AUTH}/GetUser", fields=own)
    assert "Message: EmailAlreadyRegistered: email: is already" in grpcurl(
        server, f"{AUTH}/RegisterUser", fields=account
    )


def test_the_standard_health_service_answers(server):
    check = "grpc.health.v1.Health/Check"
    assert json.loads(grpcurl(server, check)) == {"status": "SERVING"}
    assert json.loads(grpcurl(server, check, fields={"service": AUTH})) == {"status": "SERVING"}
    assert "Code: NotFound" in grpcurl(server, check, fields={"service": "other"})


def test_a_generated_client_updates_clears_and_reads_a_failures_details(channel):
    messages, stubs = generated("auth")
    auth = stubs.AuthServiceStub(channel)
    link = "https://media.example.com/a.jpg"
    made = auth.RegisterUser(
        messages.RegisterUserRequest(email="rui@example.com", password=PASSWORD, fullname="Rui", avatar=link)
    )
    login = [("authorization", f"Bearer {made.access_token}")]

    renamed = auth.UpdateProfile(messages.UpdateProfileRequest(fullname="瑞"), metadata=login).user
    cleared = auth.UpdateProfile(messages.UpdateProfileRequest(avatar=""), metadata=login).user

    assert (renamed.avatar, cleared.avatar[:5], cleared.fullname, cleared.record_version) == (link, "data:", "瑞", 3)
    assert not cleared.HasField("mobile") and cleared.created_at == made.user.created_at
    with pytest.raises(grpc.RpcError) as refusal:
        auth.UpdateProfile(messages.UpdateProfileRequest(fullname=""), metadata=login)
    info = ErrorInfo()
    assert any(detail.Unpack(info) for detail in rpc_status.from_call(refusal.value).details)
    assert (refusal.value.code(), info.metadata["field"]) == (grpc.StatusCode.INVALID_ARGUMENT, "fullname")


def test_a_generated_client_sends_a_notice(server, channel):
    messages, stubs = generated("notification")
    notice = messages.SendNoticeRequest(user_id=server.admin["userId"], title="Seat {{seat}}", is_stored=True)
    notice.metadata.update({"seat": 12})

    sent = stubs.NotificationServiceStub(channel).SendNotice(
        notice, metadata=[("authorization", server.admin["accessToken"])]
    )

    assert sent.notification.title == "Seat 12"


def test_the_text_form_of_grpc_web_works_from_a_front_ends_page(server):
    messages, _ = generated("auth")
    text, origin = "application/grpc-web-text", "http://localhost:5173"
    headers = {"Content-Type": text, "Accept": text, "Origin": origin, "Authorization": server.admin["accessToken"]}
    body = base64.b64encode(framed(messages.GetUserRequest(user_id=server.admin["userId"])))

    status, answered, chunks = call(server.port, "POST", f"/{AUTH}/GetUser", body, headers)

    # Each frame is encoded by itself.
    body = b"".join(base64.b64decode(chunks[at : at + 4]) for at in range(0, len(chunks), 4))
    assert (status, unframed(body, messages.GetUserResponse).user.role_id) == (200, "superAdmin")
    assert "grpc-status" in answered["Access-Control-Expose-Headers"]
