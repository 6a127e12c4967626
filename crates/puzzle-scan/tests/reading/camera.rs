//! Turns a clean page into a screenshot or a photograph.

use std::f64::consts::{PI, TAU};

use image::codecs::jpeg::JpegEncoder;
use image::{Rgb, RgbImage, imageops};
use imageproc::geometric_transformations::{Border, Interpolation, warp_into_with};
use puzzle_scan::picture_kit::Picture;

use crate::studio::{Dice, Studio};

/// A screenshot or a photograph of a page, with cells of 24 to 60 pixels.
pub(crate) fn capture(studio: &Studio, dice: &mut Dice) -> Picture {
    let is_photo = dice.chance(0.6);
    let pitch = dice.between(if is_photo { 34.0 } else { 24.0 }, 60.0);
    let page = shrunk(&studio.print(), pitch * studio.page_width());
    if is_photo {
        compressed(&photograph(&page, pitch, dice), dice.between(55.0, 92.0) as u8)
    } else if dice.chance(0.4) {
        compressed(&page, dice.between(70.0, 95.0) as u8)
    } else {
        Picture::from_image(page).unwrap()
    }
}

pub(crate) fn shrunk(page: &Picture, width: f64) -> RgbImage {
    let height = width * f64::from(page.height()) / f64::from(page.width());
    imageops::resize(page.as_image(), width as u32, height as u32, imageops::FilterType::Triangle)
}

pub(crate) fn compressed(image: &RgbImage, quality: u8) -> Picture {
    let mut file = Vec::new();
    JpegEncoder::new_with_quality(&mut file, quality).encode_image(image).unwrap();
    Picture::read(&file[..]).unwrap()
}

/// The page on a table: turned, tilted, curled and creased, under a shadow, with grain.
pub(crate) fn photograph(page: &RgbImage, pitch: f64, dice: &mut Dice) -> RgbImage {
    let (width, height) = (f64::from(page.width()), f64::from(page.height()));
    let side = 1.25 * width.max(height);
    let (sine, cosine) = dice.between(-0.3, 0.3).sin_cos();
    let tilt = [(); 2].map(|()| dice.between(-0.3, 0.3) / side);
    let (curl, phase) = (dice.between(0.0, 0.25) * pitch, dice.between(0.0, TAU));
    let (crease, fold) = (dice.between(-0.3, 0.3) * width, dice.between(-0.04, 0.04));
    let on_page = |x: f32, y: f32| {
        let (x, y) = (f64::from(x) - side / 2.0, f64::from(y) - side / 2.0);
        let depth = 1.0 + tilt[0] * x + tilt[1] * y;
        let (x, y) = ((cosine * x + sine * y) / depth, (cosine * y - sine * x) / depth);
        let y = y + curl * (1.5 * PI * x / width + phase).sin() + fold * (x - crease).abs();
        ((x + width / 2.0) as f32, (y + height / 2.0) as f32)
    };
    let mut photo = RgbImage::new(side as u32, side as u32);
    let table = Border::Constant(Rgb([70, 56, 44]));
    warp_into_with(page, on_page, Interpolation::Bilinear, table, &mut photo);

    let (across, down) = dice.between(0.0, TAU).sin_cos();
    let (shade, softness) = (dice.between(0.0, 0.5), dice.between(0.5, 3.0) * pitch);
    let light = [1.0, dice.between(0.9, 1.0), dice.between(0.75, 1.0)];
    let grain = dice.between(2.0, 12.0);
    for (x, y, pixel) in photo.enumerate_pixels_mut() {
        let past_edge = (f64::from(x) - side / 2.0) * across + (f64::from(y) - side / 2.0) * down;
        let lit = 0.92 - shade / (1.0 + (-past_edge / softness * 2.0).exp());
        let speck = grain * (dice.0.unit() - 0.5);
        for (value, light) in pixel.0.iter_mut().zip(light) {
            *value = (f64::from(*value) * lit * light + 12.0 + speck) as u8;
        }
    }
    photo
}
