"""The template of a platform with 200 business APIs, after SAM's transform, against AWS's default quotas."""

import json
import re
from pathlib import PurePosixPath

from local import ENVIRONMENT, ROOT, SAM, run
from samcli.yamlhelper import yaml_parse
from samtranslator.translator.transform import transform


def transformed(template):
    for resource in template["Resources"].values():
        if resource["Type"] == "AWS::Serverless::Function":
            # As long as what `sam deploy` puts there.
            resource["Properties"]["CodeUri"] = f"s3://{'b' * 63}/{'k' * 64}"
    return transform(template, {"SuperAdminEmail": "owner@example.com"}, None)


def test_two_hundred_business_apis_fit(functions, tmp_path, monkeypatch):
    for name, value in ENVIRONMENT.items():
        monkeypatch.setenv(name, value)
    text = run(ROOT / "target/debug/generate", "--with-apis", "200")
    (tmp_path / "template.yaml").write_text(text)
    run(SAM, "validate", "--lint", "--template-file", tmp_path / "template.yaml")

    template = transformed(yaml_parse(text))

    resources = template["Resources"]
    paths = resources["Api"]["Properties"]["Body"]["paths"]
    called = {
        re.search(r"functions/\$\{(\w+)", json.dumps(operation))[1]
        for path, methods in paths.items()
        for operation in methods.values()
        if "/v1/" in path
    }
    business = {
        name for name in called if not re.fullmatch(r"\w+SystemFunction|Documents\w+|PortfolioPicturesFunction", name)
    }
    assert len(business) == 200, "each has a function of its own"
    steps = {step for path in map(PurePosixPath, paths) for step in [path, *path.parents]}
    print(f"gateway: {len(steps)}, stack: {len(resources)}, bytes: {len(json.dumps(template))}")
    assert len(steps) <= 300
    assert len(resources) <= 500
    assert len(json.dumps(template)) <= 1_000_000
