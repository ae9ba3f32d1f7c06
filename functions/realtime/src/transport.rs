use async_trait::async_trait;

/// The socket is closed, or its client has stopped reading.
pub struct Closed;

/// Whatever holds the sockets: API Gateway, or the local server. No call waits for a client.
#[async_trait]
pub trait Transport: Send + Sync {
    async fn send(&self, socket: &str, frame: &str) -> Result<(), Closed>;

    async fn close(&self, socket: &str);

    /// Also true if the gateway cannot be asked.
    async fn is_open(&self, socket: &str) -> bool;
}
