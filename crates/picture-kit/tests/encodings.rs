//! One drawing in the variants that scanners write. The fixtures were saved by Pillow and libtiff.
#![cfg(feature = "codecs")]

use std::io::Cursor;
use std::path::Path;

use picture_kit::image::{ImageFormat, RgbImage, imageops};
use picture_kit::{LoadError, Pages, Picture};

const TIFFS: [&str; 7] = [
    "fax-huffman.tif",
    "fax-group3.tif",
    "fax-group3-2d-filled.tif",
    "fax-group4-reversed.tif",
    "palette.tif",
    "grey-alpha.tif",
    "jpeg.tif",
];

fn fixture(name: &str) -> Vec<u8> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/encodings");
    std::fs::read(folder.join(name)).unwrap()
}

fn plain() -> Picture {
    Picture::read(&fixture("plain.png")[..]).unwrap()
}

fn greatest_difference(one: &Picture, other: &Picture) -> u8 {
    assert_eq!(one.as_image().dimensions(), other.as_image().dimensions());
    one.as_image().iter().zip(other.as_image().iter()).map(|(a, b)| a.abs_diff(*b)).max().unwrap()
}

#[test]
fn every_variant_of_tiff_is_the_same_drawing() {
    for name in TIFFS {
        let picture = Picture::read(&fixture(name)[..]).expect(name);
        let loss = if name == "jpeg.tif" { 16 } else { 0 };
        assert!(greatest_difference(&picture, &plain()) <= loss, "{name}");
    }
}

#[test]
fn a_damaged_tiff_is_an_error_or_a_picture_and_a_short_one_an_error() {
    for name in TIFFS {
        let whole = fixture(name);
        assert!(Picture::read(&whole[..whole.len() / 2]).is_err(), "{name}");
        for at in 0..whole.len() {
            let mut damaged = whole.clone();
            damaged[at] ^= 0b0100_0001;
            if let Ok(picture) = Picture::read(&damaged[..]) {
                assert!(!picture.pixels().is_empty());
            }
        }
    }
}

#[test]
fn a_variant_with_no_decoder_is_named_with_the_way_out() {
    // The entry for the compression, as one short number, goes from new JPEG to old.
    let entry = [3, 1, 3, 0, 1, 0, 0, 0, 7];
    let mut file = fixture("jpeg.tif");
    let at = file.windows(entry.len()).position(|bytes| bytes == entry).unwrap();
    file[at + entry.len() - 1] = 6;
    let message = Picture::read(&file[..]).unwrap_err().to_string();
    assert!(message.contains("old-style JPEG") && message.contains("scan to PNG"), "{message}");
}

#[test]
fn every_page_of_a_tiff_is_read() {
    let pages = Pages::read(&fixture("two-pages.tif")[..]).unwrap();
    let turned = Picture::from_image(imageops::rotate180(plain().as_image())).unwrap();
    assert_eq!(pages.map(Result::unwrap).collect::<Vec<_>>(), [turned, plain()]);
}

#[test]
fn an_animation_gives_its_first_frame_and_says_so() {
    for format in [ImageFormat::Gif, ImageFormat::Png, ImageFormat::WebP] {
        let file = fixture(&format!("animated.{}", format.extensions_str()[0]));
        let pages = Pages::read(&file[..]).unwrap();
        assert!(pages.is_animated(), "{format:?}");
        assert!(greatest_difference(&Picture::read(&file[..]).unwrap(), &plain()) <= 1);

        let mut still = Vec::new();
        plain().as_image().write_to(&mut Cursor::new(&mut still), format).unwrap();
        assert!(!Pages::read(&still[..]).unwrap().is_animated(), "{format:?}");
    }
}

#[test]
fn a_jpeg_may_lack_its_end_marker_but_none_of_its_pixels() {
    let image = RgbImage::from_fn(64, 48, |x, y| [4 * x as u8, 5 * y as u8, (x * y) as u8].into());
    let mut file = Vec::new();
    image.write_to(&mut Cursor::new(&mut file), ImageFormat::Jpeg).unwrap();
    let whole = Picture::read(&file[..]).unwrap();
    assert_eq!(Picture::read(&file[..file.len() - 2]).unwrap(), whole);
    for length in (100..file.len() - 8).step_by(3) {
        assert!(matches!(Picture::read(&file[..length]), Err(LoadError::Truncated)), "{length}");
    }
}
