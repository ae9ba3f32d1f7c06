import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { App, Fn, Stack } from "aws-cdk-lib";
import { Match, Template } from "aws-cdk-lib/assertions";
import { Certificate } from "aws-cdk-lib/aws-certificatemanager";
import { HostedZone } from "aws-cdk-lib/aws-route53";
import { Secret } from "aws-cdk-lib/aws-secretsmanager";
import { AuteurLabb, type AuteurLabbProps, type Parameters } from "../lib/auteurlabb.js";

const BINARIES =
  "auth portfolio messaging moderation agent-hub bff notification realtime bucket documents grpc mcp web workers".split(
    " ",
  );
const functions = mkdtempSync(path.join(tmpdir(), "functions-"));
after(() => rmSync(functions, { recursive: true }));
for (const binary of BINARIES) {
  mkdirSync(path.join(functions, binary));
  writeFileSync(path.join(functions, binary, "bootstrap"), binary);
}

function synth(props: (stack: Stack) => Partial<AuteurLabbProps> = () => ({})): Template {
  const stack = new Stack(new App(), "test");
  new AuteurLabb(stack, "Platform", {
    stage: "prod",
    superAdminEmail: "ops@example.com",
    functions,
    ...props(stack),
  });
  return Template.fromStack(stack);
}

test("every business API has its function, and each binary is uploaded once", () => {
  const openapi = readFileSync("../../docs/openapi.json", "utf8");
  const apis = [...openapi.matchAll(/"operationId": "(\w+)"/g)].map((match) => match[1]);
  const all = Object.values(synth().findResources("AWS::Serverless::Function")).map(
    (resource) => resource.Properties,
  );

  assert.ok(apis.length >= 68);
  for (const api of apis) {
    assert.equal(all.filter((properties) => properties.Handler === api).length, 1, api);
  }
  assert.equal(new Set(all.map((properties) => properties.CodeUri.Key)).size, BINARIES.length);
});

test("the template comes through whole, with no extras unless asked", () => {
  const template = synth();

  assert.equal(template.toJSON().Transform, "AWS::Serverless-2016-10-31");
  assert.equal(template.toJSON().Globals.Function.Runtime, "provided.al2023");
  template.hasResource("AWS::DynamoDB::Table", { DeletionPolicy: "RetainExceptOnCreate" });
  template.hasResourceProperties("AWS::Serverless::Api", {
    BinaryMediaTypes: ["*~1*"],
    AlwaysDeploy: true,
    DefinitionBody: Match.objectLike({ paths: Match.objectLike({ "/{proxy+}": Match.anyValue() }) }),
  });
  template.hasResourceProperties("AWS::OpenSearchService::Domain", { AccessPolicies: Match.anyValue() });
  template.hasResourceProperties("AWS::Events::Rule", {
    EventPattern: Match.stringLikeRegexp('"featured":.true'),
  });
  template.resourceCountIs("AWS::CloudWatch::Alarm", 13);
  template.resourceCountIs("AWS::WAFv2::WebACL", 0);
  template.resourceCountIs("AWS::ApiGateway::DomainName", 0);
});

