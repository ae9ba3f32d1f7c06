//! A page's pixels, and their way into and out of JPEG.
//!
//! Colour stays as brightness and two differences, which is how JPEG holds it. A mark changes only the brightness, so
//! a view converts no colours.

use jpeg_encoder::{ColorType, Encoder, SamplingFactor};
use zune_jpeg::{
    JpegDecoder,
    zune_core::{bytestream::ZCursor, colorspace::ColorSpace, options::DecoderOptions},
};

use crate::Damaged;

const QUALITY: u8 = 82;
/// No page that we draw has a longer side. What is stored came from a process that had read a stranger's file.
pub const MAX_SIDE: u16 = 4_000;

pub struct Raster {
    pub width: u16,
    pub height: u16,
    /// Most screenplays are grey, and a grey page takes half the time.
    pub is_grey: bool,
    pub samples: Vec<u8>,
}

impl Raster {
    pub fn channels(&self) -> usize {
        if self.is_grey { 1 } else { 3 }
    }

    pub fn from_jpeg(jpeg: &[u8]) -> Result<Self, Damaged> {
        let options =
            DecoderOptions::default().set_max_width(MAX_SIDE.into()).set_max_height(MAX_SIDE.into());
        let mut decoder = JpegDecoder::new_with_options(ZCursor::new(jpeg), options);
        decoder.decode_headers().map_err(|_| Damaged)?;
        let info = decoder.info().ok_or(Damaged)?;
        let is_grey = info.components == 1;
        decoder.set_options(options.jpeg_set_out_colorspace(if is_grey {
            ColorSpace::Luma
        } else {
            ColorSpace::YCbCr
        }));
        let samples = decoder.decode().map_err(|_| Damaged)?;
        Ok(Self { width: info.width, height: info.height, is_grey, samples })
    }

    pub fn to_jpeg(&self) -> Result<Vec<u8>, Damaged> {
        encoded(
            &self.samples,
            self.width,
            self.height,
            if self.is_grey { ColorType::Luma } else { ColorType::Ycbcr },
        )
    }
}

/// The JPEG of opaque RGBA pixels.
pub fn jpeg_of(rgba: &[u8], width: u16, height: u16) -> Result<Vec<u8>, Damaged> {
    match brightness_if_grey(rgba.as_chunks().0, width.into()) {
        Some(brightness) => encoded(&brightness, width, height, ColorType::Luma),
        None => encoded(rgba, width, height, ColorType::Rgba),
    }
}

/// It takes each pixel as one word, which the compiler vectorises. Taking it byte by byte is four times as slow.
fn brightness_if_grey(pixels: &[[u8; 4]], width: usize) -> Option<Vec<u8>> {
    let mut brightness = Vec::with_capacity(pixels.len());
    for row in pixels.chunks(width) {
        let words = row.iter().map(|&pixel| u32::from_le_bytes(pixel));
        // The low two bytes are how red differs from green, and green from blue.
        if words.clone().fold(0, |tint, word| tint | (word ^ (word >> 8))) & 0xffff != 0 {
            return None;
        }
        brightness.extend(words.map(|word| word as u8));
    }
    Some(brightness)
}

fn encoded(samples: &[u8], width: u16, height: u16, colours: ColorType) -> Result<Vec<u8>, Damaged> {
    let mut jpeg = Vec::with_capacity(samples.len() / 8);
    let mut encoder = Encoder::new(&mut jpeg, QUALITY);
    encoder.set_sampling_factor(SamplingFactor::R_4_2_0);
    encoder.encode(samples, width, height, colours).map_err(|_| Damaged)?;
    Ok(jpeg)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_tinted_pixel_makes_a_page_coloured() {
        let ending_in = |last| brightness_if_grey(&[[0, 0, 0, 255], [255; 4], [9, 9, 9, 255], last], 2);

        assert_eq!(ending_in([7, 7, 7, 255]), Some(vec![0, 255, 9, 7]));
        assert_eq!([[8, 7, 7, 255], [7, 8, 7, 255], [7, 7, 8, 255]].map(ending_in), [None, None, None]);
    }
}
