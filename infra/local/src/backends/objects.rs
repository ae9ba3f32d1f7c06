//! The embedded bucket's objects. Each is one file, which is streamed in and out, and is whole or absent after a crash.
//!
//! s3s-fs is not used, since it does not sync what it writes and leaves files behind a delete.

use std::{
    fs,
    io::{self, ErrorKind},
    path::{Path, PathBuf},
};

use async_trait::async_trait;
use futures_util::TryStreamExt;
use s3s::{
    S3, S3Error, S3Request, S3Response, S3Result,
    dto::{
        CopyObjectInput, CopyObjectOutput, CopyObjectResult, CopySource, DeleteObjectInput,
        DeleteObjectOutput, GetObjectInput, GetObjectOutput, ListObjectsV2Input, ListObjectsV2Output,
        Object as Listed, PutObjectInput, PutObjectOutput, StreamingBlob,
    },
    s3_error,
};
use store::Object;
use tempfile::NamedTempFile;
use tokio::io::{AsyncWriteExt, BufWriter};
use tokio_util::io::ReaderStream;

use crate::data_dir;

const PIECE_BYTES: usize = 256 * 1024;

pub(super) struct Objects(pub PathBuf);

impl Objects {
    /// Only our own keys name a file, so none reaches outside the folder.
    fn path(&self, key: &str) -> S3Result<PathBuf> {
        let object = Object::parse(key).ok_or_else(|| s3_error!(AccessDenied))?;
        Ok(self.0.join(object.to_string().replace('/', "_")))
    }

    async fn draft(&self) -> S3Result<NamedTempFile> {
        let folder = self.0.clone();
        blocking(move || {
            data_dir::create_private_folder(&folder).and_then(|()| NamedTempFile::new_in(folder))
        })
        .await
    }
}

fn publish(draft: NamedTempFile, path: &Path) -> io::Result<()> {
    draft.as_file().sync_all()?;
    draft.persist(path).map_err(|failure| failure.error)?;
    // The new name must be on disk before a record names it. Windows cannot open a folder, and needs no such step.
    path.parent().and_then(|folder| fs::File::open(folder).ok()).map_or(Ok(()), |folder| folder.sync_all())
}

async fn blocking<T: Send + 'static>(work: impl FnOnce() -> io::Result<T> + Send + 'static) -> S3Result<T> {
    match tokio::task::spawn_blocking(work).await.map_err(S3Error::internal_error)? {
        Err(error) if error.kind() == ErrorKind::NotFound => Err(s3_error!(NoSuchKey)),
        outcome => outcome.map_err(S3Error::internal_error),
    }
}

#[async_trait]
impl S3 for Objects {
    async fn put_object(&self, request: S3Request<PutObjectInput>) -> S3Result<S3Response<PutObjectOutput>> {
        let PutObjectInput { key, body, content_length, .. } = request.input;
        let (path, draft) = (self.path(&key)?, self.draft().await?);
        let mut left = content_length.ok_or_else(|| s3_error!(MissingContentLength))?;
        let file = draft.reopen().map_err(S3Error::internal_error)?;
        let mut file = BufWriter::with_capacity(PIECE_BYTES, tokio::fs::File::from_std(file));
        let mut body = body.map(s3s::Body::from).unwrap_or_default();
        while left >= 0
            && let Some(piece) = body.try_next().await.map_err(|_| s3_error!(IncompleteBody))?
        {
            left -= i64::try_from(piece.len()).unwrap_or(i64::MAX);
            file.write_all(&piece).await.map_err(S3Error::internal_error)?;
        }
        if left != 0 {
            return Err(s3_error!(IncompleteBody));
        }
        file.flush().await.map_err(S3Error::internal_error)?;
        blocking(move || publish(draft, &path)).await?;
        Ok(S3Response::new(PutObjectOutput::default()))
    }

    async fn copy_object(
        &self,
        request: S3Request<CopyObjectInput>,
    ) -> S3Result<S3Response<CopyObjectOutput>> {
        let CopySource::Bucket { key, .. } = &request.input.copy_source else {
            return Err(s3_error!(AccessDenied));
        };
        let (from, to, mut draft) = (self.path(key)?, self.path(&request.input.key)?, self.draft().await?);
        blocking(move || {
            io::copy(&mut fs::File::open(from)?, draft.as_file_mut()).and_then(|_| publish(draft, &to))
        })
        .await?;
        let copy_object_result = Some(CopyObjectResult::default());
        Ok(S3Response::new(CopyObjectOutput { copy_object_result, ..CopyObjectOutput::default() }))
    }

    async fn get_object(&self, request: S3Request<GetObjectInput>) -> S3Result<S3Response<GetObjectOutput>> {
        let path = self.path(&request.input.key)?;
        let (size, file) =
            blocking(move || fs::File::open(path).and_then(|file| Ok((file.metadata()?.len(), file))))
                .await?;
        let pieces = ReaderStream::with_capacity(tokio::fs::File::from_std(file), PIECE_BYTES);
        Ok(S3Response::new(GetObjectOutput {
            content_length: size.try_into().ok(),
            body: Some(StreamingBlob::wrap(pieces)),
            ..GetObjectOutput::default()
        }))
    }

    async fn delete_object(
        &self,
        request: S3Request<DeleteObjectInput>,
    ) -> S3Result<S3Response<DeleteObjectOutput>> {
        let path = self.path(&request.input.key)?;
        blocking(move || data_dir::remove(&path)).await?;
        Ok(S3Response::new(DeleteObjectOutput::default()))
    }

    /// Without `max_keys`, everything is on one page.
    async fn list_objects_v2(
        &self,
        request: S3Request<ListObjectsV2Input>,
    ) -> S3Result<S3Response<ListObjectsV2Output>> {
        let (folder, ListObjectsV2Input { prefix, start_after, max_keys, .. }) =
            (self.0.clone(), request.input);
        let (prefix, limit) = (prefix.unwrap_or_default(), max_keys.and_then(|most| most.try_into().ok()));
        let list = move || {
            data_dir::create_private_folder(&folder)?;
            let named = |entry: fs::DirEntry| Some((entry.file_name().to_str()?.replace('_', "/"), entry));
            let mut entries = Vec::from_iter(fs::read_dir(folder)?.filter_map(|entry| named(entry.ok()?)));
            entries.retain(|(key, _)| key.starts_with(&prefix) && Some(key) > start_after.as_ref());
            entries.sort_by(|(one, _), (other, _)| one.cmp(other));
            // A file may be deleted while the folder is being read.
            let mut listed = entries.into_iter().filter_map(|(key, entry)| {
                let file = entry.metadata().ok()?;
                let (last_modified, size) = (Some(file.modified().ok()?.into()), file.len().try_into().ok());
                Some(Listed { key: Some(key), last_modified, size, ..Listed::default() })
            });
            let contents = Some(listed.by_ref().take(limit.unwrap_or(usize::MAX)).collect());
            Ok(ListObjectsV2Output {
                contents,
                is_truncated: Some(listed.next().is_some()),
                ..Default::default()
            })
        };
        blocking(list).await.map(S3Response::new)
    }
}
