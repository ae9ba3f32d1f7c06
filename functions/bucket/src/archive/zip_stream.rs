//! A ZIP file that is sent as it is made, so that its files are never in memory.

use std::{
    io::{self, Write},
    sync::{Arc, Mutex, PoisonError},
};

use api::{Body, Error, Result};
use bytes::Bytes;
use futures_util::{StreamExt, TryFutureExt, stream};
use serde::Serialize;
use store::{Bucket, Object};
use tokio::sync::mpsc;
use tracing::Instrument;
use zip::{ZipWriter, write::SimpleFileOptions};

pub enum Entry {
    Bytes { path: String, bytes: Bytes },
    Object { path: String, object: Object },
}

impl Entry {
    pub fn json(path: String, value: &impl Serialize) -> Result<Self> {
        Ok(Self::Bytes { path, bytes: serde_json::to_vec_pretty(value).map_err(Error::internal)?.into() })
    }
}

/// If a file cannot be had, the archive ends there without its directory, which any program that opens it reports.
pub fn of(bucket: Bucket, entries: Vec<Entry>) -> Body {
    let (sender, mut pieces) = mpsc::channel(1);
    let fill = async move {
        if let Err(cause) = write(&bucket, entries, &sender).await
            && !sender.is_closed()
        {
            tracing::error!(%cause, "an archive broke off");
        }
    };
    tokio::spawn(fill.in_current_span());
    Body::Live(stream::poll_fn(move |context| pieces.poll_recv(context)).boxed())
}

async fn write(bucket: &Bucket, entries: Vec<Entry>, sender: &mpsc::Sender<Bytes>) -> Result<()> {
    let unsent = Unsent::default();
    let send = || sender.send(unsent.take()).map_err(Error::internal);
    let mut zip = ZipWriter::new_stream(unsent.clone());
    for entry in entries {
        let (Entry::Bytes { path, .. } | Entry::Object { path, .. }) = &entry;
        zip.start_file(path, SimpleFileOptions::default()).map_err(Error::internal)?;
        match entry {
            Entry::Bytes { bytes, .. } => zip.write_all(&bytes).map_err(Error::internal)?,
            Entry::Object { object, .. } => {
                let mut contents = bucket
                    .open(object)
                    .await?
                    .ok_or_else(|| Error::internal(format!("{object} is missing")))?;
                while let Some(piece) = contents.next().await? {
                    zip.write_all(&piece).map_err(Error::internal)?;
                    send().await?;
                }
            }
        }
    }
    zip.finish().map_err(Error::internal)?;
    send().await
}

/// What the writer has written since the last piece went out.
#[derive(Clone, Default)]
struct Unsent(Arc<Mutex<Vec<u8>>>);

impl Unsent {
    fn take(&self) -> Bytes {
        std::mem::take(&mut *self.0.lock().unwrap_or_else(PoisonError::into_inner)).into()
    }
}

impl Write for Unsent {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
