//! The three writers agree, and text stays text.
#![cfg(all(feature = "png", feature = "pdf"))]

use draw_kit::{Canvas, Colour, Paper, Shape, Text, WebPage, pdf_document};
use picture_kit::{Pages, Picture};

const BLACK: Colour = Colour(0, 0, 0);

fn read(bytes: &[u8]) -> Vec<Picture> {
    Pages::read(bytes).unwrap().map(Result::unwrap).collect()
}

/// The share of ink in each of eight by eight tiles, over the box that holds all the ink.
fn ink_in_tiles(picture: &Picture) -> Vec<f64> {
    const TILES: u32 = 8;
    let pixels = picture.as_image().enumerate_pixels();
    let ink: Vec<_> = pixels.filter(|(.., pixel)| pixel[1] < 128).map(|(x, y, _)| [x, y]).collect();
    let low = [0, 1].map(|axis| ink.iter().map(|at| at[axis]).min().unwrap());
    let size = [0, 1].map(|axis| ink.iter().map(|at| at[axis] - low[axis] + 1).max().unwrap());
    let mut tiles = vec![0.0; (TILES * TILES) as usize];
    for at in ink {
        let [column, row] = [0, 1].map(|axis| (at[axis] - low[axis]) * TILES / size[axis]);
        tiles[(row * TILES + column) as usize] +=
            f64::from(TILES * TILES) / f64::from(size[0] * size[1]);
    }
    tiles
}

#[track_caller]
fn assert_alike(one: &Picture, other: &Picture) {
    for (tile, (a, b)) in ink_in_tiles(one).into_iter().zip(ink_in_tiles(other)).enumerate() {
        assert!((a - b).abs() < 0.06, "tile {tile} has {a} of ink, and {b}");
    }
}

fn titled(words: &str) -> Canvas<'static> {
    let mut canvas = Canvas::new(400.0, 100.0).zoom(3.0);
    canvas.add(Shape::text(Text::new(words, (200.0, 60.0), 40.0).within(380.0), BLACK));
    canvas
}

#[test]
fn every_shape_is_the_same_in_svg_png_and_pdf() {
    let mut canvas = Canvas::new(200.0, 240.0).zoom(4.0);
    canvas.extend([
        Shape::rectangle((10.0, 10.0), (50.0, 30.0), BLACK),
        Shape::disc((150.0, 40.0), 30.0, BLACK),
        Shape::polygon(vec![(20.0, 60.0), (90.0, 80.0), (30.0, 120.0)], BLACK),
        Shape::rule((110.0, 100.0), (180.0, 100.0), 20.0, BLACK),
        Shape::line(vec![(20.0, 150.0), (80.0, 150.0), (40.0, 220.0)], 16.0, BLACK),
        Shape::curve(
            (110.0, 140.0),
            vec![[(220.0, 140.0), (80.0, 220.0), (180.0, 220.0)]],
            9.0,
            BLACK,
        ),
    ]);
    let png = &read(&canvas.to_png().unwrap())[0];
    assert_alike(png, &read(canvas.to_svg().as_bytes())[0]);
    assert_alike(png, &read(&pdf_document(&[canvas], Paper::A4).unwrap())[0]);
}

#[test]
fn a_pdf_has_the_letters_of_a_png() {
    let canvas = titled("Жук (é) \\ 7");
    let pdf = pdf_document(std::slice::from_ref(&canvas), Paper::Letter).unwrap();
    assert_alike(&read(&canvas.to_png().unwrap())[0], &read(&pdf)[0]);
}

#[test]
fn a_page_has_the_shape_of_its_paper_and_turns_for_a_wide_canvas() {
    for (paper, shape) in [(Paper::A4, 297.0 / 210.0), (Paper::Letter, 11.0 / 8.5)] {
        let canvases = [Canvas::new(10.0, 20.0), Canvas::new(20.0, 10.0)];
        let pages = read(&pdf_document(&canvases, paper).unwrap());
        for (page, shape) in pages.iter().zip([shape, 1.0 / shape]) {
            let (width, height) = page.as_image().dimensions();
            assert!((f64::from(height) / f64::from(width) - shape).abs() < 0.01);
        }
        assert_eq!(pages.len(), 2);
    }
    assert!(pdf_document(&[], Paper::A4).is_err());
}

#[test]
fn what_the_font_lacks_is_transliterated() {
    let png = |words| titled(words).to_png().unwrap();
    assert!(png("北京 é") == png("Bei Jing é"));
    assert!(png("é") != png("e"));
}

#[test]
fn long_text_shrinks_and_then_loses_its_front() {
    let set = |words: &str| Text::new(words, (0.0, 0.0), 10.0).within(62.0).set_in(|_| true);
    assert_eq!(set("ten digits").size(), 10.0);
    let shrunk = set("fifteen letters");
    assert!(shrunk.size() < 7.0 && shrunk.words() == "fifteen letters");
    let cut = set(&format!("{}end", "x".repeat(100)));
    assert!(cut.words().starts_with("...") && cut.words().ends_with("end"));
    assert!(cut.words().len() <= 21);
}

#[test]
fn a_title_and_data_cannot_leave_their_elements() {
    let html = WebPage::new("</title><b>", "").script("", r#"["</script><!--"]"#).to_html();
    assert!(html.contains("<h1>&lt;/title&gt;&lt;b&gt;</h1>"));
    assert!(html.contains(r#"["\u003c/script>\u003c!--"]"#));
}
