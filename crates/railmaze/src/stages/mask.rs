//! Deciding what is track: ink above half strength, less specks, pinholes, artwork and letters.

use image::GrayImage;
use picture_kit::ink::Solid;
use picture_kit::raster::{Plane, Touch, regions};

use super::ink::{Frame, Ink};
use crate::labels::{Candidates, Label, letters};

/// The least level that is ink.
pub(super) const INK: u8 = 128;
/// Ink that fits in a square of this many stroke widths is dirt.
const SPECK_SIZE: f64 = 3.0;
/// Enclosed paper of less than this many square stroke widths is a flaw in the stroke.
const PINHOLE_AREA: f64 = 0.15;

/// The ink that is track. It keeps its grey levels, which place the outline between pixels.
#[derive(Clone, Debug)]
pub struct Mask {
    pub(super) levels: Plane,
    pub(crate) frame: Frame,
    /// The letters that were lifted off the page, in pixels of the picture: S and F, then A and B.
    pub(crate) letters: [Candidates; 2],
    /// The artwork that was lifted off it, in working pixels.
    pub(super) solids: Vec<Solid>,
}

impl Mask {
    /// Binarizes and cleans the ink.
    pub fn new(ink: Ink) -> Self {
        let Ink { mut levels, frame, solids } = ink;
        let mut letters = letters::lift(&mut levels, frame.stroke);
        for Candidates { starts, finishes } in &mut letters {
            for Label { centre, size } in starts.iter_mut().chain(finishes) {
                *centre = frame.to_picture(*centre);
                *size /= frame.scale;
            }
        }
        for solid in &solids {
            solid.erase(&mut levels);
        }
        wipe_specks(&mut levels, frame.stroke);
        fill_pinholes(&mut levels, frame.stroke);
        Self { levels, frame, letters, solids }
    }

    /// The track as white on black.
    pub fn to_image(&self) -> GrayImage {
        self.levels.map(|level| if level >= INK { u8::MAX } else { 0 }).into_image()
    }
}

fn wipe_specks(levels: &mut Plane, stroke: f64) {
    for piece in regions(levels, Touch::SidesOrCorners, |level| level >= INK) {
        if piece.size() < SPECK_SIZE * stroke {
            piece.paint(levels, 0);
        }
    }
}

fn fill_pinholes(levels: &mut Plane, stroke: f64) {
    // Ink that touches at a corner is joined, so paper cannot pass between.
    for hole in regions(levels, Touch::Sides, |level| level < INK) {
        if hole.area() < PINHOLE_AREA * stroke.powi(2) {
            hole.paint(levels, u8::MAX);
        }
    }
}
