//! The paper's image processing, from a picture to white lines one pixel wide.

use image::GrayImage;
use picture_kit::luma;
use picture_kit::raster::{Histogram, Plane, thin};

use crate::picture::Picture;

/// The picture after each step of the paper's image processing, with the name of the step.
pub fn stages(picture: &Picture) -> Vec<(&'static str, GrayImage)> {
    let binarized = binarize(&grey(picture));
    let inverted = invert(&binarized);
    let blurred = blur(inverted.clone());
    let rebinarized = binarize(&blurred);
    // Thinning leaves ones, which would show as black.
    let thinned = thin_white(&rebinarized).map(|pixel| pixel * u8::MAX);
    vec![
        ("binarized", binarized.into_image()),
        ("inverted", inverted.into_image()),
        ("blurred", blurred.into_image()),
        ("rebinarized", rebinarized.into_image()),
        ("thinned", thinned.into_image()),
    ]
}

/// The last of the [`stages`], as ones on zeros.
pub(super) fn skeleton(picture: &Picture) -> Plane {
    let inverted = invert(&binarize(&grey(picture)));
    thin_white(&binarize(&blur(inverted)))
}

fn grey(picture: &Picture) -> Plane {
    Plane::of(picture.page(), luma)
}

/// Pure white above one threshold for the whole picture, pure black below.
fn binarize(grey: &Plane) -> Plane {
    let threshold = Histogram::of(&grey[..]).otsu();
    grey.map(|value| if value > threshold { u8::MAX } else { 0 })
}

fn invert(plane: &Plane) -> Plane {
    plane.map(|value| u8::MAX - value)
}

/// A Gaussian blur of radius two, which closes the pinholes that would thin to little loops.
fn blur(mut plane: Plane) -> Plane {
    plane.blur();
    plane.blur();
    plane
}

fn thin_white(plane: &Plane) -> Plane {
    thin(plane, |value| value != 0)
}
