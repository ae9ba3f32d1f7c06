//! The embedded table's definition, which follows `template.yaml`.

use anyhow::Result;
use aws_sdk_dynamodb::{
    Client,
    types::{
        AttributeDefinition, BillingMode, CreateGlobalSecondaryIndexAction, GlobalSecondaryIndexUpdate,
        KeySchemaElement, KeyType, Projection, ProjectionType, ScalarAttributeType, StreamSpecification,
        StreamViewType, TimeToLiveSpecification, TimeToLiveStatus,
    },
};
use store::{BACKLOG_INDEX, BACKLOG_SHARD, EXPIRES_AT, PARTITION_KEY, SORT_KEY};

use super::NAME;

/// Makes the table, or what is still missing of it.
pub async fn create(client: &Client) -> Result<()> {
    if !client.list_tables().send().await?.table_names().iter().any(|name| name == NAME) {
        let stream =
            StreamSpecification::builder().stream_enabled(true).stream_view_type(StreamViewType::KeysOnly);
        let mut table = (client.create_table().table_name(NAME))
            .billing_mode(BillingMode::PayPerRequest)
            .stream_specification(stream.build()?);
        for (name, role) in [(PARTITION_KEY, KeyType::Hash), (SORT_KEY, KeyType::Range)] {
            let attribute =
                AttributeDefinition::builder().attribute_name(name).attribute_type(ScalarAttributeType::S);
            let key = KeySchemaElement::builder().attribute_name(name).key_type(role);
            table = table.attribute_definitions(attribute.build()?).key_schema(key.build()?);
        }
        table.send().await?;
    }
    let table = client.describe_table().table_name(NAME).send().await?.table;
    if table.is_some_and(|table| table.global_secondary_indexes().is_empty()) {
        add_backlog_index(client).await?;
    }
    let expiry = client.describe_time_to_live().table_name(NAME).send().await?.time_to_live_description;
    if expiry.and_then(|expiry| expiry.time_to_live_status) != Some(TimeToLiveStatus::Enabled) {
        let expiry = TimeToLiveSpecification::builder().enabled(true).attribute_name(EXPIRES_AT).build()?;
        client.update_time_to_live().table_name(NAME).time_to_live_specification(expiry).send().await?;
    }
    Ok(())
}

async fn add_backlog_index(client: &Client) -> Result<()> {
    let keys_only = Projection::builder().projection_type(ProjectionType::KeysOnly).build();
    let mut index =
        CreateGlobalSecondaryIndexAction::builder().index_name(BACKLOG_INDEX).projection(keys_only);
    let mut update = client.update_table().table_name(NAME);
    for (name, holds, role) in [
        (BACKLOG_SHARD, ScalarAttributeType::S, KeyType::Hash),
        (EXPIRES_AT, ScalarAttributeType::N, KeyType::Range),
    ] {
        let attribute = AttributeDefinition::builder().attribute_name(name).attribute_type(holds);
        update = update.attribute_definitions(attribute.build()?);
        index = index.key_schema(KeySchemaElement::builder().attribute_name(name).key_type(role).build()?);
    }
    let index = GlobalSecondaryIndexUpdate::builder().create(index.build()?).build();
    update.global_secondary_index_updates(index).send().await?;
    Ok(())
}
