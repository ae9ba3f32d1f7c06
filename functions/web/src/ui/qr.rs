//! A QR code, as inline SVG.

use std::fmt::Write as _;

use askama::{Template, filters::HtmlSafe};

/// The blank modules around it that a scanner needs.
const MARGIN: usize = 4;

#[derive(Template)]
#[template(
    source = r##"<svg class="qr" role="img" aria-label="QR code" viewBox="0 0 {{ size }} {{ size }}" shape-rendering="crispEdges"><rect width="{{ size }}" height="{{ size }}" fill="#fff"/><path d="{{ modules }}"/></svg>"##,
    ext = "html"
)]
pub struct QrCode {
    size: usize,
    modules: String,
}

impl HtmlSafe for QrCode {}

impl QrCode {
    /// `None` if the text is too long for a QR code.
    pub fn of(text: &str) -> Option<Self> {
        let code = qrcode::QrCode::new(text).ok()?;
        let (width, mut modules) = (code.width(), String::new());
        for (y, row) in code.to_colors().chunks(width).enumerate() {
            let mut x = MARGIN;
            for run in row.chunk_by(PartialEq::eq) {
                if run.first() == Some(&qrcode::Color::Dark) {
                    write!(modules, "M{x} {}h{}v1H{x}z", y + MARGIN, run.len()).ok()?;
                }
                x += run.len();
            }
        }
        Some(Self { size: width + 2 * MARGIN, modules })
    }
}
