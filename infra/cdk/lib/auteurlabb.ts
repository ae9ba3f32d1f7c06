import path from "node:path";
import { type CfnResource, Fn, Token } from "aws-cdk-lib";
import * as apigateway from "aws-cdk-lib/aws-apigateway";
import type { ICertificate } from "aws-cdk-lib/aws-certificatemanager";
import * as route53 from "aws-cdk-lib/aws-route53";
import { ApiGatewayDomain } from "aws-cdk-lib/aws-route53-targets";
import { Asset } from "aws-cdk-lib/aws-s3-assets";
import { CfnFunction } from "aws-cdk-lib/aws-sam";
import type { CfnInclude } from "aws-cdk-lib/cloudformation-include";
import { Construct } from "constructs";
import type { Values } from "./parameters.js";
import { type RateLimits, limitRates } from "./rate-limits.js";
import { includeTemplate } from "./template.js";

export const STAGES = ["dev", "staging", "prod"] as const;

/**
 * The parameters of `template.yaml`, which describes them and holds their defaults.
 * Any that is not a choice among fixed values may be a token, such as the ARN of another construct's secret.
 */
export interface Parameters {
  readonly stage: (typeof STAGES)[number];
  readonly superAdminEmail: string;
  readonly architecture?: "arm64" | "x86_64";
  readonly frontendUrl?: string;
  readonly publicUrl?: string;
  readonly corsOrigins?: readonly string[];
  readonly readEvents?: boolean;
  readonly requireEmail2FA?: boolean;
  readonly requireAdmin2FA?: boolean;
  readonly signUp?: "open" | "invitation";
  readonly termsUrl?: string;
  readonly privacyUrl?: string;
  /** What is recorded with each new member's acceptance of the terms and the privacy notice. */
  readonly termsVersion?: string;
  readonly contactEmail?: string;
  readonly emailProvider?: "ses" | "sendgrid";
  readonly emailFrom?: string;
  readonly smtpUrlSecretArn?: string;
  readonly smsProvider?: "sns" | "twilio" | "vonage" | "netgsm" | "none";
  readonly pushProvider?: "fcm" | "onesignal" | "sns" | "none";
  readonly providerSecretArn?: string;
  readonly modelSecretArn?: string;
  readonly requestsPerSecond?: number;
  /** How many megabytes of files each member may keep. */
  readonly storageQuotaMb?: number;
  readonly logRetentionDays?: 7 | 14 | 30 | 90 | 180 | 365;
  readonly alarmEmail?: string;
  readonly operatorRoleArn?: string;
  readonly searchInstanceType?: string;
  /** How many shards a new search index gets. After a change, run `auteurlabb reindex`. */
  readonly searchShards?: number;
  readonly searchEndpoint?: string;
  readonly searchDomainArn?: string;
}

export interface CustomDomain {
  readonly name: string;
  /** In the stack's own region. */
  readonly certificate: ICertificate;
  /** If it is given, the name is pointed at the API in it. */
  readonly zone?: route53.IHostedZone;
}

export interface AuteurLabbProps extends Parameters {
  /** The folder that `cargo lambda build` (1.9.2 or later) fills: `<binary>/bootstrap` for each service. */
  readonly functions: string;
  readonly domain?: CustomDomain;
  readonly rateLimits?: RateLimits;
}

/** The whole platform: `template.yaml`, with its functions' code and two optional extras. One to a stack. */
export class AuteurLabb extends Construct {
  /** Reaches any resource of the template by its name there. */
  readonly template: CfnInclude;

  constructor(scope: Construct, id: string, props: AuteurLabbProps) {
    super(scope, id);
    const { functions, domain, rateLimits, ...parameters } = props;
    const values = valuesOf({ ...(domain && { publicUrl: `https://${domain.name}` }), ...parameters });
    this.template = includeTemplate(this, "Template", values);
    this.attachCode(functions);

    const api = this.template.getResource("Api");
    // SAM makes the stage, so it is not in the template. Naming it this way also waits for it.
    const stage = Fn.ref("Api.Stage");
    if (domain) {
      this.addDomain(domain, api, stage);
    }
    if (rateLimits) {
      const clients = ["WebSystemFunction", "GrpcWebFunction"].map(
        (id) => this.template.getResource(id) as CfnFunction,
      );
      limitRates(this, rateLimits, api.ref, stage, clients);
    }
  }

  private attachCode(folder: string): void {
    const assets = new Map<string, Asset>();
    for (const resource of this.template.node.findAll()) {
      if (resource instanceof CfnFunction) {
        const binary: string = resource.getMetadata("BuildProperties").Binary;
        const asset = assets.get(binary) ?? new Asset(this, binary, { path: path.join(folder, binary) });
        assets.set(binary, asset);
        resource.codeUri = { bucket: asset.s3BucketName, key: asset.s3ObjectKey };
      }
    }
  }

  private addDomain({ name, certificate, zone }: CustomDomain, api: CfnResource, stage: string): void {
    const domain = new apigateway.DomainName(this, "Domain", {
      domainName: name,
      certificate,
      securityPolicy: apigateway.SecurityPolicy.TLS_1_2,
    });
    new apigateway.CfnBasePathMapping(this, "Mapping", {
      domainName: domain.domainName,
      restApiId: api.ref,
      stage,
    });
    if (zone) {
      const target = route53.RecordTarget.fromAlias(new ApiGatewayDomain(domain));
      new route53.ARecord(this, "Record", { zone, recordName: `${name}.`, target });
    }
  }
}

function valuesOf(parameters: Parameters): Values {
  const values: Record<string, string | number> = {};
  for (const [name, value] of Object.entries(parameters)) {
    const inTemplate = name.charAt(0).toUpperCase() + name.slice(1);
    if (Array.isArray(value) && Token.isUnresolved(value)) {
      values[inTemplate] = Fn.join(",", value);
    } else if (value !== undefined) {
      values[inTemplate] = typeof value === "number" ? value : String(value);
    }
  }
  return values;
}
