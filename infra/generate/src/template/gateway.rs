//! The gateway's routes, and its own errors.
//!
//! A REST API holds 300 resources by default, one for each step of a path. So only the routes that
//! have a function of their own are spelled out, and `{proxy+}` takes a service's system routes.

use std::{collections::BTreeMap, fmt::Write};

use anyhow::{Result, ensure};
use api::SYSTEM_FUNCTION;

use super::function::{Function, STREAM_SECONDS};

/// It serves the site, and answers preflights, other spellings of a prefix, and unknown paths.
const ROOT: &str = "WebSystem";
const PROXY: &str = "{proxy+}";
const METHODS: [&str; 5] = ["get", "post", "put", "patch", "delete"];

/// The gateway's name for one of its own errors, and our status, message and detail for it.
/// With the catch-all route, a "missing authentication token" can only be a method that it lacks.
const GATEWAY_ERRORS: [(&str, u16, &str, &str); 7] = [
    (
        "DEFAULT_4XX",
        400,
        "BadRequest",
        "the gateway could not read the request; its URL may be too long, or not percent-encoded",
    ),
    ("MISSING_AUTHENTICATION_TOKEN", 405, "MethodNotAllowed", "this path takes other methods"),
    (
        "REQUEST_TOO_LARGE",
        413,
        "BodyTooLarge",
        "body: must be at most 1 MB, or 4 MB for files; presign a larger file",
    ),
    ("THROTTLED", 429, "TooManyRequests", "too many requests; try again shortly"),
    ("WAF_FILTERED", 429, "TooManyRequests", "too many requests from your address; try again later"),
    (
        "INTEGRATION_TIMEOUT",
        503,
        "DependencyUnavailable",
        "no answer in time; a write may still have been made",
    ),
    ("DEFAULT_5XX", 503, "DependencyUnavailable", "the service could not answer; try again shortly"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
struct Target<'a> {
    function: &'a str,
    streams: bool,
}

/// One step of a path.
#[derive(Default)]
struct Resource<'a> {
    methods: BTreeMap<String, Target<'a>>,
    children: BTreeMap<String, Resource<'a>>,
}

pub fn definition(functions: &[Function<'_>]) -> Result<String> {
    let mut yaml = "paths:\n".to_owned();
    tree(functions)?.write("", &mut yaml)?;
    Ok(yaml + &gateway_errors()?)
}

fn tree<'a>(functions: &'a [Function<'_>]) -> Result<Resource<'a>> {
    let (mut root, mut system_routes) = (Resource::default(), Vec::new());
    for Function { name, handler, service, apis } in functions {
        root.get_or_create(&service.prefix());
        for api in apis {
            let target = Target { function: name, streams: api.streams };
            for path in service.paths_of(api) {
                if *handler == SYSTEM_FUNCTION && path.starts_with(&service.prefix()) {
                    system_routes.push((api, path, target));
                } else {
                    root.get_or_create(&path).serve(api.method.as_str(), target)?;
                }
            }
        }
    }
    for (api, path, target) in system_routes {
        root.add_system_route(&steps(&path), api.method.as_str(), target)?;
    }
    Ok(root)
}

fn steps(path: &str) -> Vec<&str> {
    path.split('/').filter(|step| !step.is_empty()).collect()
}

impl<'a> Resource<'a> {
    fn get_or_create(&mut self, path: &str) -> &mut Self {
        steps(path)
            .into_iter()
            .fold(self, |resource, step| resource.children.entry(step.to_owned()).or_default())
    }

    /// Follows the path as far as there are resources, as the gateway will, and puts the proxy there.
    /// The gateway takes only one variable among siblings, so a proxy cannot stand beside `{id}`.
    fn add_system_route(&mut self, steps: &[&str], method: &str, target: Target<'a>) -> Result<()> {
        let Some((&step, rest)) = steps.split_first() else { return self.serve(method, target) };
        let variable = self.children.keys().find(|name| name.starts_with('{') && *name != PROXY).cloned();
        match self.children.contains_key(step).then(|| step.to_owned()).or(variable) {
            Some(child) => self.get_or_create(&child).add_system_route(rest, method, target),
            None => METHODS.iter().try_for_each(|method| self.get_or_create(PROXY).serve(method, target)),
        }
    }

    fn serve(&mut self, method: &str, target: Target<'a>) -> Result<()> {
        let holder = *self.methods.entry(method.to_lowercase()).or_insert(target);
        ensure!(
            holder == target,
            "the gateway cannot tell a route of {} from one of {}",
            target.function,
            holder.function
        );
        Ok(())
    }

    fn write(&self, path: &str, yaml: &mut String) -> Result<()> {
        if !self.methods.is_empty() {
            writeln!(yaml, "  {}:", if path.is_empty() { "/" } else { path })?;
            for (method, target) in &self.methods {
                write_method(method, *target, yaml)?;
            }
            if let Some(target) = self.methods.get("get") {
                write_method("head", *target, yaml)?;
            }
            // A mock integration cannot answer a preflight once every media type counts as binary.
            write_method("options", Target { function: ROOT, streams: false }, yaml)?;
        }
        self.children.iter().try_for_each(|(step, child)| child.write(&format!("{path}/{step}"), yaml))
    }
}

fn write_method(method: &str, Target { function, streams }: Target<'_>, yaml: &mut String) -> Result<()> {
    let (version, invocations, mode) = if streams {
        let mode = format!(", responseTransferMode: STREAM, timeoutInMillis: {}", STREAM_SECONDS * 1_000);
        ("2021-11-15", "response-streaming-invocations", mode)
    } else {
        ("2015-03-31", "invocations", String::new())
    };
    let uri = format!(
        "arn:${{AWS::Partition}}:apigateway:${{AWS::Region}}:lambda:path/{version}/functions/${{{function}Function.Arn}}/{invocations}"
    );
    writeln!(yaml, "    {method}:\n      x-amazon-apigateway-integration:")?;
    writeln!(
        yaml,
        "        {{ type: aws_proxy, httpMethod: POST, credentials: !GetAtt GatewayRole.Arn, uri: !Sub \"{uri}\"{mode} }}"
    )?;
    Ok(())
}

fn gateway_errors() -> Result<String> {
    let mut yaml = "x-amazon-apigateway-gateway-responses:\n".to_owned();
    for (error, status, message, detail) in GATEWAY_ERRORS {
        let envelope = serde_json::json!({
            "result": "ERR", "status": status, "message": message, "errCode": status,
            "date": "$context.requestTime", "detail": detail,
        });
        writeln!(
            yaml,
            "  {error}:
    statusCode: {status}
    responseParameters:
      gatewayresponse.header.Access-Control-Allow-Origin: !If [HasFrontend, !Sub \"'${{FrontendUrl}}'\", \"'none'\"]
      gatewayresponse.header.Access-Control-Allow-Credentials: \"'true'\"
    responseTemplates:
      application/json: '{envelope}'"
        )?;
    }
    Ok(yaml)
}
