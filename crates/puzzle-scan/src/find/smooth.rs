//! The smooth sheet that lies nearest to a mesh.
//!
//! Perspective and a curl of the paper are both close to a cubic in the row and the column. A
//! corner that a circle or a digit has drawn aside is not, and is put back.

use picture_kit::Point;
use puzzle_kit::Size;

use crate::mesh::Mesh;

/// The sheet is a cubic.
const DEGREE: usize = 3;
/// A corner further from the sheet than this, in cells, pulls no harder than one that far.
const OUTLIER: f64 = 0.03;
/// The first round is a plain fit by least squares. The others undo the pull of the outliers.
const ROUNDS: usize = 8;

/// The mesh with each corner put on the sheet.
pub(super) fn smoothed(mesh: &Mesh) -> Mesh {
    let nodes = Mesh::nodes_of(mesh.size());
    let terms = terms(nodes);
    let mut sheet = vec![Point::default(); nodes.area()];
    for round in 0..ROUNDS {
        let furthest = if round == 0 { f64::MAX } else { OUTLIER * mesh.pitch() };
        let mut pulls = Vec::with_capacity(sheet.len());
        for (node, &on_sheet) in nodes.cells().zip(&sheet) {
            let miss = mesh.node(node) - on_sheet;
            pulls.push(miss.unit() * miss.length().min(furthest));
        }

        // The terms are orthonormal, so the best fit to the pulls is the sum of their projections.
        for term in &terms {
            let mut amount = Point::default();
            for (&pull, &weight) in pulls.iter().zip(term) {
                amount = amount + pull * weight;
            }
            for (point, &weight) in sheet.iter_mut().zip(term) {
                *point = *point + amount * weight;
            }
        }
    }
    Mesh::from_fn(mesh.size(), |node| sheet[nodes.index(node)])
}

/// The terms that any sheet is a sum of, each as its value at every node. They are products of
/// orthonormal polynomials in the row and in the column, and so are orthonormal too.
fn terms(nodes: Size) -> Vec<Vec<f64>> {
    let (down, across) = (polynomials(nodes.rows), polynomials(nodes.columns));
    let mut terms = Vec::new();
    for (degree, by_row) in down.iter().enumerate() {
        for by_column in across.iter().take(DEGREE + 1 - degree) {
            let values = nodes.cells().map(|node| by_row[node.row] * by_column[node.column]);
            terms.push(values.collect());
        }
    }
    terms
}

/// The values at some evenly spaced places of polynomials of rising degree that are orthonormal
/// over those places, by Gram and Schmidt.
fn polynomials(places: usize) -> Vec<Vec<f64>> {
    let mut found: Vec<Vec<f64>> = Vec::new();
    for degree in 0..places.min(DEGREE + 1) {
        let mut values: Vec<f64> = (0..places).map(|at| (at as f64).powi(degree as i32)).collect();
        for earlier in &found {
            let share = dot(&values, earlier);
            for (value, part) in values.iter_mut().zip(earlier) {
                *value -= share * part;
            }
        }
        let length = dot(&values, &values).sqrt();
        for value in &mut values {
            *value /= length;
        }
        found.push(values);
    }
    found
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[cfg(test)]
mod tests {
    use puzzle_kit::Cell;

    use super::*;

    #[test]
    fn a_curl_is_kept_and_a_stray_corner_is_not() {
        let curled = |Cell { row, column }: Cell| {
            let (x, y) = (column as f64, row as f64);
            Point::new(40.0 * x + 0.3 * y * y, 40.0 * y + 0.1 * x * x * x)
        };
        let stray = |node| Point::new(if node == Cell::new(3, 4) { 12.0 } else { 0.0 }, 0.0);
        let size = Size::new(6, 9);
        let smooth = smoothed(&Mesh::from_fn(size, |node| curled(node) + stray(node)));
        assert!(smooth.distance(&Mesh::from_fn(size, curled)) < 0.005);
    }
}
