//! Every way of storing, colouring and spoiling one maze gives the same route, or a clear error.

#![cfg(feature = "codecs")]

mod sketch;

use std::cell::Cell;
use std::io::Cursor;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRng, TestRunner};
use railmaze::image::codecs::jpeg::JpegEncoder;
use railmaze::image::{
    DynamicImage, GrayImage, ImageEncoder, ImageFormat, Luma, Rgb, RgbImage, Rgba, RgbaImage,
    imageops,
};
use railmaze::{Error, LoadError, Maze, Picture, Point, Solution, Trip, paper};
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
        let speck = random.next_u32().is_multiple_of(500);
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

/// How many cases each property is tried on.
const CASES: u32 = 128;

/// Runs a property by hand, so that its test can go on to check what the cases came to.
fn runner() -> TestRunner {
    TestRunner::new(Config {
        cases: CASES,
        rng_seed: RngSeed::Fixed(1958),
        failure_persistence: None,
        ..Config::default()
    })
}

#[test]
fn a_damaged_file_gives_an_error_or_a_picture() {
    let pictures = Cell::new(0);
    let damage = (prop::sample::select(&FORMATS[..]), any::<Index>(), any::<u8>());
    let verdict = runner().run(&damage, |(format, place, byte)| {
        let image = RgbImage::from_fn(12, 9, |x, y| Rgb([(x * y) as u8; 3]));
        let mut bytes = encode(image, format);
        *place.get_mut(&mut bytes) = byte;
        if let Ok(picture) = Picture::read(&bytes[..]) {
            prop_assert!(picture.width() > 0 && picture.height() > 0);
            pictures.set(pictures.get() + 1);
        }
        Ok(())
    });
    verdict.unwrap();

    // Both answers must be common, or the damage has tested only one of them.
    let pictures = pictures.get();
    assert!(pictures >= CASES / 8 && CASES - pictures >= CASES / 8, "{pictures} of {CASES} read");
}

/// Wavy black lines that cross, in a pattern that four frequencies decide.
fn scribble(width: u32, height: u32, [a, b, c, d]: [f64; 4]) -> GrayImage {
    GrayImage::from_fn(width, height, |x, y| {
        let (x, y) = (f64::from(x), f64::from(y));
        let wave = (x * a + (y * b).sin() * 3.0).sin() * (y * c + x * d).cos();
        Luma([if wave.abs() < 0.1 { 0 } else { 255 }])
    })
}

/// A trip between two pixels of ink, chosen by `picks`. `None` if there is no ink.
fn trip_on_ink(image: &GrayImage, picks: [Index; 2]) -> Option<Trip> {
    let mut ink = Vec::new();
    for (x, y, Luma([shade])) in image.enumerate_pixels() {
        if *shade == 0 {
            ink.push(Point::new(x.into(), y.into()));
        }
    }
    if ink.is_empty() {
        return None;
    }
    let [start, finish] = picks.map(|pick| *pick.get(&ink));
    Some(Trip::new().start(start).finish(finish))
}

fn by_our_method(picture: &Picture, trip: Trip) -> Result<Solution, Error> {
    Maze::from_picture(picture)?.solve(trip)
}

fn by_paper_method(picture: &Picture, trip: Trip) -> Result<Solution, Error> {
    paper::Method::new().solve(picture, trip)
}

/// Checks that any route is inside the picture, and says whether there is one that goes anywhere.
fn check_route(picture: &Picture, answer: Result<Solution, Error>) -> Result<bool, TestCaseError> {
    let Ok(solution) = answer else { return Ok(false) };
    let Some(route) = solution.route() else { return Ok(false) };
    let across = -0.5..f64::from(picture.width());
    let down = -0.5..f64::from(picture.height());
    for at in route.points() {
        prop_assert!(across.contains(&at.x) && down.contains(&at.y), "{at}");
    }
    Ok(route.length() > 0.0)
}

#[test]
#[ignore = "slow"]
fn any_scribble_gives_an_error_or_a_route_inside_the_picture() {
    let our_routes = Cell::new(0);
    let paper_routes = Cell::new(0);
    let scribbles =
        (1..70_u32, 1..70_u32, prop::array::uniform4(0.0..0.6_f64), any::<[Index; 2]>());
    let verdict = runner().run(&scribbles, |(width, height, waves, picks)| {
        let image = scribble(width, height, waves);
        let picture = Picture::from_image(image.clone()).unwrap();

        // Ends on the rim of the picture are the likeliest to lead a route out of it.
        let bottom = (f64::from(width) / 2.0, f64::from(height - 1));
        let on_rim = Trip::new().start((0.0, 0.0)).finish(bottom);
        check_route(&picture, by_our_method(&picture, on_rim))?;
        check_route(&picture, by_paper_method(&picture, on_rim))?;

        if let Some(on_ink) = trip_on_ink(&image, picks) {
            if check_route(&picture, by_our_method(&picture, on_ink))? {
                our_routes.set(our_routes.get() + 1);
            }
            if check_route(&picture, by_paper_method(&picture, on_ink))? {
                paper_routes.set(paper_routes.get() + 1);
            }
        }
        Ok(())
    });
    verdict.unwrap();

    // Errors alone would satisfy the property, so each method must also find its share of routes.
    let routes = [our_routes.get(), paper_routes.get()];
    assert!(routes.iter().all(|&found| found >= CASES / 8), "{routes:?} routes in {CASES} cases");
}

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
            let is_on_ink = |at: &Point| wave(at.x, at.y).abs() < 0.15;
            assert!(route.length() > 50.0 && route.points().iter().all(is_on_ink), "{number}");
            routes += 1;
        }
    }
    assert!(4 * routes >= 3 * SCRIBBLES, "{routes}");
}
