//! The parts that pages are made of. Those with no logic are macros, in `templates/parts/macros.html`.

mod chart;
mod document;
mod facts;
mod film;
mod form;
mod format;
mod funding;
mod grant;
mod markdown;
mod media;
mod names;
mod offer;
mod pager;
mod picker;
mod qr;
mod words;

pub use chart::Chart;
pub use document::PageChart;
pub use film::{Visibility, picture_link};
pub use form::{Choice, Form};
pub use format::{FileSize, Moment, Seconds, counted, figure, grouped};
pub use markdown::Markdown;
pub use media::{Media, with_scheme};
pub use names::{Name, Named, Names};
pub use offer::{summary_of, warning_about_pending_offers, why_unavailable};
pub use pager::Pager;
pub use picker::{Matches, Pick, Picker};
pub use qr::QrCode;
pub use words::{Badge, Labelled, Tone, capitalised, in_words};
