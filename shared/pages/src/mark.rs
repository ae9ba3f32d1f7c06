//! A reader's watermark: their name, their address and the date, slanted and repeated over the whole page.

use ab_glyph_rasterizer::{Rasterizer, point};
use hayro::kurbo::{Affine, BezPath, PathSeg, Point, Rect};

use crate::{Damaged, Page, lettering::Line, raster::Raster};

const EM_PIXELS: f64 = 24.0;
const LINE_EMS: f64 = 1.4;
/// A longer line is drawn narrower, so that no name can push the other lines off the page.
const MAX_LINE_EMS: f64 = 22.0;
const CHARACTERS_PER_LINE: usize = 48;
const SLANT: f64 = -0.42;
/// The least distance between two copies, in pixels.
const GAP: usize = 48;
/// How much the mark darkens a light pixel or lightens a dark one, of 255. So it shows on any background.
const CONTRAST: u8 = 44;
const DARK_BELOW: u8 = 100;

pub struct Mark {
    /// The size of the tile that is repeated.
    width: usize,
    height: usize,
    /// For each row of the tile, the columns that have ink, and how much.
    rows: Vec<Vec<(usize, u8)>>,
}

impl Mark {
    pub fn new(name: &str, email: &str, date: &str) -> Self {
        let lines = wrapped(name).into_iter().take(2).chain(wrapped(email)).chain([date.to_owned()]);
        let (mut outline, mut frame) = (BezPath::new(), Rect::ZERO);
        for line in lines.map(|text| Line::of(&text)) {
            let baseline = frame.y1 + 1.0;
            let place = Affine::translate((0.0, baseline))
                * Affine::scale_non_uniform((MAX_LINE_EMS / line.width).min(1.0), 1.0);
            outline.extend(place * line.outline);
            frame = frame.union_pt((line.width.min(MAX_LINE_EMS), frame.y1 + LINE_EMS));
        }
        let slanted = Affine::rotate(SLANT) * Affine::scale(EM_PIXELS);
        let bounds = slanted.transform_rect_bbox(frame.inflate(0.5, 0.5));
        outline.apply_affine(Affine::translate(-bounds.origin().to_vec2()) * slanted);
        Self::of(&outline, bounds.width().ceil() as usize, bounds.height().ceil() as usize)
    }

    fn of(outline: &BezPath, width: usize, height: usize) -> Self {
        let mut rasterizer = Rasterizer::new(width, height);
        let at = |own: Point| {
            point(own.x.clamp(0.0, width as f64 - 2.0) as f32, own.y.clamp(0.0, height as f64 - 2.0) as f32)
        };
        for segment in outline.segments() {
            match segment {
                PathSeg::Line(own) => rasterizer.draw_line(at(own.p0), at(own.p1)),
                PathSeg::Quad(own) => rasterizer.draw_quad(at(own.p0), at(own.p1), at(own.p2)),
                PathSeg::Cubic(own) => rasterizer.draw_cubic(at(own.p0), at(own.p1), at(own.p2), at(own.p3)),
            }
        }
        let mut rows = vec![Vec::new(); height];
        rasterizer.for_each_pixel_2d(|x, y, coverage| {
            let ink = (coverage.min(1.0) * f32::from(CONTRAST)) as u8;
            rows[y as usize].extend((ink > 0).then_some((x as usize, ink)));
        });
        Self { width: width + GAP, height: height + GAP, rows }
    }

    /// The page as a JPEG, with the mark in its pixels.
    pub fn on(&self, page: &Page) -> Result<Vec<u8>, Damaged> {
        self.drawn_on(page)?.to_jpeg()
    }

    pub(crate) fn drawn_on(&self, page: &Page) -> Result<Raster, Damaged> {
        let mut raster = Raster::from_jpeg(&page.jpeg)?;
        let (width, channels) = (usize::from(raster.width), raster.channels());
        for (y, row) in raster.samples.chunks_exact_mut(width * channels).enumerate() {
            // Every other row of copies is shifted, so that no clean lane runs down the page.
            let shift = (y / self.height % 2) * self.width / 2;
            for &(x, ink) in self.rows.get(y % self.height).into_iter().flatten() {
                for x in ((x + shift) % self.width..width).step_by(self.width) {
                    let brightness = &mut row[x * channels];
                    *brightness =
                        if *brightness < DARK_BELOW { *brightness + ink } else { *brightness - ink };
                }
            }
        }
        Ok(raster)
    }
}

fn wrapped(text: &str) -> Vec<String> {
    Vec::from_iter(text.chars()).chunks(CHARACTERS_PER_LINE).map(String::from_iter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIDE: usize = 1_600;

    /// The marked page, as how far each pixel is from the background.
    fn ink(mark: &Mark, background: u8) -> Vec<u8> {
        let blank =
            Raster { width: 1_600, height: 1_600, is_grey: true, samples: vec![background; SIDE * SIDE] };
        let page = Page { points: (612.0, 612.0), text: String::new(), jpeg: blank.to_jpeg().unwrap() };
        let served = Raster::from_jpeg(&mark.on(&page).unwrap()).unwrap();
        served.samples.iter().map(|sample| sample.abs_diff(background)).collect()
    }

    #[test]
    fn every_ninth_of_a_page_has_the_mark_on_any_background() {
        let mark = Mark::new("Ines Valdoria", "ines.valdoria@example.com", "2027-03-04");
        let inked = mark.rows.iter().flatten().filter(|(_, ink)| *ink > 30).count();
        for background in [255, 128, 100, 0] {
            let ink = ink(&mark, background);
            for (top, left) in
                (0..=1_000).step_by(250).flat_map(|top| (0..=1_000).step_by(250).map(move |left| (top, left)))
            {
                let crop =
                    ink.chunks(SIDE).skip(top).take(SIDE / 3).flat_map(|row| &row[left..left + SIDE / 3]);
                assert!(crop.filter(|&&ink| ink > 20).count() >= inked, "{background} at {top}, {left}");
            }
        }
    }

    #[test]
    fn no_name_makes_the_mark_too_large_to_repeat() {
        for name in [
            "﷽".repeat(255),
            format!("a{}", "\u{30d}".repeat(254)),
            "\u{202e}W".repeat(100),
            "𠮷".repeat(255),
            String::new(),
        ] {
            let mark = Mark::new(&name, "a@example.com", "2027-03-04");
            assert!(mark.width <= 640 && mark.height <= 440, "{name}: {} by {}", mark.width, mark.height);
            assert!(mark.rows.iter().flatten().count() > 1_000);
        }
    }
}
