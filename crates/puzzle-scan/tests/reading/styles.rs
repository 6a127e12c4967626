//! Each puzzle, generated and then drawn as some publisher or app might.

use puzzle_kit::{Cell, Generate, Mark, Marks, Request, Rules as _, Size, Solve};
use puzzle_scan::Scan;

use crate::studio::{Dice, Rules, Studio, middle, pen};

const STAR: &str = "M0 -1L.24 -.31H.95L.38 .12L.59 .81L0 .4L-.59 .81L-.38 .12L-.95 -.31H-.24Z";
const CROWN: &str = "M-.8 .7L-1 -.5L-.4 0L0 -.8L.4 0L1 -.5L.8 .7Z";
const CROSS: &str = "M-1 -1L1 1M1 -1L-1 1";
const BALLPOINT: &str = "#2a50c8";

/// A puzzle on a page, and the marks that a player has made there.
pub(crate) struct Drawn<P> {
    pub(crate) puzzle: P,
    pub(crate) progress: Marks,
    pub(crate) studio: Studio,
}

pub(crate) trait Subject: Scan + Solve + Generate + PartialEq + std::fmt::Display {
    const COMMAND: &'static str;

    fn drawn(dice: &mut Dice) -> Drawn<Self>;
}

fn generated<P: Subject>(request: Request, dice: &mut Dice) -> (P, Marks) {
    let request = request.seed(dice.0.below(1 << 30) as u64);
    let made = P::generate(&request).unwrap().next().unwrap().unwrap();
    (made.puzzle().clone(), made.puzzle().marks(made.solution()))
}

/// Half the time no marks, and otherwise some of the solution's that are not clues.
fn some_of(solution: &Marks, clues: &Marks, dice: &mut Dice) -> Marks {
    let share = if dice.chance(0.5) { 0.0 } else { dice.between(0.1, 1.0) };
    let mut marks = Marks::open(solution.sites());
    marks.extend(
        solution.iter().filter(|mark| clues.get(mark.site).is_none() && dice.chance(share)),
    );
    marks
}

fn ruled(studio: &mut Studio, dice: &mut Dice) {
    let rules = dice.pick(&[Rules::Solid, Rules::Solid, Rules::Dotted, Rules::Dashed]);
    studio.grid(rules, dice);
    if rules != Rules::Solid || dice.chance(0.7) {
        studio.frame(dice.between(0.05, 0.12));
    }
}

impl Subject for two_not_touch::Puzzle {
    const COMMAND: &'static str = "two-not-touch";

