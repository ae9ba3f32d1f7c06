//! The file store on S3: avatars, members' files, and uploads that have not been checked yet.

use std::{
    path::Path,
    sync::{Arc, LazyLock},
    time::{Duration, SystemTime},
};

use aws_sdk_s3::{
    Client,
    config::{Builder, Credentials, RequestChecksumCalculation, timeout::TimeoutConfig},
    error::ProvideErrorMetadata,
    operation::list_objects_v2::ListObjectsV2Output,
    presigning::PresigningConfig,
    primitives::ByteStream,
};
use bytes::Bytes;
use futures_util::{Stream, TryStreamExt, stream};
use model::{entity::AvatarFile, value::Timestamp};

use crate::{Error, Object, Result};

/// The most that S3 gives.
const OBJECTS_PER_PAGE: i32 = 1_000;

/// An object that is being read.
pub struct Contents {
    pub size: u64,
    body: ByteStream,
}

impl Contents {
    /// Reads on until `bytes` has at least `length` bytes, or the object has ended.
    pub async fn read_to(&mut self, bytes: &mut Vec<u8>, length: usize) -> Result<()> {
        while bytes.len() < length
            && let Some(piece) = self.next().await?
        {
            bytes.extend_from_slice(&piece);
        }
        Ok(())
    }

    pub async fn next(&mut self) -> Result<Option<Bytes>> {
        self.body.try_next().await.map_err(|_| Error::BucketUnavailable("an object broke off".to_owned()))
    }
}

/// An object, as the bucket's list has it.
#[derive(Clone, Copy)]
pub struct Listed {
    pub object: Object,
    pub size: u64,
    pub written_at: Timestamp,
}

/// The headers that a file is served with.
pub struct Serving {
    pub content_type: String,
    pub content_disposition: String,
    pub cache_control: &'static str,
}

type LazyClient = LazyLock<Client, Box<dyn FnOnce() -> Client + Send>>;

#[derive(Clone)]
pub struct Bucket {
    client: Arc<LazyClient>,
    name: Arc<str>,
    endpoint: PublicEndpoint,
}

/// Where clients reach the bucket, and so what presigned URLs point to.
#[derive(Clone)]
enum PublicEndpoint {
    /// Where we reach it.
    Same,
    /// The site itself, as on the local server.
    Site,
    Other(Arc<str>, Credentials),
}

impl Bucket {
    pub const URL_LIFETIME: Duration = Duration::from_secs(10 * 60);

    /// `configure` runs on first use.
    pub fn new(name: &str, configure: impl FnOnce() -> Builder + Send + 'static) -> Self {
        // Else a presigned upload would be signed with the checksum of an empty body.
        let connect = || {
            Client::from_conf(
                configure().request_checksum_calculation(RequestChecksumCalculation::WhenRequired).build(),
            )
        };
        Self {
            client: Arc::new(LazyLock::new(Box::new(connect))),
            name: name.into(),
            endpoint: PublicEndpoint::Same,
        }
    }

    #[must_use]
    pub fn behind_site(self) -> Self {
        Self { endpoint: PublicEndpoint::Site, ..self }
    }

    /// For a bucket that clients reach at another address than we do, as from outside a container.
    #[must_use]
    pub fn presigning_for(self, endpoint: &str, credentials: Credentials) -> Self {
        Self { endpoint: PublicEndpoint::Other(endpoint.into(), credentials), ..self }
    }

    pub async fn put(&self, object: Object, bytes: Bytes) -> Result<()> {
        self.put_stream(object, bytes.into()).await
    }

    /// Sends a file without holding it in memory.
    pub async fn put_file(&self, object: Object, path: &Path) -> Result<()> {
        let unreadable = |_| Error::Malformed(format!("{} cannot be read", path.display()));
        self.put_stream(object, ByteStream::from_path(path).await.map_err(unreadable)?).await
    }

    async fn put_stream(&self, object: Object, body: ByteStream) -> Result<()> {
        let is_small = body.size_hint().0 <= AvatarFile::MAX_BYTES as u64;
        let request =
            self.client.put_object().bucket(&*self.name).key(object.to_string()).body(body).customize();
        let request = if is_small { request } else { request.config_override(without_timeout()) };
        request.send().await.map(drop).map_err(unavailable)
    }

    pub async fn open(&self, object: Object) -> Result<Option<Contents>> {
        match self.client.get_object().bucket(&*self.name).key(object.to_string()).send().await {
            Ok(found) => Ok(Some(Contents { size: unsigned(found.content_length), body: found.body })),
            Err(error) if is_missing(&error) => Ok(None),
            Err(error) => Err(unavailable(error)),
        }
    }

    /// It stops reading once it has more than an avatar may hold.
    pub async fn get(&self, object: Object) -> Result<Option<Bytes>> {
        let (Some(mut contents), mut bytes) = (self.open(object).await?, Vec::new()) else { return Ok(None) };
        contents.read_to(&mut bytes, AvatarFile::MAX_BYTES + 1).await?;
        Ok(Some(bytes.into()))
    }

    /// An object that a record names, and that is small enough to hold.
    pub async fn whole(&self, object: Object) -> Result<Vec<u8>> {
        let missing = || Error::Malformed(format!("{object} is missing"));
        let (mut contents, mut bytes) = (self.open(object).await?.ok_or_else(missing)?, Vec::new());
        contents.read_to(&mut bytes, usize::MAX).await.map(|()| bytes)
    }

