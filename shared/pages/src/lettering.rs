//! One line of text as outlines, in any script and either direction.

use harfrust::{Buffer, Direction, ShapeOptions, ShaperFont};
use hayro::kurbo::{Affine, BezPath, Point};
use skrifa::{
    GlyphId, MetadataProvider,
    instance::{LocationRef, Size},
    outline::{DrawSettings, OutlinePen},
};
use unicode_bidi::ParagraphBidiInfo;

use crate::fonts::{self, Font};

/// How far a combining mark may stand from its line, in ems. A stack of them could otherwise cover the next line.
const MAX_RISE: f64 = 0.4;

/// Its unit is the em, its baseline is at zero, and y grows downwards.
#[derive(Default)]
pub struct Line {
    pub outline: BezPath,
    pub width: f64,
}

impl Line {
    pub fn of(text: &str) -> Self {
        let (mut line, bidi) = (Self::default(), ParagraphBidiInfo::new(text, None));
        if text.is_empty() {
            return line;
        }
        let (levels, runs) = bidi.visual_runs(0..text.len());
        for run in runs {
            let (is_right_to_left, mut parts) = (levels[run.start].is_rtl(), by_font(&text[run]));
            if is_right_to_left {
                parts.reverse();
            }
            for (font, part) in parts {
                line.add(font, &part, is_right_to_left);
            }
        }
        line
    }

    fn add(&mut self, font: &Font, text: &str, is_right_to_left: bool) -> Option<()> {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.set_direction(if is_right_to_left { Direction::RightToLeft } else { Direction::LeftToRight });
        buffer.guess_segment_properties();
        harfrust::shape(
            &ShaperFont::new(&harfrust::Font::new(font.bytes, 0)?),
            &mut buffer,
            ShapeOptions::default(),
        )
        .ok()?;

        let em = f64::from(font.tables.metrics(Size::unscaled(), LocationRef::default()).units_per_em);
        let outlines = font.tables.outline_glyphs();
        for (glyph, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let rise = (f64::from(place.y_offset) / em).clamp(-MAX_RISE, MAX_RISE);
            let to_line = Affine::translate((self.width + f64::from(place.x_offset) / em, -rise))
                * Affine::scale_non_uniform(1.0 / em, -1.0 / em);
            let unhinted = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
            outlines
                .get(GlyphId::new(glyph.glyph_id))?
                .draw(unhinted, &mut Pen(&mut self.outline, to_line))
                .ok()?;
            self.width += f64::from(place.x_advance) / em;
        }
        Some(())
    }
}

/// A character that no font has is written as its code point, so that it can still be identified.
fn by_font(text: &str) -> Vec<(&'static Font, String)> {
    let spelled = |own| {
        if fonts::with(own).is_some() { String::from(own) } else { format!("[U+{:X}]", u32::from(own)) }
    };
    let mut parts: Vec<(&Font, String)> = Vec::new();
    for character in String::from_iter(text.chars().map(spelled)).chars() {
        // A joiner or an accent must be shaped with the letter before it, so a font goes on for as long as it can.
        match parts.last_mut().filter(|(font, _)| {
            font.has(character) && !character.is_alphabetic()
                || fonts::with(character).is_some_and(|best| std::ptr::eq(best, *font))
        }) {
            Some((_, part)) => part.push(character),
            None => parts.extend(fonts::with(character).map(|font| (font, character.into()))),
        }
    }
    parts
}

struct Pen<'a>(&'a mut BezPath, Affine);

impl Pen<'_> {
    fn at(&self, x: f32, y: f32) -> Point {
        self.1 * Point::new(x.into(), y.into())
    }
}

impl OutlinePen for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(self.at(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(self.at(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(self.at(cx, cy), self.at(x, y));
    }

    fn curve_to(&mut self, ax: f32, ay: f32, bx: f32, by: f32, x: f32, y: f32) {
        self.0.curve_to(self.at(ax, ay), self.at(bx, by), self.at(x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_in_many_scripts_have_a_glyph_for_every_letter() {
        let names = "Inês Ελένη Ольга ليلى שרה प्रिया প্রিয়া பிரியா ప్రియ สมชาย ნინო Անի ሰላም 李小龍 さくら 김민준 བསྟན ᏣᎳᎩ ⵣⵉⵔⵉ Nguyễn";
        for name in names.split(' ') {
            let (parts, line) = (by_font(name), Line::of(name));

            assert_eq!(String::from_iter(parts.iter().map(|(_, part)| part.as_str())), name);
            assert!(parts.len() == 1 && line.width > 1.0 && !line.outline.is_empty(), "{name}");
        }
        assert_eq!(by_font("𠮷")[0].1, "[U+20BB7]");
    }

    #[test]
    fn arabic_letters_join_and_run_from_the_right() {
        let apart: f64 = ["ب", "ي", "ت"].map(|letter| Line::of(letter).width).iter().sum();
        assert!(Line::of("بيت").width < 0.8 * apart);

        let (last, word) = (Line::of("ה").outline, Line::of("שרה").outline);
        assert!(word.elements().starts_with(last.elements()), "the last letter is the leftmost");
    }
}
