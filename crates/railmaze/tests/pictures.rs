//! Every way of storing, colouring and spoiling one maze gives the same route, or a clear error.

#![cfg(feature = "codecs")]

mod sketch;

use std::io::Cursor;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRng};
use railmaze::image::codecs::jpeg::JpegEncoder;
use railmaze::image::{
    DynamicImage, GrayImage, ImageEncoder, ImageFormat, Luma, Rgb, RgbImage, Rgba, RgbaImage,
    imageops,
};
use railmaze::{Error, LoadError, Maze, Picture, Trip};
use sketch::{BALLOON_FINISH, BALLOON_LENGTH, BALLOON_START, Print, balloon};

const STROKE: f64 = 4.0;
const FORMATS: [ImageFormat; 7] = {
    use ImageFormat::*;
    [Png, Jpeg, Gif, Bmp, Tiff, WebP, Pnm]
};

fn print() -> Print {
    balloon().print(20.0, STROKE)
}

#[track_caller]
fn assert_solves(picture: &Picture, what: impl std::fmt::Debug) {
    let maze = Maze::from_picture(picture).unwrap_or_else(|error| panic!("{what:?}: {error}"));
    let solution = maze.solve(print().trip(BALLOON_START, BALLOON_FINISH)).unwrap();
    let Some(route) = solution.route() else { panic!("{what:?}: no route") };
    let length = route.length() / STROKE;
    assert!((length - BALLOON_LENGTH).abs() < 6.0, "{what:?}: length {length}");
}

fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn coloured(ink: [u8; 3], paper: [u8; 3]) -> RgbImage {
    let grey = print().image();
    let mut image = RgbImage::new(grey.width(), grey.height());
    for (Rgb(colour), &light) in image.pixels_mut().zip(grey.iter()) {
        let light = u32::from(light);
        for channel in 0..3 {
            let mix = u32::from(paper[channel]) * light + u32::from(ink[channel]) * (255 - light);
            colour[channel] = (mix / 255) as u8;
        }
    }
    image
}

fn random() -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32])
}

#[test]
fn every_format_is_known_by_its_content() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("maze.txt");
    for format in FORMATS {
        std::fs::write(&path, encode(coloured([0; 3], [255; 3]), format)).unwrap();
        assert_solves(&Picture::open(&path).unwrap(), format);
    }
}

#[test]
fn sixteen_bits() {
    let deep = DynamicImage::from(print().image()).into_luma16();
    assert_solves(&Picture::read(&encode(deep, ImageFormat::Png)[..]).unwrap(), "16 bits");
}

#[test]
fn a_photo_is_turned_as_its_exif_data_asks() {
    // One little-endian entry: orientation 6, which asks for a quarter turn clockwise.
    let exif = b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0";
    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new(&mut bytes);
    encoder.set_exif_metadata(exif.to_vec()).unwrap();
    imageops::rotate270(&print().image()).write_with_encoder(encoder).unwrap();
    assert_solves(&Picture::read(&bytes[..]).unwrap(), "turned");
}

#[test]
fn dark_or_light_ink_on_nothing() {
    let grey = print().image();
    for ink in [0, 255] {
        let image = RgbaImage::from_fn(grey.width(), grey.height(), |x, y| {
            Rgba([ink, ink, ink, !grey[(x, y)][0]])
        });
        assert_solves(&Picture::from_image(image).unwrap(), ink);
    }
}

#[test]
fn any_two_colours() {
    let schemes = [
        ("chalk", [240, 240, 230], [30, 60, 45]),
        ("yellow", [255, 255, 0], [255; 3]),
        ("blue on black", [0, 0, 255], [0; 3]),
        ("faded", [205, 200, 195], [230, 225, 215]),
        ("equally light", [220, 60, 40], [40, 150, 60]),
    ];
    for (name, ink, paper) in schemes {
        assert_solves(&Picture::from_image(coloured(ink, paper)).unwrap(), name);
    }
}

#[test]
fn a_grainy_specked_photo_with_a_shadow_across_it() {
    let mut image = imageops::blur(&print().image(), 1.0);
    let mut random = random();
    for (x, y, Luma([shade])) in image.enumerate_pixels_mut() {
        let light = 0.65 - 0.3 * ((f64::from(x + y) - 400.0) / 8.0).tanh();
        let speck = random.next_u32() % 500 == 0;
        *shade = if speck {
            0
        } else {
            ((40.0 + 0.75 * f64::from(*shade)) * light) as u8 + (random.next_u32() % 16) as u8
        };
    }
    assert_solves(&Picture::from_image(image).unwrap(), "photo");
}

