//! How a document is described, where its files are, and the chart of a reader's time in it.

use askama::{Template, filters::HtmlSafe};
use model::entity::DocumentStatus;

use super::counted;
use crate::{
    apis::data_room,
    wire::{Acceptance, Document, PageTime},
};

const CHART_HEIGHT: usize = 40;

impl Document {
    pub fn is_current(&self) -> bool {
        self.status == DocumentStatus::Ready && self.replaced_by_id.is_none()
    }

    /// `None` until it is ready, and for a file that is not a PDF.
    pub fn pages(&self) -> Option<usize> {
        self.page_count.filter(|_| self.status == DocumentStatus::Ready)
    }

    pub fn is_only_for_download(&self) -> bool {
        self.status == DocumentStatus::Ready && self.page_count.is_none()
    }

    pub fn length(&self) -> String {
        self.pages().map_or_else(|| self.file_size.to_string(), |count| counted(count, "page"))
    }

    pub fn download_path(&self) -> String {
        self.in_route(data_room::DOWNLOAD)
    }

    /// The path of a page's image, with the placeholder `{page}` still in it.
    pub fn page_path(&self) -> String {
        self.in_route(data_room::PAGE)
    }

    fn in_route(&self, route: &str) -> String {
        route.replace("{projectDocumentId}", &self.id.to_string())
    }
}

impl Acceptance {
    pub fn download_path(&self) -> String {
        data_room::RECEIPT.replace("{agreementAcceptanceId}", &self.id.to_string())
    }
}

/// A bar for each page that has been read, at its place in the document.
#[derive(Template)]
#[template(path = "parts/page_chart.html")]
pub struct PageChart<'a> {
    pub times: &'a [PageTime],
    pub page_count: usize,
}

impl HtmlSafe for PageChart<'_> {}

impl PageChart<'_> {
    fn longest(&self) -> Option<&PageTime> {
        self.times.iter().max_by_key(|time| time.seconds)
    }

    /// A page that was only glanced at still has a bar.
    fn height(&self, time: &PageTime) -> usize {
        let most = self.longest().map_or(1, |longest| longest.seconds.0.max(1));
        4 + time.seconds.0 * (CHART_HEIGHT - 4) / most
    }
}
