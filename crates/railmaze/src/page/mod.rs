//! A maze as a web page, on which its ends and turns are set by clicking.

mod stops;
mod turns;

use draw_kit::WebPage;
use picture_kit::Point;
use serde_json::{Value, json};

use crate::draw::Drawing;
use crate::error::Error;
use crate::maze::Maze;
use crate::picture::Picture;
use crate::trip::Trip;

/// A web page in one file. It shows a maze with its route and a train, and the `railmaze` command
/// for whatever its reader has clicked.
///
/// ```no_run
/// use railmaze::{Maze, Page, Picture, Trip};
///
/// let picture = Picture::open("maze.png")?;
/// let maze = Maze::from_picture(&picture)?;
/// let page = Page::railway(&picture, &maze, Trip::new());
/// let page = page.command(["railmaze", "solve", "maze.png"]);
/// std::fs::write("maze.html", page.to_html()?)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Page<'a> {
    drawing: Drawing<'a>,
    /// `None` if the page cannot find a route by itself.
    maze: Option<&'a Maze>,
    trip: Trip,
    amended: Vec<[Point; 2]>,
    title: String,
    command: String,
}

impl<'a> Page<'a> {
    /// A page on which the route follows each click. Ends that the trip leaves out and the picture
    /// does not show are asked for.
    pub fn railway(picture: &'a Picture, maze: &'a Maze, trip: Trip) -> Self {
        Self { maze: Some(maze), ..Self::fixed(Drawing::new(picture), trip) }
    }

    /// A page that shows a finished drawing, such as a route between walls. Moving the trip's ends
    /// only changes the command.
    pub fn fixed(drawing: Drawing<'a>, trip: Trip) -> Self {
        Self {
            drawing,
            maze: None,
            trip,
            amended: Vec::new(),
            title: "Maze".to_owned(),
            command: "railmaze solve".to_owned(),
        }
    }

    /// Sets the title, which heads the page.
    pub fn title(self, title: &str) -> Self {
        Self { title: title.to_owned(), ..self }
    }

    /// The words of the command that come before the ends and turns. They are quoted for a POSIX
    /// shell.
    pub fn command(self, words: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let words: Vec<_> = words.into_iter().map(|word| quoted(word.as_ref())).collect();
        Self { command: words.join(" "), ..self }
    }

    /// Names a turn that was [allowed](Maze::allow) or [forbidden](Maze::forbid), so that the
    /// command says so too.
    pub fn amended(mut self, one: Point, other: Point) -> Self {
        self.amended.push([one, other]);
        self
    }

    /// The file.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchTurn`] if an amended turn is not in the maze, and [`Error::Encode`] if the
    /// picture cannot be put in.
    pub fn to_html(&self) -> Result<String, Error> {
        let data = self.data()?.to_string();
        let body = include_str!("page.html").replace("<!-- picture -->", &self.drawing.to_svg()?);
        let script =
            concat!(include_str!("search.js"), include_str!("draw.js"), include_str!("page.js"));
        let page = WebPage::new(&self.title, &body).style(include_str!("page.css"));
        Ok(page.script(script, &data).to_html())
    }

    /// All that the script is told: a railway to search, or else a route to show.
    fn data(&self) -> Result<Value, Error> {
        let mut data = json!({ "command": self.command, "pen": self.drawing.pen_width() });
        let [start, finish] = match self.maze {
            Some(maze) => {
                data["railway"] = json!({
                    "tracks": tracks(maze),
                    "junctions": turns::junctions(maze, &self.amended)?,
                    "stops": stops::all(maze),
                });
                stops::of_trip(maze, self.trip)
            }
            None => {
                data["route"] = coordinates(self.drawing.last_route());
                self.trip.given().map(stops::unjudged)
            }
        };
        data["start"] = start;
        data["finish"] = finish;
        data["heading"] = json!(self.trip.given_heading());
        Ok(data)
    }
}

fn tracks(maze: &Maze) -> Value {
    let mut tracks = Vec::new();
    for track in maze.tracks() {
        tracks.push(json!({ "length": track.length(), "points": coordinates(track.points()) }));
    }
    tracks.into()
}

fn coordinates(points: &[Point]) -> Value {
    points.iter().copied().map(coordinate_pair).collect()
}

fn coordinate_pair(point: Point) -> Value {
    /// Finer than a picture can tell, and it keeps the page small.
    const DECIMALS: i32 = 2;
    let Point { x, y } = rounded(point, DECIMALS);
    json!([x, y])
}

fn rounded(point: Point, decimals: i32) -> Point {
    let scale = 10_f64.powi(decimals);
    // Adding zero turns "-0" into "0".
    let round = |value: f64| (value * scale).round() / scale + 0.0;
    Point::new(round(point.x), round(point.y))
}

/// A word as a shell must be given it.
fn quoted(word: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_./,:+".contains(letter);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        // Nothing is special within single quotes, but a quote itself must step outside them.
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
