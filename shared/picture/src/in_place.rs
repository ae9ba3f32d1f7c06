//! HEIC, AVIF and TIFF, which is also the form of most raw photos. These formats find their parts by offset, so
//! nothing can be cut out of them. Their location is overwritten where it stands.

use memchr::memmem;

const GPS_DIRECTORY_TAG: usize = 0x8825;
/// The last two are BigTIFF's, in which an offset or a count has eight bytes.
const TIFF_HEADERS: [&[u8]; 4] = [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"];
const HEIF_BRANDS: [&[u8]; 8] = [b"heic", b"heix", b"heim", b"heis", b"hevc", b"mif1", b"msf1", b"avif"];
/// A photo has one block of Exif data, or a few if it holds further pictures.
const MAX_EXIF_BLOCKS: usize = 64;
/// Far above what a camera writes. They keep a forged directory from taking long.
const MAX_ENTRIES: usize = 1_024;
const MAX_VALUE_BYTES: usize = 4_096;

pub fn is_recognised(start: &[u8]) -> bool {
    let is_heif =
        start.get(4..8) == Some(b"ftyp") && start.get(8..12).is_some_and(|own| HEIF_BRANDS.contains(&own));
    is_heif || TIFF_HEADERS.iter().any(|header| start.starts_with(header))
}

pub fn blank_location(bytes: &mut [u8]) {
    // Inside another format, Exif data is a TIFF header that follows two zero bytes.
    let embedded = [&b"\0\0II*\0\x08\0\0\0"[..], b"\0\0MM\0*\0\0\0\x08"]
        .map(|mark| Vec::from_iter(memmem::find_iter(bytes, mark).take(MAX_EXIF_BLOCKS).map(|at| at + 2)));
    for start in [0].into_iter().chain(embedded.concat()) {
        blank_gps_directory(&mut bytes[start..]);
    }
    blank_xmp(bytes);
}

/// `None` if there is no such directory, or the data is cut short.
fn blank_gps_directory(tiff: &mut [u8]) -> Option<()> {
    let form = TIFF_HEADERS.iter().position(|header| tiff.starts_with(header))?;
    let (is_big_endian, (word, count_bytes)) = (form % 2 == 1, if form < 2 { (4, 2) } else { (8, 8) });
    let entry_bytes = 4 + 2 * word;
    // No offset or count in a sound file is larger than the file, and leaving such out keeps the sums from overflowing.
    let most = tiff.len().max(usize::from(u16::MAX));
    let number = |tiff: &[u8], at: usize, length: usize| {
        let (bytes, shift_in) =
            (tiff.get(at..at + length)?.iter(), |number, &byte| number << 8 | usize::from(byte));
        Some(if is_big_endian { bytes.fold(0, shift_in) } else { bytes.rfold(0, shift_in) })
            .filter(|&own| own <= most)
    };
    let entries = |tiff: &[u8], directory: usize| {
        let count = number(tiff, directory, count_bytes)?.min(MAX_ENTRIES);
        Some((0..count).map(move |place| directory + count_bytes + place * entry_bytes))
    };
    let pointer = entries(tiff, number(tiff, word, word)?)?
        .find(|&at| number(tiff, at, 2) == Some(GPS_DIRECTORY_TAG))?;
    let pointer_bytes = if matches!(number(tiff, pointer + 2, 2)?, 4 | 13) { 4 } else { word };
    let directory = number(tiff, pointer + 4 + word, pointer_bytes)?;
    for entry in entries(tiff, directory)? {
        let unit = match number(tiff, entry + 2, 2)? {
            3 | 8 => 2,
            4 | 9 | 11 => 4,
            5 | 10 | 12 | 16 | 17 => 8,
            _ => 1,
        };
        // A value that fits in a word is in the entry itself.
        let length = number(tiff, entry + 4, word).map_or(0, |count| (unit * count).min(MAX_VALUE_BYTES));
        let offset = number(tiff, entry + 4 + word, word).filter(|_| length > word);
        if let Some(value) = offset.and_then(|offset| tiff.get_mut(offset..offset + length)) {
            value.fill(0);
        }
        tiff.get_mut(entry..entry + entry_bytes)?.fill(0);
    }
    tiff[directory..directory + count_bytes].fill(0);
    Some(())
}

/// XMP may be padded with spaces, so a packet that has only those is still well formed.
fn blank_xmp(mut rest: &mut [u8]) {
    const END: &[u8] = b"</rdf:RDF>";

    while let Some(start) = memmem::find(rest, b"<rdf:RDF")
        && let Some(length) = memmem::find(&rest[start..], END)
    {
        let (description, after) = rest[start..].split_at_mut(length + END.len());
        if memmem::find(description, b"GPS").is_some() {
            description.fill(b' ');
        }
        rest = after;
    }
}

#[cfg(test)]
mod tests {
    use exif::{Field, In, Rational, Reader, Tag, Value, experimental::Writer};

    use super::*;

    const SECONDS: u32 = 0x4142_4344;

    fn exif(is_little_endian: bool) -> Vec<u8> {
        let field = |tag, value| Field { tag, ifd_num: In::PRIMARY, value };
        let fields = [
            field(Tag::Orientation, Value::Short(vec![6])),
            field(
                Tag::GPSLatitude,
                Value::Rational([59, 19, SECONDS].map(|num| Rational { num, denom: 1 }).into()),
            ),
        ];
        let (mut writer, mut bytes) = (Writer::new(), std::io::Cursor::new(Vec::new()));
        fields.iter().for_each(|field| writer.push_field(field));
        writer.write(&mut bytes, is_little_endian).unwrap();
        bytes.into_inner()
    }

    #[test]
    fn the_location_goes_and_all_else_stays_where_it_was() {
        let xmp = b"<x><rdf:RDF exif:GPSLatitude='59,19N'></rdf:RDF></x>pixels";
        for start in [&b""[..], b"\0\0\0\x18ftypheic....Exif\0\0", b"\0\0\0\x18ftypavif\0\0\0\0"] {
            for is_little_endian in [true, false] {
                let sent = [start, &exif(is_little_endian), xmp].concat();
                let mut bytes = sent.clone();
                assert!(is_recognised(&bytes));

                blank_location(&mut bytes);

                assert!(
                    bytes.len() == sent.len() && bytes.starts_with(start) && bytes.ends_with(b" </x>pixels")
                );
                for secret in [&SECONDS.to_be_bytes()[..], &SECONDS.to_le_bytes(), b"59,19N"] {
                    assert_eq!(memmem::find(&bytes, secret), None);
                }
                let fields = Reader::new().read_raw(bytes[start.len()..].to_vec()).unwrap();
                assert_eq!(Vec::from_iter(fields.fields().map(|field| field.tag)), [Tag::Orientation]);
            }
        }
    }

    #[test]
    fn a_big_tiff_loses_it_too() {
        let directory = |tag: u16, value_type: u16, count: u64, offset: u64| {
            let head = [tag.to_le_bytes(), value_type.to_le_bytes()].concat();
            [&1_u64.to_le_bytes()[..], &head, &count.to_le_bytes(), &offset.to_le_bytes(), &[0; 8]].concat()
        };
        let start = [&b"II+\0\x08\0\0\0"[..], &16_u64.to_le_bytes(), &directory(0x8825, 16, 1, 52)].concat();
        let mut bytes = [&start[..], &directory(2, 5, 3, 88), &[7; 24], b"pixels"].concat();

        blank_location(&mut bytes);

        assert_eq!(bytes, [&start[..], &[0; 60], b"pixels"].concat());
    }

    #[test]
    fn a_file_that_is_cut_anywhere_is_no_trouble() {
        let whole = exif(true);
        for length in 0..whole.len() {
            let mut cut = whole[..length].to_vec();
            blank_location(&mut cut);
            assert_eq!(cut[..length.min(8)], whole[..length.min(8)]);
        }
    }
}
