//! Wall mazes with known answers, drawn in many ways.

use std::collections::{BTreeSet, HashMap};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRng};
use railmaze::image::{GrayImage, Luma, Rgb, RgbImage};
use railmaze::walls::{DoubtKind, Error, Solver, Tone, solve};
use railmaze::{Maze, MazeKind, Picture, Point, Route};

type Square = (i32, i32);
type Outline = fn(Square) -> bool;

const SIDES: [Square; 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];
/// The number of rooms across a maze, and of squares: rooms, with walls between and around.
const ROOMS: i32 = 12;
const SQUARES: i32 = 2 * ROOMS + 1;

const BOX: Outline = |_| true;
const HORSESHOE: Outline = |(x, y)| !(4..8).contains(&x) || y >= 8;
const DISC: Outline = |(x, y)| (2 * x - 11).pow(2) + (2 * y - 11).pow(2) < 144;

fn random(seed: u64) -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4))
}

/// A maze on a grid of squares. Those with two odd coordinates are rooms.
struct Plan {
    rooms: Vec<Square>,
    walls: BTreeSet<Square>,
    /// The only way through, from one opening to the other.
    way: Vec<Square>,
}

impl Plan {
    fn new(outline: Outline, seed: u64) -> Self {
        let rooms = (0..ROOMS).flat_map(|y| (0..ROOMS).map(move |x| (x, y)));
        let rooms: Vec<Square> =
            rooms.filter(|&room| outline(room)).map(|(x, y)| (2 * x + 1, 2 * y + 1)).collect();
        let block = |&(x, y): &Square| (0..9).map(move |step| (x + step % 3 - 1, y + step / 3 - 1));
        let mut walls: BTreeSet<Square> = rooms.iter().flat_map(block).collect();
        let (first, last) = (rooms[0], rooms[rooms.len() - 1]);
        let (entrance, exit) = ((first.0, first.1 - 1), (last.0, last.1 + 1));

        let (mut random, mut way) = (random(seed), Vec::new());
        let mut trail = vec![entrance, first];
        walls.retain(|square| ![entrance, first, exit].contains(square));
        while let Some(&(x, y)) = trail.last() {
            if (x, y) == last {
                way = [&trail[..], &[exit]].concat();
            }
            let onward = SIDES.map(|(dx, dy)| [(x + dx, y + dy), (x + 2 * dx, y + 2 * dy)]);
            let onward: Vec<_> = onward
                .iter()
                .filter(|[_, room]| rooms.contains(room) && walls.contains(room))
                .collect();
            if onward.is_empty() {
                trail.truncate(trail.len() - 2);
            } else {
                let step = onward[random.next_u32() as usize % onward.len()];
                walls.retain(|square| !step.contains(square));
                trail.extend(step);
            }
        }
        Self { rooms, walls, way }
    }

    fn ends(&self) -> [Square; 2] {
        [self.way[0], self.way[self.way.len() - 1]]
    }

    /// A doorway halfway along the way.
    fn doorway(&self) -> Square {
        self.way[self.way.len() / 4 * 2]
    }
}

/// How a plan is put on the page.
#[derive(Clone, Copy, Debug)]
struct Style {
    wall: f64,
    corridor: f64,
    margin: f64,
    degrees: f64,
    ink: [u8; 3],
    paper: [u8; 3],
    /// Whether it has a shadow across it, and grain.
    photographed: bool,
}

const PRINT: Style = Style {
    wall: 2.0,
    corridor: 12.0,
    margin: 10.0,
    degrees: 0.0,
    ink: [0; 3],
    paper: [255; 3],
    photographed: false,
};
const PIXELS: Style = Style { wall: 1.0, corridor: 1.0, margin: 0.0, ..PRINT };

impl Style {
    /// The side of the maze, and of the page.
    fn sides(&self) -> (f64, f64) {
        let maze = f64::from(ROOMS) * (self.wall + self.corridor) + self.wall;
        let (sin, cos) = self.degrees.to_radians().sin_cos();
        (maze, (maze * (sin.abs() + cos.abs()) + 2.0 * self.margin).round())
    }

    fn centre(&self, (x, y): Square) -> Point {
        let (maze, page) = self.sides();
        let along =
            |index: i32| (f64::from(index) * (self.wall + self.corridor) + self.wall - maze) / 2.0;
        turned(Point::new(along(x), along(y)), self.degrees)
            + Point::new(page - 1.0, page - 1.0) * 0.5
    }

    fn square(&self, point: Point) -> Square {
        let ((maze, page), pitch) = (self.sides(), self.wall + self.corridor);
        let point = turned(point - Point::new(page - 1.0, page - 1.0) * 0.5, -self.degrees);
        let index = |along: f64| {
            2 * along.div_euclid(pitch) as i32 + i32::from(along.rem_euclid(pitch) >= self.wall)
        };
        (index(point.x + maze / 2.0), index(point.y + maze / 2.0))
    }

