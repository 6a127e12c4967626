//! Files of each format, made here, and those that must be refused.
#![cfg(all(feature = "pdf", feature = "svg"))]

use std::io::{Cursor, Read};

use picture_kit::image::{DynamicImage, ImageFormat, RgbImage};
use picture_kit::{LoadError, Pages, Picture, Sniffed};

const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];

/// A PDF whose pages are four inches square, each with this content. `extra` is one more object.
fn pdf(contents: &[&str], extra: &str) -> Vec<u8> {
    let kids: String = (0..contents.len()).map(|page| format!("{} 0 R ", 4 + 2 * page)).collect();
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        format!("<< /Type /Pages /Count {} /Kids [{kids}] >>", contents.len()),
        extra.to_owned(),
    ];
    for content in contents {
        objects.push(format!(
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 288 288] /Contents {} 0 R \
             /Resources << /XObject << /Extra 3 0 R >> >> >>",
            objects.len() + 2
        ));
        objects.push(format!("<< /Length {} >>\nstream\n{content}\nendstream", content.len()));
    }
    let mut file = String::from("%PDF-1.4\n");
    let mut table = format!("xref\n0 {}\n0000000000 65535 f \n", objects.len() + 1);
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let trailer = format!("<< /Size {} /Root 1 0 R >>", objects.len() + 1);
    format!("{file}{table}trailer\n{trailer}\nstartxref\n{}\n%%EOF\n", file.len()).into_bytes()
}

fn svg(body: &str) -> Vec<u8> {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="100" height="50">{body}</svg>"#)
        .into_bytes()
}

fn pages(file: &[u8]) -> Result<Vec<Picture>, LoadError> {
    Pages::read(file)?.collect()
}

/// The colours half way down, a quarter and three quarters of the way across.
fn left_and_right(page: &Picture) -> [[u8; 3]; 2] {
    [1, 3].map(|quarters| page.as_image()[(quarters * page.width() / 4, page.height() / 2)].0)
}

#[test]
fn the_pages_of_a_pdf_come_in_order() {
    let pages = pages(&pdf(&["0 0 144 288 re f", "144 0 144 288 re f"], "null")).unwrap();
    let seen: Vec<_> = pages.iter().map(left_and_right).collect();
    assert_eq!(seen, [[BLACK, WHITE], [WHITE, BLACK]]);
    assert_eq!((pages[0].width(), pages[0].height()), (1600, 1600));
}

#[test]
fn a_pdf_past_the_page_limit_is_refused_before_any_is_drawn() {
    let file = pdf(&[""; Pages::MAX_PAGES + 1], "null");
    assert!(matches!(Pages::read(&file[..]), Err(LoadError::TooManyPages { pages: 501, .. })));
}

#[test]
fn a_picture_in_a_pdf_is_held_to_the_pixel_limit_and_never_left_out() {
    let with_picture = |side: u32| {
        let picture = format!(
            "<< /Subtype /Image /Width {side} /Height {side} /ColorSpace /DeviceRGB \
             /BitsPerComponent 8 /Filter /DCTDecode /Length 4 >>\nstream\njunk\nendstream"
        );
        pages(&pdf(&["288 0 0 288 0 0 cm /Extra Do"], &picture))
    };
    assert!(matches!(with_picture(60_000), Err(LoadError::TooManyPixels { .. })));
    assert!(matches!(with_picture(10), Err(LoadError::Undrawable { .. })));
}

#[test]
fn a_damaged_pdf_or_svg_is_named() {
    for (file, name) in [(&b"%PDF-1.4\nnothing"[..], "PDF"), (b"<svg><g></svg>", "SVG")] {
        let message = pages(file).unwrap_err().to_string();
        assert!(message.starts_with(&format!("the {name} cannot be drawn: ")), "{message}");
    }
}

#[test]
fn an_svg_is_drawn_on_white_whatever_comes_before_it() {
    for preamble in ["", "\u{feff}", "<?xml version=\"1.0\"?>\n<!-- a > b -->\n", "\r\n"] {
        let file = [preamble.as_bytes(), &svg(r#"<rect width="50" height="50"/>"#)].concat();
        let page = &pages(&file).unwrap()[0];
        assert_eq!((page.width(), left_and_right(page)), (1600, [BLACK, WHITE]), "{preamble:?}");
    }
}

#[test]
fn an_svg_may_be_in_utf16() {
    let text =
        format!("\u{feff}{}", String::from_utf8(svg(r#"<rect width="50" height="50"/>"#)).unwrap());
    for bytes_of in [u16::to_le_bytes, u16::to_be_bytes] {
        let file: Vec<u8> = text.encode_utf16().flat_map(bytes_of).collect();
        assert!(Sniffed::new(&file[..]).unwrap().is_picture());
        assert_eq!(left_and_right(&pages(&file).unwrap()[0]), [BLACK, WHITE]);
    }
}

#[test]
fn an_svg_loads_no_other_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("black.png");
    RgbImage::new(4, 4).save(&path).unwrap();
    let file = svg(&format!(r#"<image href="{}" width="100" height="50"/>"#, path.display()));
    let message = pages(&file).unwrap_err().to_string();
    assert!(message.contains("it links to another file"), "{message}");
}

#[test]
fn a_phone_format_says_how_to_convert_it() {
    for (brands, name) in [(b"heic\0\0\0\0mif1", "HEIC"), (b"avif\0\0\0\0mif1", "AVIF")] {
        let file = [b"\0\0\0\x14ftyp", &brands[..]].concat();
        assert!(Sniffed::new(&file[..]).unwrap().is_picture());
        let message = pages(&file).unwrap_err().to_string();
        assert!(message.starts_with(name) && message.contains("JPEG"), "{message}");
    }
}

#[test]
fn every_raster_format_is_known_by_its_content() {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, Pnm, Tiff, WebP};
    for format in [Bmp, Gif, Jpeg, Png, Pnm, Tiff, WebP] {
        let mut file = Vec::new();
        RgbImage::new(60, 50).write_to(&mut Cursor::new(&mut file), format).unwrap();
        assert!(Sniffed::new(&file[..]).unwrap().is_picture(), "{format:?}");
        assert_eq!(left_and_right(&pages(&file).unwrap()[0]), [BLACK; 2], "{format:?}");
    }
}

#[test]
fn a_jpeg_is_decoded_as_image_does_it() {
    let colour = RgbImage::from_fn(67, 45, |x, y| [3 * x as u8, 5 * y as u8, (x * y) as u8].into());
    let colour = DynamicImage::from(colour);
    for original in [colour.grayscale(), colour] {
        let mut file = Vec::new();
        original.write_to(&mut Cursor::new(&mut file), ImageFormat::Jpeg).unwrap();
        let plain = picture_kit::image::load_from_memory(&file).unwrap().into_rgb8();
        assert_eq!(Picture::read(&file[..]).unwrap().as_image(), &plain);
    }
}

#[test]
fn a_text_that_begins_like_a_picture_is_a_text_and_loses_no_byte() {
    for text in ["", "B", "BMMM\nBMAA\nCCAA\nCDDD\n", "P1 4 4\nAABB", "GIF89a", "<puzzle/>"] {
        let mut sniffed = Sniffed::new(text.as_bytes()).unwrap();
        assert!(!sniffed.is_picture(), "{text}");
        let mut read = String::new();
        sniffed.read_to_string(&mut read).unwrap();
        assert_eq!(read, text);
    }
}
