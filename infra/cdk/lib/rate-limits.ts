import { Aws } from "aws-cdk-lib";
import type { CfnFunction } from "aws-cdk-lib/aws-sam";
import { Secret } from "aws-cdk-lib/aws-secretsmanager";
import { CfnWebACL, CfnWebACLAssociation } from "aws-cdk-lib/aws-wafv2";
import type { Construct } from "constructs";

/** What one IP address may send in five minutes. */
export interface RateLimits {
  readonly requests: number;
  /** POSTs that log in, register, send a code, or check a password or a code. */
  readonly logins?: number;
}

function visibility(metricName: string): CfnWebACL.VisibilityConfigProperty {
  // A sampled request would show its token.
  return { metricName, cloudWatchMetricsEnabled: true, sampledRequestsEnabled: false };
}

function matching(
  fieldToMatch: CfnWebACL.FieldToMatchProperty,
  regexString: string,
): CfnWebACL.StatementProperty {
  const textTransformations = ["URL_DECODE", "LOWERCASE"].map((type, priority) => ({ type, priority }));
  return { regexMatchStatement: { fieldToMatch, regexString, textTransformations } };
}

/** The site and gRPC-Web call the API for everyone from a few addresses. Each caller was counted on the way in. */
function passFor(scope: Construct, clients: CfnFunction[]): CfnWebACL.StatementProperty {
  const secret = new Secret(scope, "FirewallPass", { generateSecretString: { excludePunctuation: true } });
  // CloudFormation fills it in, so it is not in the template.
  const pass = secret.secretValue.unsafeUnwrap();
  for (const client of clients) client.addPropertyOverride("Environment.Variables.FIREWALL_PASS", pass);
  return {
    byteMatchStatement: {
      fieldToMatch: { singleHeader: { Name: "auteurlabb-firewall-pass" } },
      positionalConstraint: "EXACTLY",
      searchString: pass,
      textTransformations: [{ priority: 0, type: "NONE" }],
    },
  };
}

export function limitRates(
  scope: Construct,
  limits: RateLimits,
  restApiId: string,
  stage: string,
  clients: CfnFunction[],
): void {
  // WAF allows 200 characters in a regex, and these two share one.
  const ofApi = "login|registeruser|start|complete|email-change/+undo|authenticator(/+[^/]+)?";
  const ofSite =
    "register|forgot|second-factor|confirm/+[^/]+|settings/+security(/+email)?|undo-email-change";
  const passwordRoutes: CfnWebACL.StatementProperty = {
    andStatement: {
      statements: [matching({ method: {} }, "^post$"), matching({ uriPath: {} }, `/(${ofApi}|${ofSite})/*$`)],
    },
  };
  const rules = [
    { name: "Requests", limit: limits.requests },
    ...(limits.logins === undefined
      ? []
      : [{ name: "Logins", limit: limits.logins, scopeDownStatement: passwordRoutes }]),
  ];
  const ordered = [
    { name: "Site", action: { allow: {} }, statement: passFor(scope, clients) },
    ...rules.map(({ name, ...rate }) => ({
      name,
      action: { block: {} },
      statement: { rateBasedStatement: { aggregateKeyType: "IP", ...rate } },
    })),
  ];
  const firewall = new CfnWebACL(scope, "Firewall", {
    scope: "REGIONAL",
    defaultAction: { allow: {} },
    visibilityConfig: visibility("Firewall"),
    rules: ordered.map((rule, priority) => ({ ...rule, priority, visibilityConfig: visibility(rule.name) })),
  });
  new CfnWebACLAssociation(scope, "FirewallAssociation", {
    webAclArn: firewall.attrArn,
    resourceArn: `arn:${Aws.PARTITION}:apigateway:${Aws.REGION}::/restapis/${restApiId}/stages/${stage}`,
  });
}
