//! A railway maze as a graph: tracks, and the turns by which a train passes between their ends.

use picture_kit::Point;

use crate::drawings::Spans;
use crate::error::Error;
use crate::labels::Candidates;
use crate::line::{Line, extent};

/// Names a track of one [`Maze`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TrackId(pub(crate) usize);

impl TrackId {
    /// The track's place in [`Maze::tracks`].
    pub fn index(self) -> usize {
        self.0
    }

    /// The end at the track's first point.
    pub fn first(self) -> TrackEnd {
        TrackEnd(2 * self.0)
    }

    /// The end at the track's last point.
    pub fn last(self) -> TrackEnd {
        TrackEnd(2 * self.0 + 1)
    }

    /// The first end and the last.
    pub(crate) fn ends(self) -> [TrackEnd; 2] {
        [self.first(), self.last()]
    }
}

/// One of the two ends of a track. It also stands for a direction: that of a train entering there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TrackEnd(
    /// Twice the track's index, and one more at its last point, so that the ends index a list.
    pub(crate) usize,
);

impl TrackEnd {
    /// The track that this is an end of.
    pub fn track(self) -> TrackId {
        TrackId(self.0 / 2)
    }

    /// Whether this is the end at the track's last point.
    pub fn is_last(self) -> bool {
        self.0 % 2 == 1
    }

    /// The other end of the same track.
    pub fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A stretch of line between junctions or dead ends.
#[derive(Clone, Debug)]
pub struct Track {
    id: TrackId,
    pub(crate) line: Line,
}

impl Track {
    /// The track's name.
    pub fn id(&self) -> TrackId {
        self.id
    }

    /// The points along its middle.
    pub fn points(&self) -> &[Point] {
        self.line.points()
    }

    /// Its length in pixels.
    pub fn length(&self) -> f64 {
        self.line.length()
    }
}

/// A way between two track ends that meet, and whether a train can take it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn {
    ends: [TrackEnd; 2],
    /// From -1, surely illegal, to 1, surely legal.
    verdict: f64,
}

impl Turn {
    pub(crate) fn new(ends: [TrackEnd; 2], verdict: f64) -> Self {
        Self { ends, verdict }
    }

    /// The two ends. A legal turn can be taken either way.
    pub fn ends(&self) -> [TrackEnd; 2] {
        self.ends
    }

    /// Whether a train can take it.
    pub fn is_legal(&self) -> bool {
        self.verdict > 0.0
    }

    /// How clearly the picture shows that, from 0 for a toss-up to 1. It is a margin, not a
    /// probability.
    pub fn confidence(&self) -> f64 {
        self.verdict.abs()
    }

    /// Whether the confidence is under one half.
    pub fn is_doubtful(&self) -> bool {
        /// Halfway from a toss-up to certainty.
        const CONFIDENT: f64 = 0.5;
        self.confidence() < CONFIDENT
    }

    /// Whether it is the turn between these ends, in either order.
    fn is_between(&self, [one, other]: [TrackEnd; 2]) -> bool {
        self.ends == [one, other] || self.ends == [other, one]
    }

    /// The end that it leads to from `exit`, if that is one of its ends.
    fn leads_from(&self, exit: TrackEnd) -> Option<TrackEnd> {
        match self.ends {
            [from, to] | [to, from] if from == exit => Some(to),
            _ => None,
        }
    }
}

/// A place where track ends meet.
#[derive(Clone, Debug)]
pub struct Junction {
    position: Point,
    ends: Vec<TrackEnd>,
    turns: Vec<Turn>,
}

impl Junction {
    /// Where it is.
    pub fn position(&self) -> Point {
        self.position
    }

    /// The track ends that meet here.
    pub fn ends(&self) -> &[TrackEnd] {
        &self.ends
    }

    /// The turns that have been judged, legal or not. One that is not listed is illegal.
    pub fn turns(&self) -> &[Turn] {
        &self.turns
    }

    /// The least confidence among its turns.
    pub fn confidence(&self) -> f64 {
        self.turns.iter().map(Turn::confidence).fold(1.0, f64::min)
    }

    /// Whether any of its turns is doubtful.
    pub fn is_doubtful(&self) -> bool {
        self.turns.iter().any(Turn::is_doubtful)
    }

    /// Adds a turn, in place of any earlier judgement of it.
    fn set(&mut self, turn: Turn) {
        self.turns.retain(|old| !old.is_between(turn.ends));
        self.turns.push(turn);
    }
}

