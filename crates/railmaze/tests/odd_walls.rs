//! Wall mazes as other people draw them, and the doubts that they raise.

mod plan;

use plan::*;
use proptest::prelude::Rng;
use railmaze::image::{GrayImage, Luma, RgbImage};
use railmaze::walls::{Doubt, DoubtKind, Error, Solver, Tone, solve};
use railmaze::{Maze, MazeKind, Picture, Point, Route};

/// The route between two points, and the kinds of doubt about it.
fn doubted(image: RgbImage, [start, finish]: [Point; 2]) -> (Option<Route>, Vec<DoubtKind>) {
    let solution = Solver::new().start(start).finish(finish).solve(&picture(image)).unwrap();
    (solution.route().cloned(), solution.doubts().iter().map(Doubt::kind).collect())
}

#[test]
fn the_edge_of_the_picture_can_be_the_outer_wall() {
    for style in [PIXELS, Style { wall: 8.0, corridor: 8.0, ..PIXELS }] {
        let plan = Plan::new(BOX, 15);
        let whole = style.draw(&plan);
        let cut = style.wall as u32;
        let side = whole.width() - 2 * cut;
        let inner = railmaze::image::imageops::crop_imm(&whole, cut, cut, side, side).to_image();
        let shift = Point::new(style.wall, style.wall);
        let [start, finish] = [1, plan.way.len() - 2].map(|at| style.centre(plan.way[at]));
        let (route, _) = doubted(inner, [start - shift, finish - shift]);
        let expected = solve(&picture(whole), Some(start), Some(finish)).unwrap().unwrap();
        assert!((route.unwrap().length() / expected.length() - 1.0).abs() < 0.02, "{style:?}");
    }
}

#[test]
fn an_end_may_be_pointed_at_in_a_drawing_or_on_an_arrow() {
    let plan = Plan::new(BOX, 16);
    let style = Style { margin: 60.0, ..PRINT };
    let [entrance, exit] = plan.ends().map(|end| style.centre(end));
    let arrow = entrance - Point::new(0.0, 10.0);
    let face = exit + Point::new(0.0, 28.0);
    let mut image = style.draw(&plan);
    fill(&mut image, [0; 3], |at| {
        let aside = (at.x - entrance.x).abs();
        let behind = entrance.y - 2.0 - at.y;
        // The arrow has a head 8 pixels long, and then a shaft.
        let half_width = if behind < 8.0 { 0.6 * behind } else { 1.0 };
        let is_arrow = (0.0..20.0).contains(&behind) && aside < half_width;
        is_arrow || (18.0..20.0).contains(&at.distance(face))
    });
    style.assert_solves(&plan, solve(&picture(image.clone()), None, None));
    let (route, doubts) = doubted(image, [arrow, face]);
    assert_eq!(doubts, []);
    style.assert_solves(&plan, Ok(route));
}

#[test]
fn a_blue_mark_may_stand_for_the_green_one() {
    let mut plan = Plan::new(BOX, 17);
    plan.walls.extend(plan.ends());
    let mut image = PRINT.draw(&plan);
    dot(&mut image, PRINT.centre(plan.way[1]), 5.0, [30, 60, 230]);
    dot(&mut image, PRINT.centre(plan.way[plan.way.len() - 2]), 5.0, [220, 30, 30]);
    PRINT.assert_solves(&plan, solve(&picture(image), None, None));
}

#[test]
fn fine_lines_between_all_the_cells_are_ruling() {
    let plan = Plan::new(BOX, 18);
    let style = Style { wall: 5.0, corridor: 25.0, ..PRINT };
    let mut image = style.draw(&plan);
    let walls = image.clone();
    let corner = style.centre((0, 0));
    fill(&mut image, [110; 3], |at| {
        let is_floor = walls[(at.x as u32, at.y as u32)].0 == style.paper;
        let Point { x, y } = at - corner;
        let is_within = (0.0..=360.0).contains(&x) && (0.0..=360.0).contains(&y);
        is_floor && is_within && (x % 30.0 == 0.0 || y % 30.0 == 0.0)
    });
    let (route, doubts) =
        doubted(image, [1, plan.way.len() - 2].map(|at| style.centre(plan.way[at])));
    assert_eq!(doubts, []);
    style.assert_solves(&plan, Ok(route));
}