#[test]
fn a_blank_page_and_noise_are_told_apart_from_a_maze() {
    let read = |image: GrayImage| Maze::from_picture(&Picture::from_image(image).unwrap());
    let mut random = random();
    assert!(matches!(read(GrayImage::from_pixel(300, 200, Luma([240]))), Err(Error::Blank)));
    assert!(matches!(
        read(GrayImage::from_fn(300, 200, |x, _| Luma([160 + (x / 4) as u8]))),
        Err(Error::Blank)
    ));
    assert!(matches!(
        read(GrayImage::from_fn(300, 200, |_, _| Luma([random.next_u32() as u8]))),
        Err(Error::Noise)
    ));
}

#[test]
fn errors_name_the_file_and_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.png");
    std::fs::write(&path, "milk, eggs").unwrap();
    let message = Maze::open(&path).unwrap_err().to_string();
    assert!(message.contains("notes.png: not a PNG, JPEG"), "{message}");
}

#[test]
fn half_a_file_is_refused() {
    for format in FORMATS {
        let bytes = encode(coloured([0; 3], [255; 3]), format);
        assert!(Picture::read(&bytes[..bytes.len() / 2]).is_err(), "{format:?}");
    }
}

#[test]
fn a_huge_picture_is_refused_from_its_header_and_an_endless_stream_from_its_start() {
    assert!(matches!(
        Picture::read(&b"P5 20000 20000 255 "[..]),
        Err(LoadError::TooManyPixels { .. })
    ));
    assert!(matches!(Picture::read(std::io::repeat(b'y')), Err(LoadError::NotAPicture)));
}

proptest! {
    #![proptest_config(Config {
        cases: 128,
        rng_seed: RngSeed::Fixed(1958),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_damaged_file_gives_an_error_or_a_picture(
        format in 0..7_usize,
        place: prop::sample::Index,
        byte: u8,
    ) {
        let image = RgbImage::from_fn(12, 9, |x, y| Rgb([(x * y) as u8; 3]));
        let mut bytes = encode(image, FORMATS[format]);
        *place.get_mut(&mut bytes) = byte;
        if let Ok(picture) = Picture::read(&bytes[..]) {
            prop_assert!(picture.width() > 0 && picture.height() > 0);
        }
    }

    #[test]
    fn any_scribble_gives_an_error_or_a_route_inside_the_picture(
        (width, height) in (1..70_u32, 1..70_u32),
        waves in prop::array::uniform4(0.0..0.6_f64),
    ) {
        let [a, b, c, d] = waves;
        let wave = |x: f64, y: f64| (x * a + (y * b).sin() * 3.0).sin() * (y * c + x * d).cos();
        let shade = |x: u32, y: u32| if wave(x.into(), y.into()).abs() < 0.1 { 0 } else { 255 };
        let image = GrayImage::from_fn(width, height, |x, y| Luma([shade(x, y)]));
        let picture = Picture::from_image(image).unwrap();
        let (right, bottom) = (f64::from(width), f64::from(height));
        let trip = Trip::new().start((0.0, 0.0)).finish((right / 2.0, bottom - 1.0));
        let solutions = [
            Maze::from_picture(&picture).and_then(|maze| maze.solve(trip)),
            railmaze::paper::Method::new().solve(&picture, trip),
        ];
        let routes = solutions.iter().flatten().flat_map(|solution| solution.route());
        for at in routes.flat_map(|route| route.points()) {
            prop_assert!((-0.5..right).contains(&at.x) && (-0.5..bottom).contains(&at.y));
        }
    }
}

/// The property above would hold if no scribble were ever read.
#[test]
fn a_train_gets_along_a_track_of_most_scribbles() {
    const SCRIBBLES: u32 = 12;
    let mut routes = 0;
    for number in 0..SCRIBBLES {
        let pitch = 0.04 + 0.004 * f64::from(number);
        let sway = 0.03 + 0.01 * f64::from(number % 4);
        let wave = |x: f64, y: f64| (x * pitch + (y * sway).sin()).sin();
        let shade = |x: u32, y: u32| if wave(x.into(), y.into()).abs() < 0.1 { 0 } else { 255 };
        let image = GrayImage::from_fn(240, 200, |x, y| Luma([shade(x, y)]));
        let Ok(maze) = Maze::from_picture(&Picture::from_image(image).unwrap()) else { continue };
        let longest = maze.tracks().iter().max_by(|a, b| a.length().total_cmp(&b.length()));
        let points = longest.unwrap().points();
        let trip = Trip::new().start(points[points.len() / 4]).finish(points[points.len() * 3 / 4]);
        if let Some(route) = maze.solve(trip).unwrap().route() {
            let is_on_ink = |at: &railmaze::Point| wave(at.x, at.y).abs() < 0.15;
            assert!(route.length() > 50.0 && route.points().iter().all(is_on_ink), "{number}");
            routes += 1;
        }
    }
    assert!(4 * routes >= 3 * SCRIBBLES, "{routes}");
}
