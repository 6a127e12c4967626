//! Wall mazes with known answers, drawn in many ways.

mod plan;

use plan::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRng};
use railmaze::Point;
use railmaze::image::{GrayImage, Luma, Rgb, RgbImage};
use railmaze::walls::{Error, solve};

fn styles() -> impl Strategy<Value = Style> {
    let colours = prop::sample::select(vec![
        ([0, 0, 0], [255, 255, 255]),
        ([130, 130, 135], [230, 230, 225]),
        ([250, 210, 0], [255, 255, 255]),
        ([235, 235, 235], [20, 60, 40]),
        ([40, 40, 255], [0, 0, 0]),
    ]);
    (1.5..5.0, 8.0..18.0, 0.0..40.0, 0.0..360.0, colours, any::<bool>()).prop_map(
        |(wall, corridor, margin, degrees, (ink, paper), photographed)| Style {
            wall,
            corridor,
            margin,
            degrees,
            ink,
            paper,
            photographed,
        },
    )
}

proptest! {
    #![proptest_config(Config {
        cases: 32,
        rng_seed: RngSeed::Fixed(1958),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    #[ignore = "slow"]
    fn any_outline_in_any_style_is_solved_with_or_without_its_ends(
        outline in prop::sample::select(vec![BOX, HORSESHOE, DISC]),
        seed: u64,
        style in styles(),
    ) {
        let plan = Plan::new(outline, seed);
        let page = picture(style.draw(&plan));
        let [start, finish] = plan.ends().map(|end| Some(style.centre(end)));
        style.assert_solves(&plan, solve(&page, start, finish));
        style.assert_solves(&plan, solve(&page, None, None));
    }
}

#[test]
fn walls_as_wide_as_the_corridors_are_told_apart_in_either_tone() {
    for (seed, width, margin) in [(1, 1.0, 0.0), (2, 1.0, 3.0), (3, 6.0, 0.0), (4, 6.0, 20.0)] {
        for (ink, paper) in [([0; 3], [255; 3]), ([255; 3], [0; 3])] {
            let plan = Plan::new(BOX, seed);
            let style = Style { wall: width, corridor: width, margin, ink, paper, ..PRINT };
            style.assert_solves(&plan, solve(&picture(style.draw(&plan)), None, None));
        }
    }
}

#[test]
fn thin_lines_are_paths_if_both_ends_are_on_them() {
    let plan = Plan::new(BOX, 5);
    let style = Style { wall: 20.0, corridor: 3.0, margin: 0.0, ..PRINT };
    let [start, finish] = plan.ends().map(|end| Some(style.centre(end)));
    style.assert_solves(&plan, solve(&picture(style.draw(&plan)), start, finish));
}

#[test]
fn a_blocked_maze_is_not_solved_round_the_outside() {
    for outline in [BOX, HORSESHOE, DISC] {
        for style in [PRINT, Style { margin: 4.0, ..PIXELS }, Style { degrees: 30.0, ..PRINT }] {
            let mut plan = Plan::new(outline, 6);
            plan.walls.insert(plan.doorway());
            let [start, finish] = plan.ends().map(|end| Some(style.centre(end)));
            assert_eq!(solve(&picture(style.draw(&plan)), start, finish), Ok(None), "{style:?}");
        }
    }
}

#[test]
fn a_frame_does_not_make_the_margin_a_corridor() {
    let plan = Plan::new(BOX, 7);
    let style = Style { margin: 16.0, ..PRINT };
    let mut image = style.draw(&plan);
    let last = image.width() - 1;
    for (x, y, pixel) in image.enumerate_pixels_mut() {
        if x.min(y) < 2 || x.max(y) > last - 2 {
            *pixel = Rgb([0; 3]);
        }
    }
    style.assert_solves(&plan, solve(&picture(image), None, None));
}

#[test]
fn walls_that_touch_at_a_corner_leave_no_gap() {
    let is_wall = |x: u32, y: u32| x.min(y) == 0 || x.max(y) == 20 || x == y;
    let page =
        picture(GrayImage::from_fn(21, 21, |x, y| Luma([if is_wall(x, y) { 0 } else { 255 }])));
    let from_below =
        |x, y| solve(&page, Some(Point::new(4.0, 15.0)), Some(Point::new(x, y))).unwrap();
    assert!(from_below(2.0, 8.0).is_some());
    assert_eq!(from_below(15.0, 4.0), None);
}

#[test]
fn cracks_in_the_walls_are_no_short_cut() {
    let plan = Plan::new(BOX, 8);
    let mut image = PRINT.draw(&plan);
    for &(x, y) in &plan.walls {
        let is_between_rooms = (x + y) % 2 == 1;
        if is_between_rooms && (x + 3 * y) % 5 == 0 {
            dot(&mut image, PRINT.centre((x, y)), 1.0, [255; 3]);
        }
    }
    PRINT.assert_solves(&plan, solve(&picture(image), None, None));
}