    fn drawn(dice: &mut Dice) -> Drawn<Self> {
        let (side, stars) = dice.pick(&[(5, 1), (6, 1), (7, 1), (8, 1), (9, 2), (10, 2), (11, 2)]);
        let size = Size::square(side);
        let (puzzle, solution) =
            generated::<Self>(Request::new().size(size).set(two_not_touch::STARS, stars), dice);
        let mut studio = Studio::new(size, dice);
        let (has_walls, has_colours) = dice.pick(&[(true, false), (false, true), (true, true)]);
        let has_gutters = !has_walls && dice.chance(0.4);

        if has_colours {
            // Beside walls a few colours may do for all.
            let hues = if has_walls && dice.chance(0.4) { 4 } else { side };
            let (turn, saturation) = (dice.between(0.0, 360.0), dice.between(50.0, 85.0));
            let lightness = if studio.is_dark { 32.0 } else { dice.between(60.0, 76.0) };
            let pointed_at = dice.chance(0.3).then(|| size.cell(dice.0.below(size.area())));
            for cell in size.cells() {
                let region = puzzle.region(cell).unwrap() % hues;
                let hue = turn + 360.0 * region as f64 / hues as f64;
                let lightness = lightness + 8.0 * (region % 2) as f64;
                let inset = if has_gutters { 0.05 } else { 0.0 };
                let fill = format!("hsl({hue},{saturation}%,{lightness}%)");
                studio.block(cell, Size::square(1), inset, &fill);
                if pointed_at == Some(cell) {
                    studio.block(cell, Size::square(1), inset, "rgba(0,0,0,0.2)");
                }
            }
        }
        if !has_gutters {
            let rules =
                dice.pick(&[Rules::Solid, Rules::Solid, Rules::Dotted, Rules::Dashed, Rules::None]);
            studio.grid(rules, dice);
            let width = dice.between(0.07, 0.14);
            if rules != Rules::Solid && !has_colours || dice.chance(0.7) {
                studio.frame(width);
            }
            let wall = pen(studio.ink, width);
            for (a, b) in
                size.edges().filter(|&(a, b)| has_walls && puzzle.region(a) != puzzle.region(b))
            {
                studio.border(a, b, 1.0 + width, &wall);
            }
        }

        let progress = some_of(&solution, &puzzle.clues(), dice);
        let (emblem, radius) = (dice.pick(&[STAR, CROWN]), dice.between(0.24, 0.34));
        let (cross_radius, ink) = (dice.between(0.1, 0.22), studio.ink);
        for Mark { site, value } in progress.iter() {
            match value {
                true => studio.figure(size.cell(site), radius, emblem, &format!(r#"fill="{ink}""#)),
                false => studio.figure(size.cell(site), cross_radius, CROSS, &pen(ink, 0.3)),
            }
        }
        Drawn { puzzle, progress, studio }
    }
}

impl Subject for not_alone::Puzzle {
    const COMMAND: &'static str = "not-alone";

    fn drawn(dice: &mut Dice) -> Drawn<Self> {
        let (rows, columns) = dice.pick(&[(6, 6), (8, 8), (8, 8), (6, 10), (10, 10), (8, 6)]);
        let size = Size::new(rows, columns);
        let (puzzle, _) = generated::<Self>(Request::new().size(size), dice);
        let mut studio = Studio::new(size, dice);
        ruled(&mut studio, dice);
        let (radius, ink) = (dice.between(0.17, 0.42), studio.ink);
        let white = if dice.chance(0.5) || studio.is_dark { "#fff" } else { studio.paper };
        for Mark { site, value } in puzzle.clues().iter() {
            studio.circle(size.cell(site), radius, if value { "#111" } else { white }, ink);
        }
        Drawn { puzzle, progress: Marks::open(size.area()), studio }
    }
}

impl Subject for traffic_signals::Puzzle {
    const COMMAND: &'static str = "traffic-signals";

    fn drawn(dice: &mut Dice) -> Drawn<Self> {
        let (rows, columns) = dice.pick(&[(6, 6), (8, 8), (8, 8), (5, 8), (10, 10), (8, 7)]);
        let size = Size::new(rows, columns);
        let (puzzle, solution) = generated::<Self>(Request::new().size(size), dice);
        let mut studio = Studio::new(size, dice);
        ruled(&mut studio, dice);

        let width = dice.between(0.08, 0.15);
        let (length, green, red) = match dice.chance(0.65) {
            true => (
                dice.between(0.6, 1.0),
                pen(dice.pick(&["#1a9a48", "#3cb44b", "#00a070"]), width),
                pen(dice.pick(&["#d42a20", "#e8505a", "#c03010"]), width),
            ),
            false => (
                1.0,
                pen(studio.ink, width) + r#" stroke-dasharray="0.13""#,
                pen(studio.ink, width),
            ),
        };
        for (a, b, signal) in puzzle.signals() {
            studio.border(
                a,
                b,
                length,
                if signal == traffic_signals::Signal::Green { &green } else { &red },
            );
        }

        let some = some_of(&solution, &Marks::open(0), dice);
        let line = pen(dice.pick(&[BALLPOINT, studio.ink]), 0.06) + r#" stroke-linecap="round""#;
        let mut progress = Marks::open(solution.sites());
        for site in some.sites_with(Some(true)) {
            let cells = puzzle.cells_of(site);
            studio.line(middle(cells[0]), middle(cells[1]), &line);
            progress.set(site, Some(true));
        }
        Drawn { puzzle, progress, studio }
    }
}

impl Subject for gridlock::Puzzle {
    const COMMAND: &'static str = "gridlock";

    fn drawn(dice: &mut Dice) -> Drawn<Self> {
        let (puzzle, solution) = generated::<Self>(Request::new(), dice);
        let mut studio = Studio::new(puzzle.size(), dice);
        ruled(&mut studio, dice);
        let is_dotted = dice.chance(0.35);
        let (inset, ink) = (dice.between(0.04, 0.09), studio.ink);
        let given_fill = dice.pick(&[ink, "#777", "#3868c0"]);
        let is_solved = dice.chance(0.3);

        let mut progress = Marks::open(solution.sites());
        for &piece in puzzle.solution(&solution).unwrap().placements() {
            let is_given = puzzle.given().any(|given| given == piece);
            if !is_given && !is_solved {
                continue;
            }
            progress.set(piece.site(), (!is_given).then_some(true));
            let cells: Vec<Cell> = piece.cells().collect();
            let [_, _, width, height] = piece.shape();
            if is_dotted {
                for (a, b) in
                    puzzle.size().edges().filter(|(a, b)| cells.contains(a) != cells.contains(b))
                {
                    studio.border(a, b, 1.08, &pen(ink, 0.08));
                }
                for &cell in cells.iter().filter(|_| is_given) {
                    studio.circle(cell, 0.14, ink, ink);
                }
            } else {
                let fill = if is_given {
                    given_fill
                } else {
                    dice.pick(&["#e03848", "#f0c818", "#38a058"])
                };
                studio.block(*cells.iter().min().unwrap(), Size::new(height, width), inset, fill);
            }
        }
        Drawn { puzzle, progress, studio }
    }
}
