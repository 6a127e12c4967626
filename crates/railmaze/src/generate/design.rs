//! A finished maze, proved on the very tracks that are drawn.

use picture_kit::Point;

use super::beadwork::Beadwork;
use super::curve::Curve;
use super::findings::WrongTurns;
use super::packing::{FINISH, START};
use super::print::Printout;
use crate::draw::Drawing;
use crate::error::Error;
use crate::maze::Maze;
use crate::picture::Picture;
use crate::route::Route;
use crate::trip::Trip;

/// The route is at least this many times as long as the one that ignores the rule.
const LEAST_STRETCH: f64 = 3.0;

/// A new maze with its solution. All positions and lengths are in pixels of its picture.
///
/// Every route runs over all the tracks of [`route`](Self::route), which turns round on a reversing
/// loop and is at least three times as long as the [`shortcut`](Self::shortcut).
#[derive(Clone, Debug)]
pub struct Design {
    printout: Printout,
    picture: Picture,
    maze: Maze,
    ends: [Point; 2],
    route: Route,
    shortcut: Route,
    wrong_turns: WrongTurns,
}

impl Design {
    /// Draws beadwork that fills a square of this side. `None` if the maze falls short.
    pub(super) fn new(beadwork: &Beadwork, side: f64, wrong_turns: WrongTurns) -> Option<Self> {
        let printout = Printout::new(&Curve::tracks(beadwork), &Curve::letters(beadwork), side);
        let ends = [START, FINISH].map(|ring| Printout::place(beadwork.rings[ring].wheel.centre));
        let trip = Trip::new().start(ends[0]).finish(ends[1]);

        let mut maze = Maze::new();
        for track in printout.tracks() {
            maze.add_track(track.flattened()).ok()?;
        }
        for &[one, other] in &beadwork.turns {
            maze.join(one, other).ok()?;
        }

        // Relaxing has changed the lengths, so the promises are checked on the curves as drawn.
        let route = maze.solve(trip).ok()?.route()?.clone();
        let shortcut = lawless(&maze).solve(trip).ok()?.route()?.clone();
        let is_unique = maze.uniqueness(trip).ok()??.is_unique();
        if !is_unique || route.length() < LEAST_STRETCH * shortcut.length() {
            return None;
        }
        let picture = printout.to_picture()?;
        Some(Self { printout, picture, maze, ends, route, shortcut, wrong_turns })
    }

    /// The maze as a graph of tracks and turns.
    pub fn maze(&self) -> &Maze {
        &self.maze
    }

    /// The centre of the ring around S.
    pub fn start(&self) -> Point {
        self.ends[0]
    }

    /// The centre of the ring around F.
    pub fn finish(&self) -> Point {
        self.ends[1]
    }

    /// The solution, from ring to ring.
    pub fn route(&self) -> &Route {
        &self.route
    }

    /// The shortest way for someone on foot, who may turn as sharply as they like.
    pub fn shortcut(&self) -> &Route {
        &self.shortcut
    }

    /// The number of switches at which a train can leave the route.
    pub fn wrong_turns(&self) -> usize {
        self.wrong_turns.all
    }

    /// How many of the wrong turns lead back to S, and to F only by starting again. It is more than
    /// half.
    pub fn wrong_turns_to_start(&self) -> usize {
        self.wrong_turns.home
    }

    /// The maze unsolved, in black on white. A [`Drawing`] can put the route on it.
    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    /// The maze unsolved, as a PNG file.
    ///
    /// # Errors
    ///
    /// As for [`Drawing::to_png`].
    pub fn to_png(&self) -> Result<Vec<u8>, Error> {
        Drawing::new(&self.picture).to_png()
    }

    /// The maze unsolved, as an SVG file of curves that print sharply at any size.
    pub fn to_svg(&self) -> String {
        self.printout.canvas(0.0).to_svg()
    }

    /// The maze unsolved, as a PDF of one page with the rule under it.
    ///
    /// # Errors
    ///
    /// As for [`Drawing::to_pdf`].
    #[cfg(feature = "print")]
    pub fn to_pdf(&self, paper: draw_kit::Paper) -> Result<Vec<u8>, Error> {
        draw_kit::pdf_document(&[self.printout.handout()], paper).map_err(Error::encoding)
    }
}

/// The maze with every turn allowed.
fn lawless(maze: &Maze) -> Maze {
    let mut lawless = maze.clone();
    for junction in maze.junctions() {
        let ends = junction.ends();
        for (index, &end) in ends.iter().enumerate() {
            for &other in &ends[..index] {
                lawless.set_turn([end, other], true);
            }
        }
    }
    lawless
}
