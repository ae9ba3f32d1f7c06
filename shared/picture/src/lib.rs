//! Recognises a picture by its bytes, and takes out what could say where, when or by whom it was taken.
//!
//! Nothing is decoded, so the pixels stay exactly as they were and a huge picture costs no more than its bytes. Each
//! format has a list of the parts that are needed to draw it. Every other part is dropped, and so is whatever follows
//! the picture's end, where phones keep a second picture or a short video. HEIC, AVIF and TIFF lose only their location.
//!
//! This crate does no I/O, and knows nothing of who may see a picture.

mod gif;
mod in_place;
mod jpeg;
mod orientation;
mod png;
mod webp;

use model::entity::ImageType;

/// Read from the picture's own header, which must be whole enough to give its size.
pub fn type_of(bytes: &[u8]) -> Option<ImageType> {
    imagesize::blob_size(bytes).ok().filter(|size| size.width > 0 && size.height > 0)?;
    match imagesize::image_type(bytes).ok()? {
        imagesize::ImageType::Png => Some(ImageType::Png),
        imagesize::ImageType::Jpeg => Some(ImageType::Jpeg),
        imagesize::ImageType::Webp => Some(ImageType::Webp),
        imagesize::ImageType::Gif => Some(ImageType::Gif),
        _ => None,
    }
}

/// How many bytes [`may_be_picture`] needs.
pub const TELLING_BYTES: usize = 16;

/// Whether a file that starts with these bytes must go through [`cleaned`].
pub fn may_be_picture(start: &[u8]) -> bool {
    [&b"\xff\xd8\xff"[..], b"\x89PNG", b"GIF8"].iter().any(|mark| start.starts_with(mark))
        || start.starts_with(b"RIFF") && start.get(8..12) == Some(b"WEBP")
        || in_place::is_recognised(start)
}

/// Any file, less its location if it is a picture. It comes with its type if it is one that every browser shows.
pub fn cleaned(mut bytes: Vec<u8>) -> (Vec<u8>, Option<ImageType>) {
    if !may_be_picture(&bytes) {
        return (bytes, None);
    }
    let picture = type_of(&bytes).map(|image_type| (without_metadata(image_type, &bytes), image_type));
    match picture.filter(|(cleaned, image_type)| has_pixels(*image_type, cleaned)) {
        Some((cleaned, image_type)) => (cleaned, Some(image_type)),
        None => {
            in_place::blank_location(&mut bytes);
            (bytes, None)
        }
    }
}

/// A file that only starts like a picture would be cut down to that start.
fn has_pixels(image_type: ImageType, cleaned: &[u8]) -> bool {
    let has = |mark: &[u8]| memchr::memmem::find(cleaned, mark).is_some();
    match image_type {
        ImageType::Jpeg => has(b"\xff\xda"),
        ImageType::Png => has(b"IDAT"),
        ImageType::Webp => has(b"VP8 ") || has(b"VP8L"),
        ImageType::Gif => cleaned.ends_with(b"\0;"),
    }
}

/// The same picture, with no metadata but its colour profile and which way is up.
pub fn without_metadata(image_type: ImageType, bytes: &[u8]) -> Vec<u8> {
    match image_type {
        ImageType::Jpeg => jpeg::without_metadata(bytes),
        ImageType::Png => png::without_metadata(bytes),
        ImageType::Webp => webp::without_metadata(bytes),
        ImageType::Gif => gif::without_metadata(bytes),
    }
}

/// Takes `length` bytes from the front, or all that a file which is cut short still has.
fn take<'a>(rest: &mut &'a [u8], length: usize) -> &'a [u8] {
    let (taken, after) = rest.split_at(length.min(rest.len()));
    *rest = after;
    taken
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, sample::select, test_runner::RngSeed};

    use super::*;

    const PIECES: [&[u8]; 17] = [
        b"\xff\xd8",
        b"\xff\xe1\0\x08Exif\0\0",
        b"\xff\xda\0\x02",
        b"\xff\xe0\0\x07JFIF\0",
        b"\xff",
        b"\0",
        b"\0\0\0\x01",
        b"\x01\0\0\0",
        b"\xff\xff\xff\xff",
        b"eXIf",
        b"IDAT",
        b"EXIF",
        b"VP8X",
        b"!\xff",
        b"!\xfe",
        b",",
        b"\x80",
    ];

    #[test]
    fn a_file_that_only_starts_like_a_picture_is_kept_whole() {
        let text = b"GIF89a is a format, and this is a note about it. ".repeat(30);

        assert_eq!(cleaned(text.clone()), (text, None));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 5_000, ..Default::default() })]

        #[test]
        fn no_damaged_file_makes_it_panic_or_grow(pieces in prop::collection::vec(select(&PIECES[..]), 0..24)) {
            let bytes = pieces.concat();
            for image_type in [ImageType::Jpeg, ImageType::Png, ImageType::Webp, ImageType::Gif] {
                prop_assert!(without_metadata(image_type, &bytes).len() <= bytes.len());
            }
            prop_assert!(cleaned(bytes.clone()).0.len() <= bytes.len());
        }
    }
}