test("every parameter has a prop, which takes its place", () => {
  const all: Required<Parameters> = {
    stage: "staging",
    superAdminEmail: "ops@example.com",
    architecture: "x86_64",
    frontendUrl: "https://app.example.com",
    corsOrigins: ["https://a.example.com", "https://b.example.com"],
    readEvents: true,
    requireEmail2FA: true,
    requireAdmin2FA: true,
    signUp: "invitation",
    termsUrl: "https://example.com/terms",
    privacyUrl: "https://example.com/privacy",
    termsVersion: "2027-01",
    contactEmail: "contact@example.com",
    emailFrom: "hello@example.com",
    smtpUrlSecretArn: "arn:aws:secretsmanager:eu-west-1:111111111111:secret:smtp",
    smsProvider: "none",
    requestsPerSecond: 9,
    storageQuotaMb: 77,
    logRetentionDays: 7,
    alarmEmail: "alarms@example.com",
    operatorRoleArn: "arn:aws:iam::111111111111:role/ops",
    searchInstanceType: "r6g.large.search",
    searchShards: 6,
    searchEndpoint: "https://search.example.com",
    publicUrl: "https://api.example.com",
    emailProvider: "sendgrid",
    pushProvider: "fcm",
    providerSecretArn: "arn:aws:secretsmanager:eu-west-1:111111111111:secret:providers",
    modelSecretArn: "arn:aws:secretsmanager:eu-west-1:111111111111:secret:models",
    searchDomainArn: "arn:aws:es:eu-west-1:111111111111:domain/own",
  };

  const template = synth(() => all);

  // One is CDK's own, and the other is for `sam local`.
  assert.deepEqual(Object.keys(template.findParameters("*")).sort(), ["AwsEndpointUrl", "BootstrapVersion"]);
  const text = JSON.stringify(template.toJSON());
  for (const [prop, value] of Object.entries(all)) {
    assert.ok(text.includes(String(value)), prop);
    assert.doesNotMatch(text, new RegExp(`"Ref":"${prop}"`, "i"));
  }
});

test("a changed prop changes the resources, and not a default that a deploy would ignore", () => {
  for (const [frontendUrl, requestsPerSecond] of [
    ["https://old.example.com", 10],
    ["https://new.example.com", 20],
  ] as const) {
    const template = synth(() => ({ frontendUrl, requestsPerSecond }));

    assert.equal(template.toJSON().Globals.Function.Environment.Variables.FRONTEND_URL, frontendUrl);
    template.hasResourceProperties("AWS::Serverless::Api", {
      MethodSettings: [Match.objectLike({ ThrottlingRateLimit: requestsPerSecond })],
      // Were it plain text, SAM would give the stage another logical id.
      StageName: { "Fn::Sub": "prod" },
    });
    assert.deepEqual(template.findParameters("FrontendUrl"), {});
  }
});

test("a token reaches the resources, and stays out of the conditions", () => {
  let secret: unknown;
  const template = synth((stack) => {
    const { secretArn } = new Secret(stack, "Models");
    secret = stack.resolve(secretArn);
    const corsOrigins = Fn.split(" ", Fn.importValue("Origins"));
    return { modelSecretArn: secretArn, frontendUrl: Fn.importValue("Frontend"), corsOrigins };
  });

  const { Resources, Conditions, Globals } = template.toJSON();
  assert.deepEqual(Resources.McpAssistantFunction.Properties.Environment.Variables.MODEL_SECRET, secret);
  assert.deepEqual(Resources.ReadModelSecret.Properties.PolicyDocument.Statement[0].Resource, secret);
  assert.deepEqual(Conditions.HasModelSecret, { "Fn::Not": [{ "Fn::Equals": ["(a token)", ""] }] });
  const { FRONTEND_URL, CORS_ORIGINS } = Globals.Function.Environment.Variables;
  assert.deepEqual(FRONTEND_URL, { "Fn::ImportValue": "Frontend" });
  assert.deepEqual(CORS_ORIGINS, {
    "Fn::Join": [",", { "Fn::Split": [" ", { "Fn::ImportValue": "Origins" }] }],
  });
  const allowedOrigin = { "Fn::Sub": ["'${FrontendUrl}'", { FrontendUrl: FRONTEND_URL }] };
  assert.ok(JSON.stringify(Resources.Api).includes(JSON.stringify(allowedOrigin)));
});

test("a prop is held to its parameter's constraints", () => {
  for (const [props, message] of [
    [{ superAdminEmail: "admin@admin.com" }, /superAdminEmail: must match/],
    [{ frontendUrl: "https://app.example.com/path" }, /frontendUrl: must match/],
    [{ requestsPerSecond: 0 }, /requestsPerSecond: must be at least 1/],
    [{ smsProvider: Fn.importValue("Sms") as "sns" }, /smsProvider: must be one of .*not a token/],
  ] as const) {
    assert.throws(() => synth(() => props), message);
  }
});