#[test]
fn a_faint_wall_is_never_crossed_in_silence() {
    let plan = Plan::new(BOX, 19);
    let style = Style { wall: 3.0, corridor: 20.0, ..PRINT };
    // Without the wall there is a route and no doubt, so what follows is the wall's doing.
    let (route, doubts) = doubted(style.draw(&plan), plan.ends().map(|end| style.centre(end)));
    assert_eq!((route.is_some(), doubts), (true, vec![]));
    for level in [90, 130, 170] {
        let mut image = style.draw(&plan);
        fill(&mut image, [level; 3], |at| style.square(at) == plan.doorway());
        let (route, doubts) = doubted(image, plan.ends().map(|end| style.centre(end)));
        assert!(route.is_none() || !doubts.is_empty(), "{level}");
    }
}

#[test]
fn the_only_way_through_a_crack_is_doubted() {
    let mut plan = Plan::new(BOX, 20);
    let style = Style { wall: 3.0, corridor: 24.0, ..PRINT };
    plan.walls.insert(plan.doorway());
    let mut image = style.draw(&plan);
    dot(&mut image, style.centre(plan.doorway()), 2.0, [255; 3]);
    let (route, doubts) = doubted(image, plan.ends().map(|end| style.centre(end)));
    assert_eq!((route.is_some(), doubts), (true, vec![DoubtKind::Crack]));
}

#[test]
fn a_floor_in_many_pieces_is_named_as_a_weave() {
    let mut plan = Plan::new(BOX, 21);
    // Every other doorway of the way is shut, and four walls run right across the maze.
    plan.walls.extend(plan.way.iter().skip(2).step_by(4));
    for at in 1..SQUARES {
        plan.walls.extend([(at, 8), (at, 16), (8, at), (16, at)]);
    }
    let ends = [1, plan.way.len() - 2].map(|at| PRINT.centre(plan.way[at]));
    assert_eq!(doubted(PRINT.draw(&plan), ends), (None, vec![DoubtKind::Weave]));
}

#[test]
fn the_tone_can_be_set() {
    let plan = Plan::new(BOX, 22);
    let style = Style { wall: 6.0, corridor: 6.0, ..PIXELS };
    let page = picture(Style { ink: [255; 3], paper: [0; 3], ..style }.draw(&plan));
    let route = |tone| Solver::new().tone(tone).solve(&page).map(|found| found.route().cloned());
    style.assert_solves(&plan, route(Tone::Light));
    assert_ne!(route(Tone::Dark), route(Tone::Light));
}

#[test]
fn a_maze_of_walls_is_told_from_a_railway() {
    let page = picture(Style { wall: 3.0, corridor: 24.0, ..PRINT }.draw(&Plan::new(BOX, 23)));
    assert_eq!(Maze::from_picture(&page).unwrap().likely_kind(), Some(MazeKind::Walls));
    let railway = Picture::read(&include_bytes!("../../../fixtures/mazes/flow-clean.png")[..]);
    let railway = Maze::from_picture(&railway.unwrap()).unwrap();
    assert_eq!(railway.likely_kind(), Some(MazeKind::Railway));
}

#[test]
fn no_route_is_doubted_if_only_a_faint_line_bars_the_way() {
    let plan = Plan::new(BOX, 24);
    let style = Style { wall: 3.0, corridor: 20.0, ..PRINT };
    let ends = plan.ends().map(|end| style.centre(end));
    for (level, expected) in [(0, vec![]), (130, vec![DoubtKind::FaintWall])] {
        let mut image = style.draw(&plan);
        fill(&mut image, [level; 3], |at| style.square(at) == plan.doorway());
        assert_eq!(doubted(image, ends), (None, expected), "{level}");
    }
}

#[test]
fn a_decorated_border_is_no_part_of_the_maze() {
    let plan = Plan::new(BOX, 25);
    let style = Style { margin: 110.0, ..PRINT };
    let mut image = style.draw(&plan);
    let side = f64::from(image.width());
    // A band of lace, whose floor is all crumbs.
    fill(&mut image, [0; 3], |at| {
        let depth = at.x.min(at.y).min(side - at.x).min(side - at.y);
        let hole = Point::new(at.x % 12.0 - 6.0, at.y % 12.0 - 6.0);
        (8.0..50.0).contains(&depth) && hole.length() > 3.5
    });
    let (route, doubts) = doubted(image, plan.ends().map(|end| style.centre(end)));
    assert_eq!(doubts, []);
    style.assert_solves(&plan, Ok(route));
}

#[test]
fn a_large_page_of_noise_is_refused() {
    let mut random = random(26);
    let tile: Vec<u8> = (0..1009 * 7).map(|_| (random.next_u32() % 2 * 255) as u8).collect();
    let shade = |x: u32, y: u32| Luma([tile[(x + y * y) as usize % tile.len()]]);
    let page = picture(GrayImage::from_fn(4000, 4000, shade));
    assert_eq!(solve(&page, None, None), Err(Error::Noise));
}
