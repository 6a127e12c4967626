//! The paper's method, with its constants and its moves forbidden by hand.

mod sketch;

use railmaze::paper::{self, Method};
use sketch::{BALLOON_FINISH, BALLOON_LENGTH, BALLOON_START, balloon};

const STROKE: f64 = 3.0;

/// The length of the route through the balloon, as a share of the legal one.
fn share(method: Method, degrees: f64) -> Option<f64> {
    let print = balloon().print(degrees, STROKE);
    let solution =
        method.solve(&print.picture(), print.trip(BALLOON_START, BALLOON_FINISH)).unwrap();
    solution.route().map(|route| route.length() / STROKE / BALLOON_LENGTH)
}

#[test]
fn the_train_goes_round_the_loop_to_turn() {
    for degrees in [0.0, 40.0, 200.0] {
        // Steps from pixel to pixel are a little longer than the curve that they follow.
        assert!(share(Method::new(), degrees).is_some_and(|share| (0.98..1.1).contains(&share)));
    }
}

#[test]
fn too_wide_an_angle_cheats_and_too_narrow_a_one_is_stuck() {
    assert!(share(Method::new().max_turn(179.0), 0.0).is_some_and(|share| share < 0.5));
    assert_eq!(share(Method::new().max_turn(2.0), 0.0), None);
}

#[test]
fn moves_can_be_ruled_on_by_hand() {
    let print = balloon().print(0.0, STROKE);
    let [line, branch] = [(-20.0, 0.0), (-25.0, 12.0)].map(|at| print.place(at));
    assert!(
        share(Method::new().max_turn(179.0).forbid(line, branch), 0.0)
            .is_some_and(|share| share > 0.98)
    );
    assert!(share(Method::new().allow(line, branch), 0.0).is_some_and(|share| share < 0.5));
}

#[test]
fn the_stages_end_in_thin_white_lines() {
    let mut white = Vec::new();
    for (name, image) in paper::stages(&balloon().print(0.0, STROKE).picture()) {
        white.push((name, image.iter().filter(|&&shade| shade == 255).count()));
    }
    let [
        ("binarized", paper),
        ("inverted", ink),
        ("blurred", _),
        ("rebinarized", _),
        ("thinned", lines),
    ] = white[..]
    else {
        panic!("{white:?}")
    };
    assert!(paper > 10 * ink && ink > 2 * lines && lines > 400, "{white:?}");
}