test("a program can still reach a parameter through the template", () => {
  const stack = new Stack(new App(), "test");
  const { template } = new AuteurLabb(stack, "Platform", {
    stage: "prod",
    superAdminEmail: "ops@example.com",
    functions,
  });

  assert.deepEqual(stack.resolve(template.getParameter("Stage").value), { Ref: "Stage" });
  assert.equal(template.getParameter("Stage").default, "prod");
  assert.equal(template.getParameter("Architecture").default, "arm64");
});

test("a domain and rate limits attach to the stage that SAM makes", () => {
  const template = synth((stack) => ({
    rateLimits: { requests: 2000, logins: 50 },
    domain: {
      name: "api.example.com",
      certificate: Certificate.fromCertificateArn(
        stack,
        "Tls",
        "arn:aws:acm:eu-west-1:111111111111:certificate/a",
      ),
      zone: HostedZone.fromHostedZoneAttributes(stack, "Zone", {
        hostedZoneId: "Z1",
        zoneName: "example.com",
      }),
    },
  }));

  template.hasResourceProperties("AWS::ApiGateway::BasePathMapping", {
    RestApiId: { Ref: "Api" },
    Stage: { Ref: "Api.Stage" },
  });
  template.hasResourceProperties("AWS::Route53::RecordSet", { Name: "api.example.com.", Type: "A" });
  const sender = template.toJSON().Resources.SenderFunction.Properties;
  assert.equal(sender.Environment.Variables.API_URL["Fn::If"][1], "https://api.example.com");
  const limit = (Limit: number) =>
    Match.objectLike({ Statement: { RateBasedStatement: Match.objectLike({ Limit }) } });
  template.hasResourceProperties("AWS::WAFv2::WebACL", { Rules: [Match.anyValue(), limit(2000), limit(50)] });
  const [{ Action, Statement }] =
    Object.values(template.findResources("AWS::WAFv2::WebACL"))[0]?.Properties.Rules ?? [];
  const holders = template.findResources("AWS::Serverless::Function", {
    Properties: { Environment: { Variables: { FIREWALL_PASS: Statement.ByteMatchStatement.SearchString } } },
  });
  assert.deepEqual(
    [Action, Object.keys(holders).sort()],
    [{ Allow: {} }, ["GrpcWebFunction", "WebSystemFunction"]],
  );
  template.hasResourceProperties("AWS::WAFv2::WebACLAssociation", {
    ResourceArn: { "Fn::Join": ["", Match.arrayWith([{ Ref: "Api" }, "/stages/", { Ref: "Api.Stage" }])] },
  });
});

test("the limit on logins counts the POSTs that check a password or a code, in a regex that WAF takes", () => {
  const template = synth(() => ({ rateLimits: { requests: 2000, logins: 50 } }));
  const [, , { Statement }] =
    Object.values(template.findResources("AWS::WAFv2::WebACL"))[0]?.Properties.Rules ?? [];
  const [, ofPath] = Statement.RateBasedStatement.ScopeDownStatement.AndStatement.Statements;
  const regex: string = ofPath.RegexMatchStatement.RegexString;
  const isCounted = (route: string) => new RegExp(regex).test(`/prod${route}`);

  assert.ok(regex.length <= 200, regex);
  for (const route of [
    "/auth-api/login",
    "/auth-api/v1/registeruser",
    "/auth-api/verification-services/email-change/start",
    "/auth-api/verification-services/email-change/complete",
    "/auth-api/verification-services/email-change/undo",
    "/auth-api/authenticator",
    "/auth-api/authenticator/confirm",
    "/auth-api/authenticator/recoverycodes",
    "/auth-api/authenticator/disable/",
    "/login",
    "/register",
    "/forgot",
    "/second-factor",
    "/confirm/password-reset-by-email",
    "/settings/security",
    "/settings/security/email",
    "/settings/security/authenticator",
    "/undo-email-change",
  ]) {
    assert.ok(isCounted(route), route);
  }
  for (const route of ["/bucket/confirm", "/auth-api/logout", "/settings/notifications"]) {
    assert.ok(!isCounted(route), route);
  }
});
