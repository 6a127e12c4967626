//! picture-kit's filters beside imageproc's, on a megapixel of maze.

use criterion::{Criterion, criterion_group, criterion_main};
use imageproc::distance_transform::{Norm, distance_transform};
use imageproc::filter::separable_filter_equal;
use imageproc::morphology::{Mask, grayscale_dilate};
use imageproc::region_labelling::{Connectivity, connected_components};
use picture_kit::image::Luma;
use picture_kit::raster::{Plane, Touch, distances, regions};
use picture_kit::{Picture, luma};

const MAZE: &[u8] = include_bytes!("../../fixtures/mazes/kiss-clean.png");
/// In pixels: the least that the readers use, which is kindest to a filter that slows with it.
const REACH: u8 = 4;

/// Times the two versions of one filter, side by side in a group.
fn compare<A, B>(
    criterion: &mut Criterion,
    name: &str,
    ours: impl Fn() -> A,
    theirs: impl Fn() -> B,
) {
    let mut group = criterion.benchmark_group(format!("filters/{name}"));
    group.sample_size(10);
    group.bench_function("picture-kit", |bench| bench.iter(&ours));
    group.bench_function("imageproc", |bench| bench.iter(&theirs));
    group.finish();
}

fn filters(criterion: &mut Criterion) {
    let grey = Plane::of(&Picture::read(MAZE).expect("the fixture is a picture"), luma);
    let ink = grey.map(|level| u8::from(level < 128));
    let grey_image = grey.clone().into_image();
    let ink_image = ink.clone().into_image();
    let square = Mask::square(REACH);
    compare(
        criterion,
        "dilate",
        || grey.dilated(REACH.into()),
        || grayscale_dilate(&grey_image, &square),
    );
    compare(
        criterion,
        "blur",
        || {
            // Ours works in place, so it pays for a copy to give a new picture as theirs does.
            let mut blurred = grey.clone();
            blurred.blur();
            blurred
        },
        || separable_filter_equal(&grey_image, &[0.25_f32, 0.5, 0.25]),
    );
    compare(
        criterion,
        "regions",
        || regions(&ink, Touch::SidesOrCorners, |value| value != 0),
        || connected_components(&ink_image, Connectivity::Eight, Luma([0])),
    );
    compare(
        criterion,
        "distances",
        || distances(&ink, |value| value != 0),
        || distance_transform(&ink_image, Norm::L1),
    );
}

criterion_group!(benches, filters);
criterion_main!(benches);
