//! Drawing routes, doubts and junctions over the picture.

mod lanes;
pub(crate) mod shape;
mod write;

use draw_kit::{Colour, Shape};
use picture_kit::Point;

use self::lanes::Traffic;
use self::shape::{filled, stroked};
use crate::line::Line;
use crate::maze::{Maze, Turn};
use crate::picture::Picture;
use crate::reach::Reach;
use crate::route::Route;

// From Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
const VERMILION: Colour = Colour(213, 94, 0);
const ORANGE: Colour = Colour(230, 159, 0);
const BLUE: Colour = Colour(0, 114, 178);
const SKY: Colour = Colour(86, 180, 233);
const GREEN: Colour = Colour(0, 158, 115);
const PURPLE: Colour = Colour(204, 121, 167);
const MAGENTA: Colour = Colour(220, 0, 170);
const RED: Colour = Colour(200, 0, 0);
const WHITE: Colour = Colour(255, 255, 255);
/// A line's white edge is this many times as wide as the line.
const CASING: f64 = 1.5;
/// A polygon of this many corners passes for a circle.
const ROUND: u8 = 48;
/// In pens: the width of a line that must not hide what it lies on.
const HAIRLINE: f64 = 0.4;

/// Marks over a picture, to be written as PNG, SVG or PDF. Later marks lie over earlier ones.
#[derive(Clone, Debug)]
#[must_use]
pub struct Drawing<'a> {
    picture: &'a Picture,
    pen: f64,
    /// How many times to enlarge the picture.
    zoom: u32,
    shapes: Vec<Shape>,
    /// The last route drawn, along which a page runs its train.
    #[cfg(feature = "page")]
    route: Vec<Point>,
}

impl<'a> Drawing<'a> {
    /// The picture with nothing drawn on it, and a pen that suits its size.
    pub fn new(picture: &'a Picture) -> Self {
        /// The picture is this many pens across, which looks bold but hides little.
        const PENS_ACROSS: f64 = 230.0;
        /// In pixels: a finer line loses its colour.
        const FINEST: f64 = 1.5;
        let pen = (f64::from(picture.width().max(picture.height())) / PENS_ACROSS).max(FINEST);
        Self {
            picture,
            pen,
            zoom: 1,
            shapes: Vec::new(),
            #[cfg(feature = "page")]
            route: Vec::new(),
        }
    }

    /// Sets the width in pixels of the lines drawn from now on, between 0.5 and 1,000.
    pub fn pen(self, width: f64) -> Self {
        /// In pixels: a finer line would hardly show.
        const FINEST: f64 = 0.5;
        /// In pixels: a bound that keeps the marks finite.
        const BROADEST: f64 = 1000.0;
        if width.is_nan() {
            return self;
        }
        Self { pen: width.clamp(FINEST, BROADEST), ..self }
    }

    /// Draws a route from a green disc to a red square, with arrows along it. Where it runs both
    /// ways along one track, each direction keeps to its right. Between walls, the pen narrows
    /// to fit the corridors.
    pub fn route(mut self, route: &Route) -> Self {
        if let Some(corridor) = route.corridor {
            self.fit_pen(corridor);
        }
        #[cfg(feature = "page")]
        route.points().clone_into(&mut self.route);
        let Some(line) = lanes::keep_right(route.points(), self.pen) else { return self };
        self.arrowed(&line, VERMILION);
        self.mark_ends(line.at(0.0), &[line.at(line.length())]);
        self
    }

