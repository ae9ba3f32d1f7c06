//! Turns a PDF into pictures of its pages, and draws a reader's watermark into those.
//!
//! A page is rendered once and stored. A view only decodes it, adds the mark and encodes it again. This crate does no
//! I/O, and knows nothing of who may see a page. Its caller must limit the time and memory that rendering takes.

mod fonts;
mod lettering;
mod mark;
mod marked_pdf;
mod page;
mod raster;
mod render;
mod text;

pub use mark::Mark;
pub use marked_pdf::MarkedPdf;
pub use page::{Damaged, Page};
pub use render::{SIGNATURE_WITHIN, is_pdf, render};
