//! Deals from the first bookmark to the money's arrival, and the mandates by which investors find films.

mod backers;
mod deal;
mod mandates;
pub mod offer_forms;
pub mod pipeline;

use super::prelude::*;

pub fn pages() -> Vec<Page> {
    vec![
        Page::for_members("pipelinePage", "/pipeline", pipeline::show).forms(pipeline::act),
        Page::for_members("dealPage", "/deals/{id}", deal::show).forms(deal::act),
        Page::for_members("backersPage", "/projects/{id}/backers", backers::show).forms(backers::act),
        Page::for_members("mandatesPage", "/mandates", mandates::show_all).forms(mandates::create),
        Page::for_members("mandatePage", "/mandates/{id}", mandates::show).forms(mandates::act),
    ]
}