    /// Draws the parts of other routes that stray from `route`, each in a colour of its own.
    pub fn alternatives<'r>(
        mut self,
        route: &Route,
        others: impl IntoIterator<Item = &'r Route>,
    ) -> Self {
        let mut drawn = Traffic::new(self.pen);
        drawn.add(route.points());
        let colours = [BLUE, GREEN, PURPLE, SKY, ORANGE].into_iter().cycle();
        for (other, colour) in others.into_iter().zip(colours) {
            for detour in drawn.detours(other.points()) {
                self.arrowed(&detour, colour);
            }
            drawn.add(other.points());
        }
        self
    }

    /// Draws the track that a train can cover, from a green disc to a red square at each end.
    pub fn reach(mut self, reach: &Reach) -> Self {
        // Every edge goes under every line, so that no stretch cuts another.
        for (width, colour) in [(CASING * self.pen, WHITE), (self.pen, VERMILION)] {
            for stretch in reach.stretches() {
                self.shapes.push(stroked(stretch, width, colour));
            }
        }
        self.mark_ends(reach.start(), reach.ends());
        self
    }

    /// Rings a place, such as a doubtful junction.
    pub fn ring(mut self, centre: Point) -> Self {
        /// In pens: wide enough to leave the junction in view.
        const RADIUS: f64 = 6.0;
        /// In pens: lighter than a route.
        const WIDTH: f64 = 0.7;
        let mut circle = shape::polygon(centre, RADIUS * self.pen, ROUND);
        circle.push(circle[0]);
        self.cased(&circle, WIDTH * self.pen, MAGENTA);
        self
    }

    /// Draws how a maze was read: its tracks in blue, and each legal turn as a curve through its
    /// junction. Doubtful junctions are ringed.
    pub fn maze(mut self, maze: &Maze) -> Self {
        let width = HAIRLINE * self.pen;
        // White covers the picture's own ink first, so that only the reading shows.
        let cover = 2.0 * maze.stroke_width().max(width);
        for track in maze.tracks() {
            self.shapes.push(stroked(track.points(), cover, WHITE));
        }
        for track in maze.tracks() {
            self.shapes.push(stroked(track.points(), width, SKY));
        }
        for junction in maze.junctions() {
            for turn in junction.turns() {
                if turn.is_legal() {
                    let curve = turn_curve(maze, turn, junction.position());
                    self.shapes.push(stroked(&curve, width, VERMILION));
                }
            }
        }
        for junction in maze.junctions() {
            if junction.is_doubtful() {
                self = self.ring(junction.position());
            }
        }
        self
    }

    #[cfg(feature = "page")]
    pub(crate) fn pen_width(&self) -> f64 {
        self.pen
    }

    #[cfg(feature = "page")]
    pub(crate) fn last_route(&self) -> &[Point] {
        &self.route
    }

    /// Narrows the pen to leave the walls of a corridor in view, and enlarges the picture if the
    /// line would then be too fine to see.
    fn fit_pen(&mut self, corridor: f64) {
        /// With its white edge, the line then fills half of the corridor.
        const SHARE_OF_CORRIDOR: f64 = 0.35;
        /// In pixels of the output: a finer line shows no arrows.
        const FINEST_PEN: f64 = 2.5;
        /// The output is not enlarged past what viewers open readily.
        const MOST_PIXELS: f64 = 40e6;
        if SHARE_OF_CORRIDOR * corridor < self.pen {
            self.pen = SHARE_OF_CORRIDOR * corridor.max(1.0);
            let pixels = f64::from(self.picture.width()) * f64::from(self.picture.height());
            let wanted = (FINEST_PEN / self.pen).ceil();
            let allowed = (MOST_PIXELS / pixels).sqrt();
            self.zoom = (wanted.min(allowed) as u32).max(1);
        }
    }

    /// A green disc at the start and a red square at each finish, all with white edges.
    fn mark_ends(&mut self, start: Point, finishes: &[Point]) {
        /// In pens: the radius of a mark, which stands out from the route.
        const MARK: f64 = 1.9;
        /// In pens: and of its white edge.
        const EDGE: f64 = 2.4;
        /// A square needs this many times the radius of a disc to look as large.
        const SQUARE: f64 = 1.25;
        for (pens, disc, square) in [(EDGE, WHITE, WHITE), (MARK, GREEN, RED)] {
            let radius = pens * self.pen;
            self.shapes.push(filled(&shape::polygon(start, radius, ROUND), disc));
            for &finish in finishes {
                self.shapes.push(filled(&shape::polygon(finish, SQUARE * radius, 4), square));
            }
        }
    }

    /// A line with a white edge, which shows on any ground.
    fn cased(&mut self, points: &[Point], width: f64, colour: Colour) {
        self.shapes.push(stroked(points, CASING * width, WHITE));
        self.shapes.push(stroked(points, width, colour));
    }

    /// A [cased](Self::cased) line with arrowheads along it, at least one.
    fn arrowed(&mut self, line: &Line, colour: Colour) {
        /// In pens: arrows are far enough apart to leave most of the line plain.
        const SPACING: f64 = 22.0;
        /// In pens, along the line and across it: the outline of an arrowhead.
        const HEAD: [(f64, f64); 5] =
            [(2.2, 0.0), (-1.5, 1.6), (-0.7, 0.0), (-1.5, -1.6), (2.2, 0.0)];
        let pen = self.pen;
        self.cased(line.points(), pen, colour);
        let arrows = (line.length() / (SPACING * pen)).round().max(1.0);
        for arrow in 0..arrows as usize {
            // Each arrow stands in the middle of its share of the line, clear of the ends.
            let offset = line.length() * (arrow as f64 + 0.5) / arrows;
            let at = line.at(offset);
            let forward = line.direction(offset, CASING * pen) * pen;
            let head =
                HEAD.map(|(along, across)| at + forward * along + forward.perpendicular() * across);
            self.shapes.push(stroked(&head, HAIRLINE * pen, WHITE));
            self.shapes.push(filled(&head, darker(colour)));
        }
    }
}

/// A quadratic Bézier curve from one track of a turn to the other, drawn towards their `junction`.
fn turn_curve(maze: &Maze, turn: &Turn, junction: Point) -> Vec<Point> {
    /// A turn looks smooth in this many straight pieces.
    const PIECES: u32 = 12;
    let [from, to] = turn.ends().map(|end| maze.signpost(end));
    let mut curve = Vec::new();
    for step in 0..=PIECES {
        let share = f64::from(step) / f64::from(PIECES);
        let inbound = from.towards(junction, share);
        let outbound = junction.towards(to, share);
        curve.push(inbound.towards(outbound, share));
    }
    curve
}

/// An arrowhead stands out from its line by having two thirds of its brightness.
fn darker(Colour(red, green, blue): Colour) -> Colour {
    Colour(red / 3 * 2, green / 3 * 2, blue / 3 * 2)
}
