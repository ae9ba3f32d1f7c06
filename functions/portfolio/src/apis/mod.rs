//! One business API to a file.

mod accept_counter_offer;
mod cancel_access_invitation;
mod complete_project_document;
mod counter_investment_offer;
mod create_access_grant;
mod create_access_invitation;
mod create_agreement_acceptance;
mod create_bookmark;
mod create_film_project;
mod create_investment_offer;
mod create_mandate;
mod create_project_agreement;
mod create_project_document;
mod create_project_member;
mod create_project_picture;
mod create_project_revision;
mod create_project_update;
mod create_user_block;
mod delete_access_invitation;
mod delete_bookmark;
mod delete_mandate;
mod delete_project_agreement;
mod delete_project_document;
mod delete_project_member;
mod delete_project_picture;
mod delete_project_revision;
mod delete_project_update;
mod delete_user_block;
mod follow_user;
mod get_access_grant;
mod get_access_invitation;
mod get_agreement_acceptance;
mod get_film_project;
mod get_investment_offer;
mod get_mandate;
mod get_project_agreement;
mod get_project_document;
mod get_project_member;
mod get_project_revision;
mod get_project_update;
mod list_access_grants;
mod list_access_invitations;
mod list_agreement_acceptances;
mod list_bookmarks;
mod list_document_readings;
mod list_exchange_rates;
mod list_feed;
mod list_film_projects;
mod list_investment_offers;
mod list_mandate_matches;
mod list_mandates;
mod list_matching_investors;
mod list_pipeline;
mod list_project_agreements;
mod list_project_documents;
mod list_project_members;
mod list_project_pictures;
mod list_project_revisions;
mod list_project_updates;
mod list_user_blocks;
mod list_user_follows;
mod redeem_access_invitation;
mod respond_to_investment_offer;
mod review_project_revision;
mod set_deal_note;
mod set_exchange_rate;
mod settle_investment_offer;
mod unfollow_user;
mod update_access_grant;
mod update_film_project;
mod update_mandate;
mod update_project_document;
mod update_project_member;
mod update_project_revision;
mod update_project_update;
mod withdraw_investment_offer;

pub fn all() -> Vec<api::Api> {
    vec![
        create_film_project::api(),
        update_film_project::api(),
        get_film_project::api(),
        list_film_projects::api(),
        create_access_grant::api(),
        update_access_grant::api(),
        get_access_grant::api(),
        list_access_grants::api(),
        create_investment_offer::api(),
        respond_to_investment_offer::api(),
        withdraw_investment_offer::api(),
        list_investment_offers::api(),
        create_bookmark::api(),
        delete_bookmark::api(),
        list_bookmarks::api(),
        follow_user::api(),
        unfollow_user::api(),
        list_user_follows::api(),
        create_project_document::api(),
        complete_project_document::api(),
        get_project_document::api(),
        list_project_documents::api(),
        update_project_document::api(),
        delete_project_document::api(),
        create_project_agreement::api(),
        get_project_agreement::api(),
        list_project_agreements::api(),
        delete_project_agreement::api(),
        create_agreement_acceptance::api(),
        get_agreement_acceptance::api(),
        list_agreement_acceptances::api(),
        create_access_invitation::api(),
        redeem_access_invitation::api(),
        cancel_access_invitation::api(),
        delete_access_invitation::api(),
        get_access_invitation::api(),
        list_access_invitations::api(),
        list_document_readings::api(),
        create_project_revision::api(),
        update_project_revision::api(),
        delete_project_revision::api(),
        review_project_revision::api(),
        get_project_revision::api(),
        list_project_revisions::api(),
        list_exchange_rates::api(),
        set_exchange_rate::api(),
        create_project_picture::api(),
        list_project_pictures::api(),
        delete_project_picture::api(),
        create_project_member::api(),
        update_project_member::api(),
        delete_project_member::api(),
        get_project_member::api(),
        list_project_members::api(),
        create_project_update::api(),
        update_project_update::api(),
        delete_project_update::api(),
        get_project_update::api(),
        list_project_updates::api(),
        list_feed::api(),
        get_investment_offer::api(),
        counter_investment_offer::api(),
        accept_counter_offer::api(),
        settle_investment_offer::api(),
        list_pipeline::api(),
        set_deal_note::api(),
        create_mandate::api(),
        update_mandate::api(),
        delete_mandate::api(),
        get_mandate::api(),
        list_mandates::api(),
        list_mandate_matches::api(),
        list_matching_investors::api(),
        create_user_block::api(),
        delete_user_block::api(),
        list_user_blocks::api(),
    ]
}
