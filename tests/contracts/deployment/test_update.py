"""A stack made from the released template is updated to the present one.

Its functions are today's, unless RELEASED_FUNCTIONS names a folder with that release's `<binary>/bootstrap`.
"""

import os

from local import BUCKET, ENVIRONMENT, ROOT, gif, multipart, run, wait_for
from stack import ADMIN, PROJECTS, Deployment

STATEFUL = "Table AvatarBucket EventBus SigningKey SuperAdminPassword DeadLetterQueue ListenerQueue FunctionLogs"


def test_a_released_stack_updates_and_keeps_its_data(processes, functions, opensearch_url):
    released = os.environ.get("RELEASED_FUNCTIONS", functions)
    # Another stage, for an index of its own.
    stack = Deployment(processes, released, opensearch_url, "staging", ROOT / "tests/released/template.yaml")
    login = {"ADMIN_EMAIL": ADMIN, "ADMIN_PASSWORD": stack.password}
    run("scripts/main-job.sh", stack.url, env=ENVIRONMENT | login)
    _, session = stack.register("portrait@example.com")
    picture = gif(300)
    body, headers = multipart(picture)
    assert stack.send("POST", f"{BUCKET}/upload", body, headers | session)[0] == 200

    def records():
        pages = stack.client("dynamodb").get_paginator("scan").paginate(TableName=stack.outputs["TableName"])
        return {item["pk"]["S"]: item for page in pages for item in page["Items"] if item["sk"]["S"] == "record"}

    def funded():
        return [film for film in stack.call("GET", PROJECTS)[2]["filmProjects"] if film["fundingRaised"]]

    ids, outputs, stored, listed = stack.physical_ids(), stack.outputs, records(), wait_for(funded)

    stack.deploy(ROOT / "template.yaml", functions)

    updated = stack.physical_ids()
    assert "GatewayRole" in updated and "GetUserPermission" in ids.keys() - updated.keys()
    assert [updated[name] for name in STATEFUL.split()] == [ids[name] for name in STATEFUL.split()]
    # CloudFormation updates an API's Body in place, but ministack can only make a new API.
    outputs = {name: value.replace(ids["Api"], updated["Api"]) for name, value in outputs.items()}
    assert (stack.outputs, records(), funded()) == (outputs | {"SearchShardCount": "1"}, stored, listed)
    (file,) = stack.call("GET", "/auth-api/v1/useravatarsfiles", **session)[2]["userAvatarsFiles"]
    assert stack.send("GET", f"{BUCKET}/download/{file['id']}", headers={"Accept": "image/*"})[2] == picture
    for function in ["WebSystemFunction", "McpSystemFunction"]:
        stack.let_reach_the_gateway(function)
    done = stack.smoke()
    assert done.returncode == 0, done.stdout