    fn draw(&self, plan: &Plan) -> RgbImage {
        let (side, mut random) = (self.sides().1, random(0));
        RgbImage::from_fn(side as u32, side as u32, |x, y| {
            let at = Point::new(x.into(), y.into());
            let samples = [(0.1, 0.3), (-0.3, 0.1), (-0.1, -0.3), (0.3, -0.1)]
                .map(|step| self.square(at + step.into()));
            let cover =
                samples.iter().filter(|square| plan.walls.contains(square)).count() as f64 / 4.0;
            let shadow = 1.0 - 0.5 * ((at.x + at.y / 2.0) / side * 8.0 - 5.0).clamp(0.0, 1.0);
            let (light, grain) = if self.photographed {
                (shadow, f64::from(random.next_u32() % 9))
            } else {
                (1.0, 0.0)
            };
            let mix = |ink: u8, paper: u8| {
                light * (cover * f64::from(ink) + (1.0 - cover) * f64::from(paper))
            };
            Rgb([0, 1, 2]
                .map(|channel| (mix(self.ink[channel], self.paper[channel]) + grain) as u8))
        })
    }

    /// The rooms and doorways of a plan that a route passes, and any walls.
    fn passed(&self, plan: &Plan, route: &Route) -> Vec<Square> {
        let steps = route.points().windows(2).flat_map(|pair| {
            let count = (4.0 * pair[0].distance(pair[1])).ceil();
            (0..=count as u32)
                .map(move |step| pair[0] + (pair[1] - pair[0]) * (f64::from(step) / count))
        });
        let mut squares: Vec<Square> = steps.map(|point| self.square(point)).collect();
        squares.retain(|&square| {
            plan.walls.contains(&square)
                || plan.way.contains(&square)
                || plan.rooms.contains(&square)
        });
        squares.dedup();
        squares
    }

    /// Checks that a route passes every room of the way in order, and no wall or other room.
    #[track_caller]
    fn assert_solves(&self, plan: &Plan, answer: Result<Option<Route>, Error>) {
        let route =
            answer.unwrap_or_else(|error| panic!("{error}: {self:?}")).expect("there is a route");
        let mut passed = self.passed(plan, &route);
        passed.retain(|square| !plan.ends().contains(square));
        if passed.first() != Some(&plan.way[1]) {
            passed.reverse();
        }
        assert_eq!(passed, plan.way[1..plan.way.len() - 1], "{self:?}");
    }
}

fn turned(point: Point, degrees: f64) -> Point {
    let (sin, cos) = degrees.to_radians().sin_cos();
    Point::new(point.x * cos - point.y * sin, point.x * sin + point.y * cos)
}

fn picture(image: impl Into<railmaze::image::DynamicImage>) -> Picture {
    Picture::from_image(image).unwrap()
}

fn dot(image: &mut RgbImage, centre: Point, radius: f64, colour: [u8; 3]) {
    for (x, y, pixel) in image.enumerate_pixels_mut() {
        if centre.distance(Point::new(x.into(), y.into())) <= radius {
            *pixel = Rgb(colour);
        }
    }
}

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
    #![proptest_config(Config { cases: 32, rng_seed: RngSeed::Fixed(1958), failure_persistence: None, ..Config::default() })]

    #[test]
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
    let (plan, style) =
        (Plan::new(BOX, 5), Style { wall: 20.0, corridor: 3.0, margin: 0.0, ..PRINT });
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
    let (plan, style) = (Plan::new(BOX, 7), Style { margin: 16.0, ..PRINT });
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
    for &wall in plan.walls.iter().filter(|(x, y)| (x + y) % 2 == 1 && (x + 3 * y) % 5 == 0) {
        dot(&mut image, PRINT.centre(wall), 1.0, [255; 3]);
    }
    PRINT.assert_solves(&plan, solve(&picture(image), None, None));
}

