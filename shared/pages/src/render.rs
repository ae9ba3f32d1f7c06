//! From a PDF to its pages.

use std::{ops::ControlFlow, sync::Arc};

use hayro::{
    PixmapSettings, RenderCache, RenderSettings,
    hayro_interpret::{InterpreterCache, InterpreterSettings, font::FontQuery, hayro_cmap::CidFamily},
    hayro_syntax::{LoadPdfError, Pdf},
    vello_cpu::color::palette::css::WHITE,
};
use memchr::memmem;
use model::entity::{DocumentFailure, ProjectDocument};

use crate::{
    Page, fonts,
    raster::{self, MAX_SIDE},
    text,
};

/// Readers of PDF look this far into a file for its signature.
pub const SIGNATURE_WITHIN: usize = 1_024;
/// Some programs pad a file after its end.
const END_WITHIN: usize = 64 * 1024;
const WIDTH_PIXELS: f32 = 1_600.0;
/// A view takes time in proportion to this. An A4 page comes out at 160 dots to the inch.
const MAX_PIXELS: f32 = 2_500_000.0;

/// A file under another name must begin with the signature, since an archive may begin with a PDF that is in it.
pub fn is_pdf(start: &[u8], is_named_as_pdf: bool) -> bool {
    let start = &start[..start.len().min(SIGNATURE_WITHIN)];
    let is_padding =
        |before: &[u8]| before.strip_prefix("\u{feff}".as_bytes()).unwrap_or(before).trim_ascii().is_empty();
    memmem::find(start, b"%PDF-").is_some_and(|at| is_named_as_pdf || is_padding(&start[..at]))
}

/// Hands `each` the number of pages in all and one page at a time, leaving out the first `skip`, until it says to stop.
///
/// A PDF that only forbids copying or printing has no password to open it, and is drawn like any other.
pub fn render(
    bytes: Vec<u8>,
    skip: usize,
    mut each: impl FnMut(u32, Page) -> ControlFlow<()>,
) -> Result<(), DocumentFailure> {
    // The parser can piece together what is left of such a file, and would show blank pages for the rest.
    if memmem::find(&bytes[bytes.len().saturating_sub(END_WITHIN)..], b"%%EOF").is_none() {
        return Err(DocumentFailure::CutOff);
    }
    let pdf = Pdf::new(bytes).map_err(|error| match error {
        LoadPdfError::Decryption(_) => DocumentFailure::NeedsPassword,
        LoadPdfError::Invalid => DocumentFailure::Damaged,
    })?;
    let count = match u32::try_from(pdf.pages().len()) {
        Ok(0) => return Err(DocumentFailure::Damaged),
        Ok(count @ ..=ProjectDocument::MAX_PAGES) => count,
        _ => return Err(DocumentFailure::TooManyPages),
    };
    let (settings, caches) = (settings(), (RenderCache::new(), InterpreterCache::new()));
    for page in pdf.pages().iter().skip(skip) {
        let points @ (width, height) = page.render_dimensions();
        let scale = (WIDTH_PIXELS / width)
            .min((MAX_PIXELS / (width * height)).sqrt())
            .min(f32::from(MAX_SIDE) / height);
        // A sliver of a page still gets a pixel across.
        let size = PixmapSettings {
            x_scale: scale.max(1.5 / width),
            y_scale: scale.max(1.5 / height),
            bg_color: WHITE,
        };
        let pixels = hayro::render(page, &caches.0, &settings, &RenderSettings::default(), &size);
        let jpeg = raster::jpeg_of(pixels.data_as_u8_slice(), pixels.width(), pixels.height())
            .map_err(|_| DocumentFailure::Damaged)?;
        if each(count, Page { points, text: text::of(page, &caches.1, &settings), jpeg }).is_break() {
            break;
        }
    }
    Ok(())
}

/// hayro has stand-ins for Latin fonts that a PDF does not embed, and none for Chinese, Japanese or Korean ones.
fn settings() -> InterpreterSettings {
    use CidFamily::{AdobeCNS1, AdobeGB1, AdobeJapan1, AdobeKorea1};

    let usual = InterpreterSettings::default();
    let resolve = usual.font_resolver.clone();
    let font_resolver = Arc::new(move |query: &FontQuery| match query {
        FontQuery::Fallback(font)
            if font.character_collection.as_ref().is_some_and(|own| {
                matches!(own.family, AdobeCNS1 | AdobeGB1 | AdobeJapan1 | AdobeKorea1)
            }) =>
        {
            Some((Arc::new(fonts::UNIFONT) as _, 0))
        }
        _ => resolve(query),
    });
    InterpreterSettings { font_resolver, ..usual }
}