/// A disc, a block or a bold letter, and the tracks that end on it.
#[derive(Clone, Debug)]
pub(crate) struct Artwork {
    pub(crate) centre: Point,
    /// The longer side of the rectangle around it.
    pub(crate) size: f64,
    pub(crate) ends: Vec<TrackEnd>,
}

/// A railway maze: tracks, and the turns between them.
///
/// One is [read from a picture](Self::open), or built track by track:
///
/// ```
/// use railmaze::{Maze, Trip};
///
/// // The branch to the finish faces away from the start, so the train must turn round first.
/// let mut maze = Maze::new();
/// let approach = maze.add_track([(0.0, 0.0), (100.0, 0.0)])?;
/// let branch = maze.add_track([(100.0, 0.0), (60.0, 0.0), (20.0, 30.0)])?;
/// let stem = maze.add_track([(100.0, 0.0), (200.0, 0.0)])?;
/// let balloon = maze.add_track([(200.0, 0.0), (240.0, 30.0), (240.0, -30.0), (200.0, 0.0)])?;
/// maze.join(approach.last(), stem.first())?;
/// maze.join(branch.first(), stem.first())?;
/// maze.join(stem.last(), balloon.first())?;
/// maze.join(stem.last(), balloon.last())?;
///
/// let solution = maze.solve(Trip::new().start((0.0, 0.0)).finish((20.0, 30.0)))?;
/// assert_eq!(solution.tracks(), [approach, stem, balloon, stem, branch]);
/// assert_eq!(solution.route().map(|route| route.length()), Some(550.0));
/// # Ok::<(), railmaze::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Maze {
    tracks: Vec<Track>,
    junctions: Vec<Junction>,
    /// For each track end, the index of its junction. A dead end has none.
    meetings: Vec<Option<usize>>,
    /// The width of a stroke in pixels.
    pub(crate) stroke: f64,
    /// The width and height of the picture, if there was one.
    pub(crate) size: Option<(u32, u32)>,
    /// What might label the ends, by convention.
    pub(crate) labels: Vec<Candidates>,
    pub(crate) artwork: Vec<Artwork>,
    pub(crate) spans: Spans,
}

impl Default for Maze {
    fn default() -> Self {
        Self::new()
    }
}

impl Maze {
    /// A maze with no tracks.
    pub fn new() -> Self {
        Self {
            tracks: Vec::new(),
            junctions: Vec::new(),
            meetings: Vec::new(),
            stroke: 1.0,
            size: None,
            labels: Vec::new(),
            artwork: Vec::new(),
            spans: Spans::default(),
        }
    }

