// cdk deploy -c superAdminEmail=you@example.com [-c stage=prod] [-c functions=DIR]
import { App, Stack } from "aws-cdk-lib";
import { AuteurLabb, STAGES } from "../lib/auteurlabb.js";

const app = new App();
const wanted: unknown = app.node.tryGetContext("stage") ?? "dev";
const stage = STAGES.find((name) => name === wanted);
if (stage === undefined) {
  throw new Error(`stage must be one of: ${STAGES.join(", ")}`);
}

new AuteurLabb(new Stack(app, `auteurlabb-${stage}`), "Platform", {
  stage,
  superAdminEmail: app.node.getContext("superAdminEmail"),
  functions: app.node.tryGetContext("functions") ?? "../../target/lambda",
});
