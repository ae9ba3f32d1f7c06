//! No picture that we serve says where, when or by whom it was taken.

use std::fs;

use api::Settings;

use crate::harness::*;

const SECRET: &[u8] = b"59.3293 N 18.0686 E";

/// Exif data that says "turn me a quarter clockwise", and only that.
const UPRIGHT: &[u8] = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";

/// The same in the other byte order, with a directory of GPS data.
fn exif() -> Vec<u8> {
    let first =
        b"II*\0\x08\0\0\0\x02\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\x25\x88\x04\0\x01\0\0\0\x26\0\0\0\0\0\0\0";
    let gps = b"\x01\0\x12\0\x02\0\x14\0\0\0\x38\0\0\0\0\0\0\0";
    [&first[..], gps, SECRET, b"\0"].concat()
}

fn segment(marker: u8, parts: &[&[u8]]) -> Vec<u8> {
    let data = parts.concat();
    [&[0xff, marker][..], &u16::try_from(data.len() + 2).unwrap().to_be_bytes(), &data].concat()
}

/// A picture as a phone saves it, and what is left of it. `size` is about how large both are.
fn jpeg(size: usize) -> (Vec<u8>, Vec<u8>) {
    let (start, end) = (b"\xff\xd8".to_vec(), b"\xff\xd9".to_vec());
    let colours = segment(0xe2, &[b"ICC_PROFILE\0\x01\x01colours"]);
    let frame = segment(0xc0, &[b"\x08\0\x01\0\x01\x01\x01\x11\0"]);
    let scan =
        [segment(0xda, &[b"\x01\x01\0\0\x3f\0"]), b"\x12\xff\0\xff\xd0\x34".to_vec(), vec![7; size]].concat();
    let taken = [
        &start,
        &segment(0xe1, &[b"Exif\0\0", &exif()]),
        &segment(0xe1, &[b"http://ns.adobe.com/xap/1.0/\0", SECRET]),
        &colours,
        &segment(0xed, &[b"Photoshop 3.0\0", SECRET]),
        &frame,
        &scan,
        &segment(0xfe, &[SECRET]),
        &scan,
        &end,
        // A phone appends a second picture or a short video.
        &SECRET.to_vec(),
    ];
    let left = [&start, &segment(0xe1, &[b"Exif\0\0", UPRIGHT]), &colours, &frame, &scan, &scan, &end];
    (taken.map(Vec::as_slice).concat(), left.map(Vec::as_slice).concat())
}

fn png_with_text() -> (Vec<u8>, Vec<u8>) {
    let chunk = |name: &[u8], data: &[u8], crc: u32| {
        [&u32::try_from(data.len()).unwrap().to_be_bytes()[..], name, data, &crc.to_be_bytes()].concat()
    };
    let (header, pixels, end) = (png(33), chunk(b"IDAT", b"pixels", 0), chunk(b"IEND", b"", 0xae42_6082));
    let text = [b"tEXt", b"iTXt", b"zTXt", b"tIME"].map(|name| chunk(name, SECRET, 0)).concat();
    (
        [&header[..], &chunk(b"eXIf", &exif(), 0), &pixels, &text, &end, SECRET].concat(),
        [header, chunk(b"eXIf", UPRIGHT, 0xd667_4b69), pixels, end].concat(),
    )
}

fn webp() -> (Vec<u8>, Vec<u8>) {
    let chunk = |name: &[u8], data: &[u8]| {
        [name, &u32::try_from(data.len()).unwrap().to_le_bytes(), data, &[0][..data.len() % 2]].concat()
    };
    let file = |flags: u8, metadata: &[u8]| {
        let pixels = chunk(b"VP8L", b"\x2f\0\0\0\x10\x07\x10\x11\x11\x88\x88\xfe\x07");
        chunk(
            b"RIFF",
            &[b"WEBP", &chunk(b"VP8X", &[flags, 0, 0, 0, 0, 0, 0, 0, 0, 0])[..], &pixels, metadata].concat(),
        )
    };
    (
        file(0x1c, &[chunk(b"EXIF", &exif()), chunk(b"XMP ", SECRET)].concat()),
        file(0x18, &chunk(b"EXIF", UPRIGHT)),
    )
}

fn gif() -> (Vec<u8>, Vec<u8>) {
    let (header, frame) =
        (&b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff"[..], b",\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;");
    let looping = b"!\xff\x0bNETSCAPE2.0\x03\x01\0\0\0";
    let taken = [
        header,
        b"!\xfe\x13",
        SECRET,
        b"\0",
        looping,
        b"!\xff\x0bXMP DataXMP\x13",
        SECRET,
        b"\0",
        frame,
        SECRET,
    ];
    (taken.concat(), [header, looping, frame].concat())
}

#[tokio::test]
async fn an_upload_loses_its_metadata_and_keeps_its_pixels_its_colours_and_which_way_is_up() {
    let app = TestApp::start().await;
    let member = app.user().await;

    for (taken, left) in [jpeg(10), png_with_text(), webp(), gif()] {
        let file = member.upload("holiday", &taken).await.ok()["file"].clone();

        assert_eq!(app.download_avatar(&file).await.bytes, left, "{}", file["mimeType"]);
        assert!(file["fileSize"] == left.len() && app.objects().contains(&left));
    }
}

#[tokio::test]
async fn a_picture_that_an_earlier_release_stored_is_served_without_its_metadata() {
    let app = TestApp::with(Settings { max_file_in_answer: Some(1_000), ..Settings::default() }).await;
    let (member, visitor) = (app.user().await, app.visitor());

    for (size, status) in [(10, 200), (1_000, 307)] {
        let (taken, left) = jpeg(size);
        let file = member.upload("holiday.jpg", &left).await.ok()["file"].clone();
        fs::write(app.folder.path().join(format!("avatars/avatars_{}", file.id())), taken).unwrap();

        let mut answer = app.download_avatar(&file).await;
        assert_eq!(answer.status, status);
        if let Some(url) = answer.header("location") {
            answer = visitor.get(url.strip_prefix(&visitor.url).unwrap()).await;
        }
        assert_eq!(answer.bytes, left);
    }
}

#[tokio::test]
async fn a_picture_in_the_bucket_loses_its_location_whichever_way_it_comes() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let ((small, small_left), (large, large_left)) = (jpeg(10), jpeg(3 << 20));
    let heic = [&b"\0\0\0\x18ftypheic....Exif\0\0"[..], &exif(), b"pixels"].concat();

    assert_eq!(member.download(&member.keep("public", "a.jpg", &small).await).await.bytes, small_left);
    let file = member.keep_large(large).await;
    assert_eq!((file.text("mimeType"), &file["fileSize"]), ("image/jpeg", &json!(large_left.len())));
    assert!(member.download(&file).await.bytes == large_left);
    for file in [member.keep("public", "a.heic", &heic).await, member.keep_large(heic.clone()).await] {
        let download = member.download(&file).await;
        assert!(
            download.bytes.len() == heic.len()
                && download.text.ends_with("pixels")
                && !download.text.contains("59.3")
        );
    }
}
