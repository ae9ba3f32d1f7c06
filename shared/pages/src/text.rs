//! A page's words, in the order in which the PDF draws them. A scanned page has none.

use hayro::{
    hayro_interpret::{
        BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
        InterpreterSettings, SoftMask, TransformExt,
        font::{Glyph, GlyphRun},
        hayro_cmap::BfString,
        interpret_page,
    },
    hayro_syntax::page::Page,
    kurbo::{Affine, BezPath, Point, Rect},
};

const MAX_BYTES: usize = 64 * 1024;
/// Glyphs are measured in thousandths of an em.
const EM: f64 = 1_000.0;

pub fn of<'a>(page: &'a Page<'a>, cache: &InterpreterCache<'a>, settings: &InterpreterSettings) -> String {
    let (width, height) = page.render_dimensions();
    let bounds = Rect::new(0.0, 0.0, width.into(), height.into());
    let mut context =
        Context::new(page.initial_transform(true).to_kurbo(), bounds, cache, page.xref(), settings.clone());
    let mut words = Words { bounds, text: String::new(), pen: None };
    interpret_page(page, &mut context, &mut words);
    words.text.trim().to_owned()
}

struct Words {
    bounds: Rect,
    text: String,
    /// Where the last glyph ended.
    pen: Option<Point>,
}

impl Words {
    /// `placed` leads from the glyph's own space to the page's.
    fn add(&mut self, glyph: &Glyph<'_>, placed: Affine) {
        // Text that has been cropped away is not the reader's to have.
        if self.text.len() > MAX_BYTES || !self.bounds.contains(placed * Point::ZERO) {
            return;
        }
        // A PDF need not have spaces or line ends, only gaps.
        match self.pen.map(|pen| placed.inverse() * pen) {
            Some(last) if last.y.abs() > EM / 2.0 => self.text.push('\n'),
            Some(last) if last.x < -EM / 6.0 && !self.text.ends_with(' ') => self.text.push(' '),
            _ => {}
        }
        match glyph.as_unicode() {
            Some(BfString::Char(character)) => self.text.push(character),
            Some(BfString::String(characters)) => self.text.push_str(&characters),
            None => {}
        }
        let advance = match glyph {
            Glyph::Outline(own) => own.advance_width(),
            Glyph::Type3(own) => own.advance_width(),
        };
        self.pen = Some(placed * Point::new(advance.map_or(EM / 2.0, f64::from), 0.0));
    }
}

impl<'a> Device<'a> for Words {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, _: &DrawMode) {
        run.glyphs().iter().for_each(|glyph| self.add(glyph, props.transform * glyph.transform()));
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {}
    fn draw_image(&mut self, _: Image<'a, '_>, _: ImageDrawProps<'a>) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
