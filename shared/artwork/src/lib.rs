//! Crops and resizes a picture into a poster or a still.
//!
//! The result is encoded from the pixels alone, so none of the original's metadata is in it. This crate does no I/O,
//! and knows nothing of who may see a picture.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, Limits, RgbImage, imageops};
use jpeg_encoder::{ColorType, Encoder};

pub const MAX_BYTES: u64 = 30 * 1024 * 1024;
/// A phone's largest ordinary photo has 50 million pixels.
const MAX_PIXELS: u64 = 52_000_000;
/// What the decoded pixels may take. It allows the most pixels with transparency, at 8 bits to a channel.
const MAX_DECODED_BYTES: u64 = MAX_PIXELS * 4;
const QUALITY: u8 = 85;

/// Worded to follow the name of a field.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unusable {
    #[error("must be a whole JPEG, PNG or WebP picture")]
    NoPicture,
    #[error("must be a picture of at most 30 MB and 50 megapixels")]
    TooLarge,
}

impl From<ImageError> for Unusable {
    fn from(error: ImageError) -> Self {
        if matches!(error, ImageError::Limits(_)) { Self::TooLarge } else { Self::NoPicture }
    }
}

/// Two JPEGs of the same picture.
pub struct Copies {
    pub large: Vec<u8>,
    /// Half as wide and as high.
    pub small: Vec<u8>,
}

/// The largest centred part that has the shape of `width` by `height`, at no more than that size. It is never enlarged.
pub fn fitted(bytes: &[u8], (width, height): (u32, u32)) -> Result<Copies, Unusable> {
    let picture = upright(bytes)?;
    let scale =
        (f64::from(picture.width()) / f64::from(width)).min(f64::from(picture.height()) / f64::from(height));
    let scaled = |by: f64| [width, height].map(|side| ((f64::from(side) * by).round() as u32).max(1));
    let [kept_width, kept_height] = scaled(scale);
    let (left, top) =
        (picture.width().saturating_sub(kept_width) / 2, picture.height().saturating_sub(kept_height) / 2);
    let kept = on_white(picture.crop_imm(left, top, kept_width, kept_height));
    let copy = |by: f64| {
        let [width, height] = scaled(scale.min(by));
        jpeg(&imageops::resize(&kept, width, height, imageops::FilterType::CatmullRom))
    };
    Ok(Copies { large: copy(1.0)?, small: copy(0.5)? })
}

fn upright(bytes: &[u8]) -> Result<DynamicImage, Unusable> {
    let mut reader =
        ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(|_| Unusable::NoPicture)?;
    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_DECODED_BYTES);
    reader.limits(limits);
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS || decoder.total_bytes() > MAX_DECODED_BYTES {
        return Err(Unusable::TooLarge);
    }
    let orientation = decoder.orientation()?;
    let mut picture = DynamicImage::from_decoder(decoder)?;
    picture.apply_orientation(orientation);
    Ok(picture)
}

/// A JPEG has no transparency, and the colour under a transparent pixel can be anything.
fn on_white(picture: DynamicImage) -> RgbImage {
    if !picture.color().has_alpha() {
        return picture.into_rgb8();
    }
    let picture = picture.into_rgba8();
    RgbImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [red, green, blue, alpha] = picture.get_pixel(x, y).0.map(u32::from);
        [red, green, blue].map(|channel| ((channel * alpha + 255 * (255 - alpha)) / 255) as u8).into()
    })
}

fn jpeg(picture: &RgbImage) -> Result<Vec<u8>, Unusable> {
    let side = |pixels| u16::try_from(pixels).map_err(|_| Unusable::TooLarge);
    let mut bytes = Vec::new();
    let encoded = Encoder::new(&mut bytes, QUALITY).encode(
        picture,
        side(picture.width())?,
        side(picture.height())?,
        ColorType::Rgb,
    );
    encoded.map(|()| bytes).map_err(|_| Unusable::NoPicture)
}

#[cfg(test)]
mod tests {
    use image::{GenericImageView, ImageFormat, Rgba, RgbaImage};

    use super::*;

    const RED: [u8; 4] = [255, 0, 0, 255];

    fn png(width: u32, height: u32, colour: impl Fn(u32) -> [u8; 4]) -> Vec<u8> {
        let mut bytes = Cursor::new(Vec::new());
        RgbaImage::from_fn(width, height, |x, _| Rgba(colour(x)))
            .write_to(&mut bytes, ImageFormat::Png)
            .unwrap();
        bytes.into_inner()
    }

    fn decoded(copies: Copies) -> [DynamicImage; 2] {
        [copies.large, copies.small].map(|bytes| image::load_from_memory(&bytes).unwrap())
    }

    #[test]
    fn the_centre_is_kept_in_the_shape_that_is_asked_for() {
        let wide = png(300, 120, |x| if (110..190).contains(&x) { RED } else { [0, 0, 255, 255] });

        let [large, small] = decoded(fitted(&wide, (40, 60)).unwrap());

        assert_eq!([large.dimensions(), small.dimensions()], [(40, 60), (20, 30)]);
        assert!(large.pixels().all(|(_, _, Rgba([red, _, blue, _]))| red > 240 && blue < 16));
    }

    #[test]
    fn a_small_picture_is_not_enlarged_and_what_is_transparent_is_white() {
        let [large, _] = decoded(fitted(&png(20, 90, |_| [0; 4]), (800, 1_200)).unwrap());
        assert_eq!((large.dimensions(), large.get_pixel(5, 5)), ((20, 30), Rgba([255; 4])));

        let [dot, _] = decoded(fitted(&png(1, 1, |_| RED), (1_600, 900)).unwrap());
        assert_eq!(dot.dimensions(), (1, 1));
    }

    #[test]
    fn what_is_no_picture_or_too_large_is_refused() {
        let whole = png(64, 64, |x| [x as u8, 0, 0, 255]);
        let mut huge = jpeg(&RgbImage::new(8, 8)).unwrap();
        let frame = huge.windows(2).position(|mark| mark == [0xff, 0xc0]).unwrap();
        huge[frame + 5..frame + 9].copy_from_slice(&[0x27, 0x10, 0x27, 0x10]);

        let causes =
            [&b"%PDF-1.7"[..], &whole[..whole.len() / 2], &huge].map(|bytes| fitted(bytes, (2, 3)).err());

        assert_eq!(causes, [Some(Unusable::NoPicture), Some(Unusable::NoPicture), Some(Unusable::TooLarge)]);
    }
}
