"""`sam deploy` of the real template to ministack, with a real OpenSearch beside it."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
from local import AUTEURLABB, BUCKET, ENVIRONMENT, ROOT, call, gif, multipart, pdf, run, wait_for
from protocol import framed, generated, unframed
from stack import ADMIN, PROJECTS, Deployment
from websockets import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect


@pytest.fixture(scope="module")
def stack(processes, functions, opensearch_url):
    return Deployment(processes, functions, opensearch_url)


# The tests tell one story, in this order.


def test_functions_that_start_together_set_the_stack_up_once(stack):
    with ThreadPoolExecutor(4) as pool:
        sessions = list(pool.map(lambda _: stack.log_in(ADMIN, stack.password), range(4)))

    for session in sessions:
        assert stack.call("GET", "/projectportfolio-api/currentuser", **session)[2]["roleId"] == "superAdmin"
    items = stack.client("dynamodb").scan(TableName=stack.outputs["TableName"])["Items"]
    kinds = [item["pk"]["S"].split("#")[0] for item in items if item["sk"]["S"] == "record"]
    # Not the signing key too: unlike Secrets Manager, ministack lets a version be overwritten.
    assert sorted(kinds) == ["auditLog", "user"]
    assert stack.call("GET", "/auth-api/health")[0] == 200


def test_a_laptops_data_moves_in_without_its_super_admin(stack, processes, serve):
    laptop, export = serve("--demo"), processes.logs / "laptop.jsonl"
    on_laptop = laptop.call("GET", PROJECTS)[1]["filmProjects"]
    run(AUTEURLABB, "export", export, f"--data-dir={laptop.data}")

    assert f"still {ADMIN}" in stack.operate("import", export)

    assert len(on_laptop) == 12 and stack.call("GET", PROJECTS)[2]["filmProjects"] == on_laptop
    stack.log_in("investor@example.com", laptop.demo_password())
    stack.log_in(ADMIN, stack.password)


def test_the_main_job_runs_through_the_gateway_and_its_events_reach_the_bus(stack):
    sqs, events, bus = stack.client("sqs"), stack.client("events"), stack.outputs["EventBusName"]
    queue = sqs.create_queue(QueueName="seen")["QueueUrl"]
    arn = sqs.get_queue_attributes(QueueUrl=queue, AttributeNames=["QueueArn"])["Attributes"]["QueueArn"]
    policy = {"Statement": [{"Effect": "Allow", "Principal": "*", "Action": "sqs:SendMessage", "Resource": arn}]}
    sqs.set_queue_attributes(QueueUrl=queue, Attributes={"Policy": json.dumps(policy)})
    events.put_rule(Name="all", EventBusName=bus, EventPattern=json.dumps({"source": ["auteurlabb"]}))
    events.put_targets(Rule="all", EventBusName=bus, Targets=[{"Id": "seen", "Arn": arn}])

    admin = {"ADMIN_EMAIL": ADMIN, "ADMIN_PASSWORD": stack.password}
    assert "funded" in run("scripts/main-job.sh", f"http://{stack.host}/dev", env=ENVIRONMENT | admin)

    seen = {}

    def arrived():
        for message in sqs.receive_message(QueueUrl=queue, MaxNumberOfMessages=10).get("Messages", []):
            event = json.loads(message["Body"])
            seen[event["detail-type"].removeprefix("auteurlabb-")] = event["detail"]
        return seen.get("projectportfolio-service-toinvestmentoffer-responded")

    assert wait_for(arrived)["investmentOffer"]["status"] == "accepted"
    assert seen["projectportfolio-service-dbevent-filmproject-updated"]["newDataValues"]["fundingRaised"] == 150000
    assert {"auth-service-user-registered", "moderationadmin-service-dbevent-auditlog-created"} <= seen.keys()


def test_an_avatar_goes_through_the_gateway_or_if_it_is_large_around_it(stack):
    _, session = stack.register("portrait@example.com")
    small, large = gif(3_000), gif(5_120_000)

    body, headers = multipart(small)
    file = json.loads(stack.send("POST", f"{BUCKET}/upload", body, headers | session)[2])["file"]
    link = f"{BUCKET}/download/key/{file['accessKey']}"
    _, headers, fetched = stack.send("GET", link, headers={"Accept": "image/*"})
    assert (headers["Content-Type"], headers["X-Content-Type-Options"], fetched) == ("image/gif", "nosniff", small)
    assert stack.call("DELETE", f"/auth-api/v1/useravatarsfiles/{file['id']}", **session)[0] == 200

    upload = stack.call("POST", f"{BUCKET}/presign", {"fileSize": len(large)}, **session)[2]
    assert stack.follow("PUT", upload["url"], large)[0] == 200
    file = stack.call("POST", f"{BUCKET}/confirm", {"uploadId": upload["uploadId"]}, **session)[2]["file"]
    status, headers, _ = stack.send("GET", f"{BUCKET}/download/{file['id']}")
    assert status == 307
    _, headers, fetched = stack.follow("GET", headers["Location"])
    assert headers["Content-Type"] == "image/gif" and fetched == large
    objects = stack.client("s3").list_objects_v2(Bucket=stack.outputs["AvatarBucketName"])["Contents"]
    assert [stored["Key"] for stored in objects if not stored["Key"].startswith("files/")] == [f"avatars/{file['id']}"]


def test_a_large_file_goes_around_the_gateway_both_ways(stack):
    (user, session), reel = stack.register("files@example.com"), bytes(range(251)) * 40_000
    widget = {"Authorization": f"Bearer {stack.call('GET', '/auth-api/currentuser', **session)[2]['userBucketToken']}"}
    announced = {"bucketId": f"{user}-private-user-bucket", "fileName": "片.mov", "fileSize": len(reel)}

    upload = stack.call("POST", "/bucket/presign", announced, **widget)[2]["data"]
    assert stack.follow("PUT", upload["uploadUrl"], reel)[0] == 200
    (file,) = stack.call("POST", "/bucket/confirm", {"uploadId": upload["uploadId"]}, **widget)[2]["data"]

    link = f"/bucket/download/{file['fileId']}"
    status, headers, _ = stack.send("GET", link, headers=widget)
    assert (status, stack.send("GET", link)[0]) == (307, 404)
    _, headers, fetched = stack.follow("GET", headers["Location"])
    assert fetched == reel and headers["Content-Disposition"].startswith("attachment")
    assert stack.call("GET", "/bucket/list", **widget)[2]["usedBytes"] == len(reel)


def test_grpc_web_goes_through_the_gateway(stack):
    stack.let_reach_the_gateway("GrpcWebFunction")
    (user, session), (messages, _) = stack.register("grpc@example.com"), generated("auth")
    body = framed(messages.GetUserRequest(user_id=user))
    # The gateway decodes a binary answer only for a request that says what it accepts, as a browser's does.
    headers = {"Content-Type": "application/grpc-web+proto", "Accept": "*/*"}

    answer = stack.send("POST", "/auteurlabb.auth.v1.AuthService/GetUser", body, headers | session)[2]

    assert unframed(answer, messages.GetUserResponse).user.email == "grpc@example.com"


def test_a_message_is_sent_and_its_sender_suspended(stack):
    (sender, session), (reader, readers_session) = (stack.register(f"{name}@example.com") for name in ["a", "b"])
    threads, messages = "/messagingcenter-api/v1/messagethreads", "/messagingcenter-api/v1/messages"
    thread = stack.call("POST", threads, {"participantIds": [reader]}, **session)[2]["messageThread"]["id"]

    assert stack.call("POST", messages, {"threadId": thread, "content": "Buy my film"}, **session)[0] == 201

    (message,) = stack.call("GET", f"{messages}?threadId={thread}", **readers_session)[2]["messages"]
    (inbox,) = wait_for(lambda: stack.call("GET", threads, **readers_session)[2].get("messageThreads"))
    assert (message["content"], inbox["unreadCount"]) == ("Buy my film", 1)
    made = stack.call("POST", "/auth-api/secretapikey", {"name": "A"}, **session)[2]
    key = {"Authorization": f"Bearer {made['apiKey']}"}
    assert stack.call("GET", threads, **key)[0] == 200

    suspension, admin = {"userId": sender, "reason": "Spam."}, stack.log_in(ADMIN, stack.password)
    assert stack.call("POST", "/moderationadmin-api/v1/suspensionrecords", suspension, **admin)[0] == 201

    assert [stack.call("GET", threads, **caller)[0] for caller in [session, key]] == [401, 401]
    refusal = stack.call("POST", "/auth-api/login", {"email": "a@example.com", "password": "choose-your-own"})[2]
    assert (refusal["status"], refusal["detail"]) == (403, "this account is suspended: Spam.")


def test_a_frame_comes_over_the_websocket_api_until_its_login_ends(stack):
    (_, session), (reader, readers_session) = (stack.register(f"{name}@example.com") for name in ["live", "lively"])
    url = urlsplit(
        stack.call("POST", "/realtime-api/subscriptions", {"topics": ["messages"]}, **readers_session)[2]["url"]
    )
    assert (url.scheme, url.path) == ("wss", "/dev")
    stage = f"127.0.0.1:{stack.port}/_aws/execute-api/{url.hostname.split('.')[0]}/dev"
    stack.configure("BroadcasterFunction", SOCKET_MANAGEMENT_URL=f"http://{stage}")

    with connect(f"ws://{stage}?{url.query}", proxy=None, open_timeout=60) as socket:
        made = stack.call("POST", "/messagingcenter-api/v1/messagethreads", {"participantIds": [reader]}, **session)
        thread = made[2]["messageThread"]["id"]

        hint = {"topic": "messages", "kind": "messageThread", "id": thread, "recordVersion": 1, "threadId": thread}
        assert json.loads(socket.recv(60)) == hint
        with pytest.raises(InvalidStatus):
            connect(f"ws://{stage}?{url.query}", proxy=None, open_timeout=60)
        assert stack.call("POST", "/auth-api/logout", **readers_session)[0] == 200
        with pytest.raises(ConnectionClosed):
            socket.recv(60)


def test_a_code_goes_out_through_ses_once_the_sender_is_verified(stack):
    start = "/auth-api/verification-services/password-reset-by-email/start"
    assert stack.call("POST", start, {"email": ADMIN})[2]["detail"] == "down: email delivery"
    stack.client("ses").verify_email_identity(EmailAddress=ADMIN)

    status, _, started = stack.call("POST", start, {"email": ADMIN})

    assert (status, started.get("codeIndex"), started.get("secretCode")) == (200, 1, None)


def test_an_access_request_reaches_the_owners_list_and_mailbox_through_the_stream_the_bus_and_the_rules(stack):
    admin = stack.log_in(ADMIN, stack.password)
    (owner, owners_session), (investor, session) = (stack.register(f"{name}@example.com") for name in ["c", "d"])
    for user, role in [(owner, "filmmaker"), (investor, "investor")]:
        assert stack.call("PATCH", f"/auth-api/v1/userrole/{user}", {"roleId": role}, **admin)[0] == 200
    film = {"title": "Night Tram", "description": "A", "budget": 1, "isPublic": True, "accessPolicy": "restricted"}
    project = stack.call("POST", PROJECTS, film, **owners_session)[2]["filmProject"]["id"]
    stack.call("PATCH", f"{PROJECTS}/{project}", {"approvalStatus": "approved"}, **admin)

    assert stack.call("POST", "/projectportfolio-api/v1/accessgrants", {"projectId": project}, **session)[0] == 201

    def told():
        listed = stack.call("GET", "/notification-api/notifications", **owners_session)[2].get("data", [])
        return len(listed) == 2 and listed

    def mailed():
        sent = json.loads(call(stack.port, "GET", "/_ministack/ses/messages")[2])
        return "c@example.com" in json.dumps(sent)

    newest = wait_for(told)[0]
    assert newest["title"] == "Ines Valdoria asks for access to “Night Tram”"
    wait_for(mailed)
    seen = stack.call(
        "POST", "/notification-api/notifications/seen", {"notificationIds": [newest["id"]]}, **owners_session
    )
    assert seen[2]["unseen"] == 1


def test_a_stranger_is_invited_to_a_script_reads_three_pages_and_is_shut_out(stack):
    api, admin, address = "/projectportfolio-api/v1", stack.log_in(ADMIN, stack.password), "stranger@example.com"
    (owner, producer), script = stack.register("producer@example.com"), pdf(4)
    stack.call("PATCH", f"/auth-api/v1/userrole/{owner}", {"roleId": "filmmaker"}, **admin)

    def does(who, method, path, body=None):
        status, _, answer = stack.call(method, api + path, body, **who)
        assert status < 300, answer
        return answer[answer["dataName"]]

    def mailed(pattern):
        return re.findall(pattern, call(stack.port, "GET", "/_ministack/ses/messages")[2].decode())

    film = {"title": "Tide", "description": "A", "budget": 1, "isPublic": False, "accessPolicy": "restricted"}
    project = {"projectId": does(producer, "POST", "/filmprojects", film)["id"]}
    file = {"title": "Script", "fileName": "tide.pdf", "fileSize": len(script)}
    document = does(producer, "POST", "/projectdocuments", project | file)
    assert stack.follow("PUT", document["uploadUrl"], script)[0] == 200
    does(producer, "PATCH", f"/completeprojectdocument/{document['id']}", {})
    wait_for(lambda: does(producer, "GET", f"/projectdocuments/{document['id']}")["status"] == "ready")
    terms = does(producer, "POST", "/projectagreements", project | {"text": "Tell nobody."})
    does(producer, "POST", "/accessinvitations", project | {"email": address})

    invitation = wait_for(lambda: mailed(r"/invitations/([0-9a-f-]{36})"))[0]
    (_, stranger), verifying = stack.register(address), "/auth-api/verification-services/email-verification"
    stack.call("POST", f"{verifying}/start", {"email": address})
    stack.call("POST", f"{verifying}/complete", {"email": address, "secretCode": mailed(r"secretCode=(\d{6})")[-1]})
    does(stranger, "PATCH", f"/redeemaccessinvitation/{invitation}", {})

    def turns_to(page):
        path = f"{api}/projectdocuments/{document['id']}/pages/{page}"
        status, _, body = stack.send("GET", path, headers=stranger | {"Accept": "image/jpeg"})
        return status, body.startswith(b"\xff\xd8")

    assert turns_to(1) == (403, False)
    does(stranger, "POST", "/agreementacceptances", {"projectAgreementId": terms["id"], "signedName": "Layla Li"})
    assert [turns_to(page) for page in [1, 2, 3]] == [(200, True)] * 3
    assert does(producer, "GET", f"/documentreadings?projectId={project['projectId']}")[0]["pagesRead"] == 3
    (grant,) = does(stranger, "GET", "/accessgrants")
    does(producer, "PATCH", f"/accessgrants/{grant['id']}", {"status": "revoked"})
    assert turns_to(4) == (404, False)


def test_the_bff_answers_through_the_gateway(stack):
    session = stack.log_in(ADMIN, stack.password)

    (film,) = wait_for(
        lambda: stack.call("POST", "/bff-api/filmProjectListView/list?q=nigth+tr", {"budget": 1})[2].get("items")
    )

    assert stack.call("GET", f"/bff-api/filmProject/{film['id']}", **session)[2]["item"]["title"] == "Night Tram"
    details = f"/bff-api/projectDetailsView/{film['id']}"
    assert wait_for(lambda: stack.call("GET", details, **session)[2]["item"]["accessGrants"]["total"]) == 1
    assert stack.call("POST", "/bff-api/filmProject/filters", {"conditions": {"budget": 1}}, **session)[0] == 201
    assert stack.call("GET", "/bff-api/filmProject/filters", **session)[2]["total"] == 1


def test_a_tool_calls_the_api_through_the_gateway_and_the_legacy_transport_is_gone(stack):
    session = stack.log_in(ADMIN, stack.password)
    stack.let_reach_the_gateway("McpSystemFunction")
    search = {"name": "searchProjects", "arguments": {"q": "night tram"}}
    message = {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": search}

    for path in ["/mcpbff-api/mcp", "/projectportfolio-api/mcp"]:
        result = stack.call("POST", path, message, **session)[2]["result"]
        assert result["structuredContent"]["items"][0]["title"] == "Night Tram", result

    status, _, gone = stack.call("GET", "/mcpbff-api/mcp/sse", **session)
    assert status == 410 and gone["detail"].endswith("/mcpbff-api/mcp")
    assert stack.call("GET", "/agenthub-api/v1/toolcatalog?serviceName=agentHub", **session)[2]["rowCount"] == 9


def test_the_site_answers_through_the_gateway(stack):
    stack.let_reach_the_gateway("WebSystemFunction")
    browser = {"Accept": "text/html", "Origin": f"https://{stack.host}"}
    form = browser | {"Content-Type": "application/x-www-form-urlencoded"}

    status, headers, home = stack.send("GET", "/", headers=browser)
    assert (status, headers["Content-Type"], b"Night Tram" in home) == (200, "text/html; charset=utf-8", True)
    assets = re.search(rb'href="/dev(/assets/\w+)/site.css"', home)[1].decode()
    font = ROOT / "functions/web/assets/vendor/instrument-serif/latin.woff2"
    assert stack.send("GET", f"{assets}/serif.woff2", headers={"Accept": "*/*"})[2] == font.read_bytes()
    assert b"Night Tram" in stack.send("GET", "/projects?q=nigth+tr", headers=browser)[2]
    assert stack.send("GET", "/pipeline", headers=browser)[1]["Location"] == "/dev/login?next=%2Fpipeline"

    login = "username=d%40example.com&password=choose-your-own&next=%2Fpipeline"
    status, headers, _ = stack.send("POST", "/login", login, form)
    assert (status, headers["Location"], "Secure" in headers["Set-Cookie"]) == (303, "/dev/pipeline", True)
    cookie = {"Cookie": headers["Set-Cookie"].split(";")[0]}
    assert b"Night Tram" in stack.send("GET", "/pipeline", headers=browser | cookie)[2]
    body, upload = multipart(gif(300))
    assert stack.send("POST", "/profile/picture", body, browser | cookie | upload)[1]["Location"] == "/dev/profile"
    assert len(stack.send("POST", "/logout", "", form | cookie)[1].get_all("Set-Cookie")) == 2
    assert stack.send("GET", "/pipeline", headers=browser | cookie)[0] == 303


def test_the_smoke_test_passes_and_with_the_bus_cut_off_says_so(stack):
    done = stack.smoke()
    assert done.returncode == 0, done.stdout

    events, bus = stack.client("events"), stack.outputs["EventBusName"]
    rules = [rule["Name"] for rule in events.list_rules(EventBusName=bus)["Rules"]]
    for rule in rules:
        events.disable_rule(Name=rule, EventBusName=bus)
    done = stack.smoke("--wait", "10", "--skip", "search,upload,site,tool")
    for rule in rules:
        events.enable_rule(Name=rule, EventBusName=bus)

    assert (done.returncode, done.stderr) == (1, "error: these steps failed: notification\n")
    assert "no notification of the offer came through the event bus" in done.stdout


def test_an_admin_reads_the_functions_log_group(stack):
    session = stack.log_in(ADMIN, stack.password)
    stack.call("GET", "/auth-api/currentuser?requestId=find-me", **session)

    (line,) = wait_for(lambda: stack.call("GET", "/mcpbff-api/api/logs?requestId=find-me", **session)[2].get("logs"))

    assert (line["service"], line["subject"], line["data"]["status"]) == ("auth", "currentUser", 200)


def test_the_root_function_answers_what_no_other_does(stack):
    status, headers, _ = stack.call("GET", "/projectPortfolio-api/v1/FilmProjects?genre=drama")
    assert (status, headers["Location"]) == (308, f"/dev{PROJECTS}?genre=drama")
    status, headers, _ = stack.call("GET", "/projectportfolio-api/v1/FilmProjects")
    assert (status, headers["Location"]) == (308, f"/dev{PROJECTS}")
    assert stack.call("GET", "/nowhere")[2]["message"] == "RouteNotFound"
    status, headers, _ = stack.call("OPTIONS", PROJECTS, Origin="https://app.example.com")
    assert (status, headers["Access-Control-Allow-Origin"]) == (204, "https://app.example.com")


def test_doctor_fails_an_account_that_may_run_only_ten_functions(stack):
    functions, name = stack.client("lambda"), stack.physical_ids()["EraserFunction"]
    quota = functions.get_account_settings()["AccountLimit"]["ConcurrentExecutions"]
    functions.put_function_concurrency(FunctionName=name, ReservedConcurrentExecutions=quota - 10)

    with pytest.raises(AssertionError, match="FAIL +concurrency +the account may run only 10 functions at once"):
        stack.operate("doctor")

    functions.delete_function_concurrency(FunctionName=name)


def test_the_operators_commands_work_on_the_stack(stack, processes):
    session, listed = stack.log_in(ADMIN, stack.password), stack.call("GET", PROJECTS)[2]["filmProjects"]

    stack.operate("replay")
    stack.operate("reindex")
    assert stack.call("GET", PROJECTS)[2]["filmProjects"] == listed
    key = re.search(r"[0-9a-f]{32}", stack.operate("rotate-keys"))[0]
    checked = stack.operate("doctor")
    assert key in checked and re.search(r"ok +concurrency +\d+ functions at once", checked)
    assert stack.call("GET", f"/auth-api/publickey?keyId={key}")[0] == 200
    assert stack.call("GET", "/auth-api/currentuser", **session)[0] == 200

    stack.log_in(ADMIN, stack.operate("reset-admin-password").split()[-1])
    assert stack.call("GET", "/auth-api/currentuser", **session)[0] == 401
    stack.operate("export", processes.logs / "stack.jsonl")
    assert "The Last Ferry" in (processes.logs / "stack.jsonl").read_text()