#[test]
fn the_route_keeps_to_the_middle() {
    let plan = Plan::new(BOX, 9);
    let style = Style { corridor: 40.0, ..PRINT };
    let route = solve(&picture(style.draw(&plan)), None, None).unwrap().unwrap();
    for &point in route.points() {
        // A circle of 14 pixels' radius round the point touches no wall.
        for step in 0..16 {
            let nearby = point + turned(Point::new(14.0, 0.0), f64::from(step) * 22.5);
            assert!(!plan.walls.contains(&style.square(nearby)), "{point}");
        }
    }
}

#[test]
fn green_and_red_marks_are_the_ends_and_do_not_block_the_way() {
    let mut plan = Plan::new(BOX, 10);
    plan.walls.extend(plan.ends());
    let rooms = [plan.way[plan.way.len() - 2], plan.way[1]].map(|room| PRINT.centre(room));
    let mut image = PRINT.draw(&plan);
    dot(&mut image, rooms[0], 6.0, [0, 170, 60]);
    dot(&mut image, rooms[1], 6.0, [220, 30, 30]);

    let answer = solve(&picture(image), None, None);
    assert!(answer.clone().unwrap().unwrap().points()[0].distance(rooms[0]) < 1.0);
    PRINT.assert_solves(&plan, answer);
}

#[test]
fn an_end_outside_the_maze_means_the_opening_beside_it() {
    let plan = Plan::new(BOX, 11);
    let style = Style { margin: 40.0, ..PRINT };
    let page = picture(style.draw(&plan));
    let above = style.centre(plan.way[0]) + Point::new(5.0, -15.0);
    style.assert_solves(&plan, solve(&page, Some(above), None));

    let point = style.centre((SQUARES + 1, 1));
    assert_eq!(solve(&page, Some(above), Some(point)), Err(Error::NotInMaze { point }));
}

#[test]
fn doubtful_ends_are_asked_for() {
    let openings = |plan: &Plan| match solve(&picture(PRINT.draw(plan)), None, None) {
        Err(Error::UnclearEnds { openings }) => openings.len(),
        other => panic!("{other:?}"),
    };
    let mut plan = Plan::new(BOX, 12);
    plan.walls.remove(&(0, 11));
    assert_eq!(openings(&plan), 3);
    plan.walls.extend(plan.ends());
    assert_eq!(openings(&plan), 1);
}

#[test]
fn what_is_no_maze_is_refused() {
    let blank = picture(GrayImage::from_pixel(200, 100, Luma([240])));
    assert_eq!(solve(&blank, None, None), Err(Error::Blank));
    for point in [Point::new(200.0, 5.0), Point::new(5.0, -1.0), Point::new(f64::NAN, 0.0)] {
        assert!(matches!(solve(&blank, None, Some(point)), Err(Error::Outside { width: 200, .. })));
    }
    let mut random = random(13);
    for share in [10, 30, 50, 70] {
        let noise = GrayImage::from_fn(200, 200, |_, _| {
            Luma([if random.next_u32() % 100 < share { 0 } else { 255 }])
        });
        assert_eq!(solve(&picture(noise), None, None), Err(Error::Noise), "{share}% ink");
    }
}

/// A small picture of square blocks in random colours, half of them white.
fn scribble(random: &mut TestRng) -> RgbImage {
    const COLOURS: [[u8; 3]; 6] = [[0; 3], [255; 3], [255; 3], [255; 3], [255, 0, 0], [0, 255, 0]];
    let columns = 1 + random.next_u32() % 12;
    let rows = 1 + random.next_u32() % 12;
    let scale = 1 + random.next_u32() % 5;
    let mut blocks = RgbImage::new(columns, rows);
    for block in blocks.pixels_mut() {
        *block = Rgb(COLOURS[random.next_u32() as usize % COLOURS.len()]);
    }
    RgbImage::from_fn(columns * scale, rows * scale, |x, y| blocks[(x / scale, y / scale)])
}

/// A point at the centre, an edge or a corner of any pixel, even on the picture's rim.
fn point_within(image: &RgbImage, random: &mut TestRng) -> Point {
    let half_pixels_across = random.next_u32() % (2 * image.width() + 1);
    let half_pixels_down = random.next_u32() % (2 * image.height() + 1);
    Point::new(f64::from(half_pixels_across) / 2.0 - 0.5, f64::from(half_pixels_down) / 2.0 - 0.5)
}

#[test]
#[ignore = "slow"]
fn scribbles_of_any_shape_give_an_error_or_a_route_between_the_ends() {
    const SCRIBBLES: u32 = 1500;
    let mut random = random(14);
    let mut routes = 0;
    for _ in 0..SCRIBBLES {
        let image = scribble(&mut random);
        let start = point_within(&image, &mut random);
        let finish = point_within(&image, &mut random);
        if let Ok(Some(route)) = solve(&picture(image), Some(start), Some(finish)) {
            assert_eq!(
                [route.points().first(), route.points().last()],
                [Some(&start), Some(&finish)]
            );
            routes += 1;
        }
    }
    assert!(routes >= SCRIBBLES / 10, "{routes} routes");
}