    /// Adds a track through the points. Both its ends are dead until they are joined.
    ///
    /// # Errors
    ///
    /// [`Error::BadTrack`], unless there are at least two points and the length is finite.
    pub fn add_track(
        &mut self,
        points: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Result<TrackId, Error> {
        let points: Vec<Point> = points.into_iter().map(Into::into).collect();
        if points.len() < 2 {
            return Err(Error::BadTrack);
        }
        let line = Line::new(points);
        if !line.length().is_finite() {
            return Err(Error::BadTrack);
        }
        Ok(self.add_line(line))
    }

    /// Lets trains pass between two track ends, which become part of one junction.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownTrack`], if either end belongs to no track of this maze.
    pub fn join(&mut self, one: TrackEnd, other: TrackEnd) -> Result<(), Error> {
        if one.0.max(other.0) >= self.meetings.len() {
            return Err(Error::UnknownTrack);
        }
        let here = self.ensure_junction(one);
        let there = self.ensure_junction(other);
        if here != there {
            self.merge_junctions(here.min(there), here.max(there));
        }
        self.set_turn([one, other], true);
        Ok(())
    }

    /// Every track.
    pub fn tracks(&self) -> &[Track] {
        &self.tracks
    }

    /// Every junction. Dead ends are not among them.
    pub fn junctions(&self) -> &[Junction] {
        &self.junctions
    }

    /// The width of a stroke in the picture, in pixels; 1 for a maze that was built.
    pub fn stroke_width(&self) -> f64 {
        self.stroke
    }

    pub(crate) fn add_line(&mut self, line: Line) -> TrackId {
        let id = TrackId(self.tracks.len());
        self.tracks.push(Track { id, line });
        self.meetings.extend([None, None]);
        id
    }

    pub(crate) fn add_junction(&mut self, position: Point, ends: Vec<TrackEnd>, turns: Vec<Turn>) {
        for end in &ends {
            self.meetings[end.0] = Some(self.junctions.len());
        }
        self.junctions.push(Junction { position, ends, turns });
    }

    /// The index of the junction at a track end. A dead end is first given a junction to itself.
    fn ensure_junction(&mut self, end: TrackEnd) -> usize {
        if let Some(index) = self.meeting(end) {
            return index;
        }
        self.add_junction(self.along(end, 0.0), vec![end], Vec::new());
        self.junctions.len() - 1
    }

    /// Adds a turn to the junction at one of its ends, or else to a new one at `position`. At least
    /// one of the ends must be dead.
    pub(crate) fn add_turn(&mut self, position: Point, turn: Turn) {
        let [one, other] = turn.ends;
        let Some(index) = self.meeting(one).or(self.meeting(other)) else {
            self.add_junction(position, vec![one, other], vec![turn]);
            return;
        };
        for end in turn.ends {
            if self.meetings[end.0].replace(index).is_none() {
                self.junctions[index].ends.push(end);
            }
        }
        self.junctions[index].set(turn);
    }

    /// Settles a turn between two ends of one junction beyond doubt.
    pub(crate) fn set_turn(&mut self, ends: [TrackEnd; 2], legal: bool) {
        if let Some(index) = self.meetings[ends[0].0] {
            self.junctions[index].set(Turn::new(ends, if legal { 1.0 } else { -1.0 }));
        }
    }

    /// Moves the ends and turns of the junction at `later` to the one at `kept`, a lower index.
    fn merge_junctions(&mut self, kept: usize, later: usize) {
        let Junction { ends, turns, .. } = self.junctions.swap_remove(later);
        for end in &ends {
            self.meetings[end.0] = Some(kept);
        }
        self.junctions[kept].ends.extend(ends);
        self.junctions[kept].turns.extend(turns);

        // The last junction has filled the gap, and so has another index.
        if let Some(moved) = self.junctions.get(later) {
            for end in &moved.ends {
                self.meetings[end.0] = Some(later);
            }
        }
    }

    /// The place in [`junctions`](Self::junctions) of the one at a track end.
    pub(crate) fn meeting(&self, end: TrackEnd) -> Option<usize> {
        self.meetings[end.0]
    }

    /// All the ends of the junction at a track end, itself among them. A dead end has none.
    pub(crate) fn ends_meeting(&self, end: TrackEnd) -> &[TrackEnd] {
        match self.meeting(end) {
            Some(index) => self.junctions[index].ends(),
            None => &[],
        }
    }

    /// The turns, legal or not, before a train that entered its track at `entry`, each with the end
    /// by which it would enter the next.
    pub(crate) fn onward(&self, entry: TrackEnd) -> impl Iterator<Item = (TrackEnd, &Turn)> {
        let exit = entry.opposite();
        let turns = match self.meeting(exit) {
            Some(index) => self.junctions[index].turns(),
            None => &[],
        };
        turns.iter().filter_map(move |turn| Some((turn.leads_from(exit)?, turn)))
    }

    /// Whether a train that entered its track at `entry` has no legal turn at the other end.
    pub(crate) fn is_stuck(&self, entry: TrackEnd) -> bool {
        self.onward(entry).all(|(_, turn)| !turn.is_legal())
    }

    pub(crate) fn line(&self, track: TrackId) -> &Line {
        &self.tracks[track.0].line
    }

    /// The length of the track that has this end.
    pub(crate) fn length(&self, entry: TrackEnd) -> f64 {
        self.line(entry.track()).length()
    }

    /// Turns a distance from `entry` into one from the track's first point, or the reverse.
    pub(crate) fn offset(&self, entry: TrackEnd, distance: f64) -> f64 {
        if entry.is_last() { self.length(entry) - distance } else { distance }
    }

    /// The point `distance` along a track from one of its ends.
    pub(crate) fn along(&self, entry: TrackEnd, distance: f64) -> Point {
        self.line(entry.track()).at(self.offset(entry, distance))
    }

    /// The diagonal of the whole drawing.
    pub(crate) fn extent(&self) -> f64 {
        extent(self.tracks.iter().flat_map(|track| track.line.corners()))
    }
}
