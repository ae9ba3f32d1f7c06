//! Hands the SDK's HTTP requests to dynoxide without a socket.
//!
//! dynoxide's own server checks no signature and allows every origin, so on a port, even a
//! loopback one, any program or web page on the machine could read the table.

use std::{fmt, sync::Arc};

use aws_smithy_runtime_api::{
    client::{
        http::{HttpConnector, HttpConnectorFuture},
        orchestrator::{HttpRequest, HttpResponse},
        result::ConnectorError,
    },
    http::StatusCode,
};
use dynoxide::{Database, DynoxideError};
use serde::{Serialize, de::DeserializeOwned};
use tokio::sync::Notify;

#[derive(Clone)]
pub struct InProcess {
    pub database: Database,
    /// Told of every write, so that nobody has to poll the stream.
    pub written: Arc<Notify>,
}

impl fmt::Debug for InProcess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("InProcess")
    }
}

impl HttpConnector for InProcess {
    fn call(&self, request: HttpRequest) -> HttpConnectorFuture {
        let this = self.clone();
        let failed = |error: Box<dyn std::error::Error + Send + Sync>| ConnectorError::other(error, None);
        HttpConnectorFuture::new(async move {
            let outcome = tokio::task::spawn_blocking(move || this.dispatch(&request)).await;
            let (status, json) = match outcome.map_err(|error| failed(error.into()))? {
                Ok(json) => (200, json),
                Err(error) => (error.status_code(), error.to_json()),
            };
            Ok(HttpResponse::new(
                StatusCode::try_from(status).map_err(|error| failed(error.into()))?,
                json.into(),
            ))
        })
    }
}

impl InProcess {
    fn dispatch(&self, request: &HttpRequest) -> dynoxide::Result<String> {
        let target = request.headers().get("x-amz-target").unwrap_or_default();
        let body = request.body().bytes().unwrap_or_default();
        match target.rsplit('.').next().unwrap_or_default() {
            "GetItem" => self.read(body, Database::get_item),
            "BatchGetItem" => self.read(body, Database::batch_get_item),
            "Query" => self.read(body, Database::query),
            "Scan" => self.read(body, Database::scan),
            "ListTables" => self.read(body, Database::list_tables),
            "DescribeTimeToLive" => self.read(body, Database::describe_time_to_live),
            "PutItem" => self.write(body, Database::put_item),
            "BatchWriteItem" => self.write(body, Database::batch_write_item),
            "TransactWriteItems" => self.write(body, Database::transact_write_items),
            "CreateTable" => self.write(body, Database::create_table),
            "UpdateTimeToLive" => self.write(body, Database::update_time_to_live),
            other => {
                Err(DynoxideError::ValidationException(format!("the local table is not wired for {other}")))
            }
        }
    }

    fn read<I: DeserializeOwned, O: Serialize>(
        &self,
        body: &[u8],
        operation: Operation<I, O>,
    ) -> dynoxide::Result<String> {
        let malformed = |error: serde_json::Error| {
            DynoxideError::SerializationException(format!("{:?}", error.classify()))
        };
        let output = operation(&self.database, serde_json::from_slice(body).map_err(malformed)?)?;
        serde_json::to_string(&output).map_err(malformed)
    }

    fn write<I: DeserializeOwned, O: Serialize>(
        &self,
        body: &[u8],
        operation: Operation<I, O>,
    ) -> dynoxide::Result<String> {
        self.read(body, operation).inspect(|_| self.written.notify_one())
    }
}

type Operation<I, O> = fn(&Database, I) -> dynoxide::Result<O>;