#[test]
fn the_route_keeps_to_the_middle() {
    let (plan, style) = (Plan::new(BOX, 9), Style { corridor: 40.0, ..PRINT });
    let route = solve(&picture(style.draw(&plan)), None, None).unwrap().unwrap();
    for &point in route.points() {
        let nearby =
            (0..16).map(|step| point + turned(Point::new(14.0, 0.0), f64::from(step) * 22.5));
        assert!(
            nearby.map(|at| style.square(at)).all(|square| !plan.walls.contains(&square)),
            "{point}"
        );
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
    let (plan, style) = (Plan::new(BOX, 11), Style { margin: 40.0, ..PRINT });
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

#[test]
fn scribbles_of_any_shape_give_an_error_or_a_route_between_the_ends() {
    let (mut random, mut routes) = (random(14), 0);
    for _ in 0..1500 {
        let [width, height, scale] = [12, 12, 5].map(|most| 1 + random.next_u32() % most);
        let mut blocks = HashMap::new();
        let image = RgbImage::from_fn(width * scale, height * scale, |x, y| {
            let colours = [[0; 3], [255; 3], [255; 3], [255; 3], [255, 0, 0], [0, 255, 0]];
            *blocks
                .entry((x / scale, y / scale))
                .or_insert_with(|| Rgb(colours[random.next_u32() as usize % 6]))
        });
        let mut within = |side: u32| f64::from(random.next_u32() % (2 * side + 1)) / 2.0 - 0.5;
        let [start, finish] =
            [(); 2].map(|()| Point::new(within(image.width()), within(image.height())));
        if let Ok(Some(route)) = solve(&picture(image), Some(start), Some(finish)) {
            assert_eq!(
                [route.points().first(), route.points().last()],
                [Some(&start), Some(&finish)]
            );
            routes += 1;
        }
    }
    assert!(routes > 0);
}

fn fill(image: &mut RgbImage, colour: [u8; 3], is_inside: impl Fn(Point) -> bool) {
    for (x, y, pixel) in image.enumerate_pixels_mut() {
        if is_inside(Point::new(x.into(), y.into())) {
            *pixel = Rgb(colour);
        }
    }
}

/// The route between two points, and the kinds of doubt about it.
fn doubted(image: RgbImage, [start, finish]: [Point; 2]) -> (Option<Route>, Vec<DoubtKind>) {
    let solution = Solver::new().start(start).finish(finish).solve(&picture(image)).unwrap();
    (solution.route().cloned(), solution.doubts().iter().map(|doubt| doubt.kind()).collect())
}

#[test]
fn the_edge_of_the_picture_can_be_the_outer_wall() {
    for style in [PIXELS, Style { wall: 8.0, corridor: 8.0, ..PIXELS }] {
        let plan = Plan::new(BOX, 15);
        let (whole, cut) = (style.draw(&plan), style.wall as u32);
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
    let (plan, style) = (Plan::new(BOX, 16), Style { margin: 60.0, ..PRINT });
    let [entrance, exit] = plan.ends().map(|end| style.centre(end));
    let (arrow, face) = (entrance - Point::new(0.0, 10.0), exit + Point::new(0.0, 28.0));
    let mut image = style.draw(&plan);
    fill(&mut image, [0; 3], |at| {
        let (aside, behind) = ((at.x - entrance.x).abs(), entrance.y - 2.0 - at.y);
        let is_arrow =
            (0.0..20.0).contains(&behind) && aside < if behind < 8.0 { 0.6 * behind } else { 1.0 };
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
    let (plan, style) = (Plan::new(BOX, 18), Style { wall: 5.0, corridor: 25.0, ..PRINT });
    let mut image = style.draw(&plan);
    let walls = image.clone();
    let corner = style.centre((0, 0));
    fill(&mut image, [110; 3], |at| {
        let is_floor = walls[(at.x as u32, at.y as u32)].0 == style.paper;
        let (x, y) = (at.x - corner.x, at.y - corner.y);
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
    let (plan, style) = (Plan::new(BOX, 19), Style { wall: 3.0, corridor: 20.0, ..PRINT });
    for level in [90, 130, 170] {
        let mut image = style.draw(&plan);
        fill(&mut image, [level; 3], |at| style.square(at) == plan.doorway());
        let (route, doubts) = doubted(image, plan.ends().map(|end| style.centre(end)));
        assert!(route.is_none() || !doubts.is_empty(), "{level}");
    }
}

#[test]
fn the_only_way_through_a_crack_is_doubted() {
    let (mut plan, style) = (Plan::new(BOX, 20), Style { wall: 3.0, corridor: 24.0, ..PRINT });
    plan.walls.insert(plan.doorway());
    let mut image = style.draw(&plan);
    dot(&mut image, style.centre(plan.doorway()), 2.0, [255; 3]);
    let (route, doubts) = doubted(image, plan.ends().map(|end| style.centre(end)));
    assert_eq!((route.is_some(), doubts), (true, vec![DoubtKind::Crack]));
}

#[test]
fn a_floor_in_many_pieces_is_named_as_a_weave() {
    let mut plan = Plan::new(BOX, 21);
    let crossed = plan.way.iter().skip(2).step_by(4).copied();
    plan.walls
        .extend(crossed.chain((1..SQUARES).flat_map(|at| [(at, 8), (at, 16), (8, at), (16, at)])));
    let ends = [1, plan.way.len() - 2].map(|at| PRINT.centre(plan.way[at]));
    assert_eq!(doubted(PRINT.draw(&plan), ends), (None, vec![DoubtKind::Weave]));
}

#[test]
fn the_tone_can_be_set() {
    let (plan, style) = (Plan::new(BOX, 22), Style { wall: 6.0, corridor: 6.0, ..PIXELS });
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
