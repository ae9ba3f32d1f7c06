"""The served OpenAPI document under Schemathesis, and the served Postman collection under Newman."""

import json
import os
import sys
from pathlib import Path

import pytest
from local import BUCKET, ENVIRONMENT, call, multipart, run
from mocks import Model, serving

SCHEMATHESIS = Path(sys.executable).parent / "schemathesis"
NEWMAN = Path(__file__).parent / "node_modules/.bin/newman"
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
# The `coverage` phase tries each field's edges, which takes longer than CI has.
PHASES = os.environ.get("SCHEMATHESIS_PHASES", "examples,fuzzing")
# Each would end the session, and leave the rest of the run with nothing but 401s.
ENDS_THE_SESSION = "/(logout|relogin|archiveprofile|deleteusersession)"
LEFT_OUT = [
    # MCP has errors of its own, and the log's stream does not end.
    "/mcp(/|$)|/logs/stream",
    # The same code in every service. Auth's stands for the others.
    "^/(?!auth-api)[a-z]+-api(/(swagger|openapi|getPostman|favicon|health|admin/health|currentuser|permissions).*)?$",
]

# So that a run also reaches what lies behind a 404.
LISTS = {
    "/auth-api/v1/useravatarsfiles": ["path.userAvatarsFileId", "path.fileId"],
    "/projectportfolio-api/v1/filmprojects": ["path.filmProjectId", "body.projectId"],
    "/projectportfolio-api/v1/accessgrants": ["path.accessGrantId"],
    "/projectportfolio-api/v1/investmentoffers": ["path.investmentOfferId"],
    "/messagingcenter-api/v1/messagethreads": ["path.messageThreadId", "body.threadId"],
    "/messagingcenter-api/v1/messages": ["path.messageId", "body.contentId"],
    "/moderationadmin-api/v1/approvalrequests": ["path.approvalRequestId"],
    "/moderationadmin-api/v1/reportlogs": ["path.reportLogId"],
}


@pytest.fixture
def model():
    with serving(Model) as address:
        yield f"http://{address}"


@pytest.mark.parametrize("handle", ["filmmaker", "admin"])
def test_generated_requests_get_no_5xx_and_no_answer_outside_its_schema(serve, model, tmp_path, handle):
    server = serve("--demo", LOG_LEVEL="error", OPENAI_BASE_URL=model)
    login = {"email": f"{handle}@example.com", "password": server.demo_password()}
    token = server.call("POST", "/auth-api/login", login)[1]["accessToken"]
    body, headers = multipart(b"GIF89a\x01\0\x01\0\0\0\0;")
    assert call(server.port, "POST", f"{BUCKET}/upload?access_token={token}", body, headers)[0] == 200
    ids = ['"path.indexName" = "filmProject"']
    for path, names in LISTS.items():
        page = server.call("GET", path, token=token)[1]
        ids += [f'"{name}" = "{page[page["dataName"]][0]["id"]}"' for name in names]
    (tmp_path / "schemathesis.toml").write_text("\n".join(["[parameters]", *ids]))

    def fuzz(*selection):
        report = run(
            *(SCHEMATHESIS, "run", f"{server.url}/openapi.json", f"--header=Authorization: Bearer {token}", *selection),
            *("--seed=1", "--max-examples=10", f"--checks={CHECKS}", "--generation-database=none", "--no-color"),
            *(f"--phases={PHASES}", "--max-redirects=0", "--suppress-health-check=all"),
            env=ENVIRONMENT | {"HOME": str(tmp_path)},
            cwd=tmp_path,
        )
        print(report)

    fuzz("--exclude-path-regex", "|".join([ENDS_THE_SESSION, *LEFT_OUT]))
    assert server.call("GET", "/auth-api/currentuser", token=token)[0] == 200
    fuzz("--include-path-regex", ENDS_THE_SESSION)


def test_the_postman_collection_logs_in_and_then_lists_with_that_token(serve, tmp_path):
    server = serve("--demo")
    # The account of the collection's own example.
    account = {"email": "ines@example.com", "password": "choose-your-own", "fullname": "Ines Valdoria"}
    user = server.call("POST", "/auth-api/v1/registeruser", account)[1]["user"]
    report = tmp_path / "report.json"

    run(
        *(NEWMAN, "run", f"{server.url}/getPostmanCollection", "--folder=auth.login", "--folder=listUserFollows"),
        *("--reporters=json", f"--reporter-json-export={report}"),
        env=ENVIRONMENT | {"HOME": str(tmp_path)},
    )

    login, listed = json.loads(report.read_text())["run"]["executions"]
    session, page = (json.loads(bytes(step["response"]["stream"]["data"])) for step in [login, listed])
    assert {"key": "Authorization", "value": f"Bearer {session['accessToken']}", "system": True} in listed["request"][
        "header"
    ]
    assert (page["userId"], page["rowCount"] > 0) == (user["id"], True)
