//! The parts that pages are made of. Those with no logic are macros, in `templates/parts/macros.html`.

mod chart;
mod deal;
mod document;
mod facts;
mod film;
mod form;
mod format;
mod funding;
mod markdown;
mod media;
mod names;
mod pager;
mod picker;
mod qr;
mod words;

pub use chart::Chart;
pub use deal::waiting_offers;
pub use document::PageChart;
pub use film::{Visibility, picture_link};
pub use form::Choice;
pub use format::{FileSize, Moment, Seconds, counted, figure, grouped};
pub use markdown::Markdown;
pub use media::{Media, with_scheme};
pub use names::{Name, Named, Names};
pub use pager::Pager;
pub use picker::{Matches, Pick, Picker};
pub use qr::QrCode;
pub use words::{Badge, Labelled, Tone, capitalised, in_words};