    /// Keeps the bytes of a presigned upload, if they have all arrived. The caller checks what this returns, and not the
    /// incoming object, which its URL can still replace.
    pub async fn take_in(&self, incoming: Object, to: Object, size: u64) -> Result<Option<Contents>> {
        if !self.copy(incoming, to).await? {
            return Ok(None);
        }
        let contents = self.open(to).await?.filter(|contents| contents.size == size);
        if contents.is_none() {
            self.discard(to).await;
        }
        Ok(contents)
    }

    /// Copies inside S3. Returns whether there was anything to copy.
    pub async fn copy(&self, from: Object, to: Object) -> Result<bool> {
        let request = self.client.copy_object().bucket(&*self.name).key(to.to_string());
        let request = request.copy_source(format!("{}/{from}", self.name)).customize();
        match request.config_override(without_timeout()).send().await {
            Ok(_) => Ok(true),
            Err(error) if is_missing(&error) => Ok(false),
            Err(error) => Err(unavailable(error)),
        }
    }

    /// Deletes an object that no record names. A failure is only logged, since the eraser finds what is left.
    pub async fn discard(&self, object: Object) {
        if let Err(error) = self.delete(object).await {
            tracing::warn!(cause = %error, "an object is left for the eraser");
        }
    }

    pub async fn delete(&self, object: Object) -> Result<()> {
        let request = self.client.delete_object().bucket(&*self.name).key(object.to_string());
        request.send().await.map(drop).map_err(unavailable)
    }

    /// Writes before it deletes, so a failure leaves the bytes in at least one of the two places.
    pub async fn rename(&self, from: Object, to: Object) -> Result<()> {
        if self.copy(from, to).await? { self.delete(from).await } else { Ok(()) }
    }

    /// Every object, with when it was written. It is for workers, never for a request.
    pub fn list(&self) -> impl Stream<Item = Result<Vec<(Object, Timestamp)>>> + Send + use<> {
        self.list_with_sizes()
            .map_ok(|page| page.iter().map(|listed| (listed.object, listed.written_at)).collect())
    }

    pub fn list_with_sizes(&self) -> impl Stream<Item = Result<Vec<Listed>>> + Send + use<> {
        self.list_under(String::new())
    }

    /// The objects whose keys start with `prefix`, which comes from [`Object`].
    pub fn list_under(&self, prefix: String) -> impl Stream<Item = Result<Vec<Listed>>> + Send + use<> {
        let prefix = Some(prefix).filter(|prefix| !prefix.is_empty());
        let pages =
            self.client.list_objects_v2().bucket(&*self.name).set_prefix(prefix).into_paginator().send();
        stream::try_unfold(pages, |mut pages| async move {
            Ok(pages.try_next().await.map_err(unavailable)?.map(|page| (ours_in(&page), pages)))
        })
    }

    /// The next objects in the order of their keys, and the last key unless that is the end of the bucket.
    pub async fn list_after(&self, key: Option<String>) -> Result<(Vec<Listed>, Option<String>)> {
        let request = self.client.list_objects_v2().bucket(&*self.name).set_start_after(key);
        let page = request.max_keys(OBJECTS_PER_PAGE).send().await.map_err(unavailable)?;
        let last = page.contents().last().filter(|_| page.is_truncated == Some(true));
        Ok((ours_in(&page), last.and_then(|listed| listed.key.clone())))
    }

    /// A URL that takes one PUT of exactly `bytes` bytes: the length is part of what is signed.
    pub async fn upload_url(&self, object: Object, bytes: usize, site: &str) -> Result<String> {
        let request = self.signer(site).put_object().bucket(&*self.name).key(object.to_string());
        let request = request.content_length(i64::try_from(bytes).unwrap_or(0));
        Ok(request.presigned(presigning()?).await.map_err(unavailable)?.uri().to_owned())
    }

    pub async fn download_url(&self, object: Object, serving: Serving, site: &str) -> Result<String> {
        let request = (self.signer(site).get_object().bucket(&*self.name).key(object.to_string()))
            .response_content_type(serving.content_type)
            .response_content_disposition(serving.content_disposition)
            .response_cache_control(serving.cache_control);
        Ok(request.presigned(presigning()?).await.map_err(unavailable)?.uri().to_owned())
    }

    fn signer(&self, site: &str) -> Client {
        let at = |endpoint: &str| self.client.config().to_builder().endpoint_url(endpoint);
        match &self.endpoint {
            PublicEndpoint::Same => Client::clone(&self.client),
            PublicEndpoint::Site => Client::from_conf(at(site).build()),
            PublicEndpoint::Other(endpoint, credentials) => {
                Client::from_conf(at(endpoint).credentials_provider(credentials.clone()).build())
            }
        }
    }
}

fn ours_in(page: &ListObjectsV2Output) -> Vec<Listed> {
    let objects = page.contents().iter().filter_map(|listed| {
        Some(Listed {
            object: Object::parse(listed.key()?)?,
            size: unsigned(listed.size),
            written_at: SystemTime::try_from(listed.last_modified?).ok()?.into(),
        })
    });
    objects.collect()
}

fn presigning() -> Result<PresigningConfig> {
    PresigningConfig::expires_in(Bucket::URL_LIFETIME).map_err(|error| Error::Malformed(error.to_string()))
}

/// A function gives each call to AWS three seconds, which is too little to move 100 MB.
fn without_timeout() -> Builder {
    Builder::new().timeout_config(TimeoutConfig::disabled())
}

fn unsigned(size: Option<i64>) -> u64 {
    size.and_then(|size| size.try_into().ok()).unwrap_or(0)
}

fn is_missing(error: &impl ProvideErrorMetadata) -> bool {
    error.code() == Some("NoSuchKey")
}

fn unavailable(error: impl ProvideErrorMetadata) -> Error {
    Error::BucketUnavailable(error.code().unwrap_or("no answer").to_owned())
}
