//! One business API to a file.

mod create_approval_request;
mod create_audit_log;
mod create_report_log;
mod create_suspension_record;
mod delete_approval_request;
mod get_approval_request;
mod get_audit_log;
mod get_report_log;
mod get_suspension_record;
mod lift_suspension_record;
mod list_approval_requests;
mod list_audit_logs;
mod list_report_logs;
mod list_suspension_records;
mod question_approval_request;
mod review_approval_request;
mod review_report_log;
mod update_approval_request;

pub fn all() -> Vec<api::Api> {
    vec![
        create_approval_request::api(),
        review_approval_request::api(),
        get_approval_request::api(),
        list_approval_requests::api(),
        create_report_log::api(),
        review_report_log::api(),
        get_report_log::api(),
        list_report_logs::api(),
        create_suspension_record::api(),
        lift_suspension_record::api(),
        get_suspension_record::api(),
        list_suspension_records::api(),
        create_audit_log::api(),
        get_audit_log::api(),
        list_audit_logs::api(),
        update_approval_request::api(),
        delete_approval_request::api(),
        question_approval_request::api(),
    ]
}
