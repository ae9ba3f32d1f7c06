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
    /// Most scripts are, and such a page takes half the time.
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
    let (pixels, _) = rgba.as_chunks::<4>();
    let is_grey = |row: &[[u8; 4]]| {
        row.iter().fold(0, |tint, [red, green, blue, _]| tint | (red ^ green) | (green ^ blue)) == 0
    };
    if pixels.chunks(width.into()).all(is_grey) {
        encoded(&Vec::from_iter(pixels.iter().map(|pixel| pixel[0])), width, height, ColorType::Luma)
    } else {
        encoded(rgba, width, height, ColorType::Rgba)
    }
}

fn encoded(samples: &[u8], width: u16, height: u16, colours: ColorType) -> Result<Vec<u8>, Damaged> {
    let mut jpeg = Vec::with_capacity(samples.len() / 8);
    let mut encoder = Encoder::new(&mut jpeg, QUALITY);
    encoder.set_sampling_factor(SamplingFactor::R_4_2_0);
    encoder.encode(samples, width, height, colours).map_err(|_| Damaged)?;
    Ok(jpeg)
}
