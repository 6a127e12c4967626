//! Reading a puzzle from a screenshot, and from one photograph at several sizes.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use metropolis_core::Random;
use picture_kit::Picture;
use picture_kit::image::codecs::jpeg::JpegEncoder;
use picture_kit::image::imageops::{self, FilterType};
use puzzle_kit::text::ReadOptions;
use two_not_touch::{Puzzle, Scan};

const PHONE: &[u8] = include_bytes!("../../fixtures/pictures/phone.png");
const NEWSPAPER: &[u8] = include_bytes!("../../fixtures/pictures/newspaper.jpg");

/// The newspaper as a camera of so many megapixels would save it.
fn photograph(megapixels: f64) -> Vec<u8> {
    /// In levels out of 255. Enlarging alone gives a file that is too quick to decode.
    const GRAIN: f64 = 8.0;
    /// The JPEG quality, out of 100.
    const QUALITY: u8 = 90;
    let small = Picture::read(NEWSPAPER).expect("the fixture is a picture");
    let scale = (1e6 * megapixels / f64::from(small.width() * small.height())).sqrt();
    let width = (f64::from(small.width()) * scale) as u32;
    let height = (f64::from(small.height()) * scale) as u32;
    let mut image = imageops::resize(small.as_image(), width, height, FilterType::Triangle);
    let mut random = Random::new(1);
    for pixel in image.pixels_mut() {
        let speck = GRAIN * (random.unit() - 0.5);
        pixel.0 = pixel.0.map(|value| (f64::from(value) + speck) as u8);
    }
    let mut file = Vec::new();
    JpegEncoder::new_with_quality(&mut file, QUALITY).encode_image(&image).expect("it fits a JPEG");
    file
}

fn read(file: &[u8]) -> Puzzle {
    let picture = Picture::read(file).expect("it is a picture");
    let scanned = Puzzle::scan_all(picture, &ReadOptions::new()).only().expect("it is a puzzle");
    scanned.puzzle().clone()
}

/// Times the whole reading of a file, and beside it the part that is only decoding.
fn decode_and_read(criterion: &mut Criterion, name: &str, file: &[u8]) {
    let pixels = Picture::read(file).expect("it is a picture").pixels().len();
    let mut group = criterion.benchmark_group(format!("pictures/{name}"));
    group.throughput(Throughput::Elements(pixels as u64)).sample_size(10);
    group.bench_function("decode", |bench| bench.iter(|| Picture::read(black_box(file))));
    group.bench_function("file to puzzle", |bench| bench.iter(|| read(black_box(file))));
    group.finish();
}

fn pictures(criterion: &mut Criterion) {
    decode_and_read(criterion, "phone", PHONE);
    for megapixels in [3.0, 12.0, 48.0] {
        let file = photograph(megapixels);
        // A time means nothing unless the puzzle is read aright.
        assert_eq!(read(&file), read(NEWSPAPER));
        decode_and_read(criterion, &format!("{megapixels} megapixels"), &file);
    }
}

criterion_group!(benches, pictures);
criterion_main!(benches);
