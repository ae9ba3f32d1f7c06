//! A gRPC-Web client that speaks in JSON.

use std::sync::LazyLock;

use prost::Message;
use prost_reflect::{DescriptorPool, DeserializeOptions, DynamicMessage, MethodDescriptor, SerializeOptions};
use tonic::{Code, Status};

use super::{Client, Value};

pub static PROTOCOL: LazyLock<DescriptorPool> =
    LazyLock::new(|| DescriptorPool::decode(grpc::DESCRIPTORS).unwrap());

pub fn grpc_methods() -> impl Iterator<Item = MethodDescriptor> {
    PROTOCOL.services().flat_map(|service| Vec::from_iter(service.methods()))
}

pub fn grpc_path(method: &MethodDescriptor) -> String {
    format!("/{}/{}", method.parent_service().full_name(), method.name())
}

impl Client {
    pub async fn grpc(&self, method: &str, fields: Value) -> Result<Value, Status> {
        let method = grpc_methods().find(|own| own.name() == method).unwrap();
        let strict = DeserializeOptions::new().deny_unknown_fields(true);
        let message = DynamicMessage::deserialize_with_options(method.input(), fields, &strict).unwrap();
        let bytes = self.grpc_raw(&grpc_path(&method), &message.encode_to_vec()).await?;
        let options = SerializeOptions::new().stringify_64_bit_integers(false);
        let answer = DynamicMessage::decode(method.output(), &bytes[..]).unwrap();
        Ok(answer.serialize_with_options(serde_json::value::Serializer, &options).unwrap())
    }

    pub async fn grpc_raw(&self, path: &str, message: &[u8]) -> Result<Vec<u8>, Status> {
        let frame = [&[0][..], &u32::try_from(message.len()).unwrap().to_be_bytes(), message].concat();
        let answer =
            self.with_header("content-type", "application/grpc-web+proto").send("POST", path, frame).await;
        assert_eq!((answer.status, answer.header("set-cookie")), (200, None), "{}", answer.text);
        if let Some(status) = Status::from_header_map(&answer.headers) {
            assert_ne!(status.code(), Code::Ok);
            return Err(status);
        }
        let length = u32::from_be_bytes(answer.bytes[1..5].try_into().unwrap());
        let (message, trailers) = answer.bytes[5..].split_at(length as usize);
        assert_eq!((trailers[0], &trailers[5..]), (0x80, &b"grpc-status:0\r\n"[..]));
        Ok(message.to_vec())
    }
}
