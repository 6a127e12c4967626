//! Comparing the junctions that were read with the true ones.
//!
//! Thinning puts junctions in other places than the geometry does, so the two are compared by their
//! effect. A post is set on each read track, at a place where only one true track runs. The
//! junctions between some posts are right if a train that passes one can meet the same posts next
//! in both mazes.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;
use railmaze::{Junction, Maze, Point, Track, TrackEnd};

/// What became of one junction, or of several with no room for a post between them.
pub(crate) struct Finding {
    pub(crate) position: Point,
    pub(crate) is_wrong: bool,
    pub(crate) is_doubted: bool,
}

/// A post by its number, and whether it is passed against the direction of its read track.
type Passage = (usize, bool);

/// The posts along each track of a maze, by the index of the point at which they stand.
type Posts = Vec<BTreeMap<usize, Passage>>;

/// Where a post stands, on a read track and on the true one.
struct Site {
    /// The index of its point on the read track.
    index: usize,
    true_track: usize,
    true_index: usize,
    /// Whether the two tracks run opposite ways.
    is_reversed: bool,
}

/// The step from one point of a true track to the next.
struct TrueStep {
    track: usize,
    index: usize,
    direction: Point,
}

pub(crate) fn audit(truth: &Maze, read: &Maze, stroke: f64) -> Vec<Finding> {
    // A post has the number of its read track.
    let mut true_posts: Posts = vec![BTreeMap::new(); truth.tracks().len()];
    let mut read_posts: Posts = vec![BTreeMap::new(); read.tracks().len()];
    for (post, track) in read.tracks().iter().enumerate() {
        if let Some(site) = site(track, truth, stroke) {
            read_posts[post].insert(site.index, (post, false));
            true_posts[site.true_track].insert(site.true_index, (post, site.is_reversed));
        }
    }
    let expected = successors(truth, &true_posts);
    let found = successors(read, &read_posts);

    // The junctions at the two ends of a track with no post can only be judged together.
    let mut groups = UnionFind::new(read.junctions().len());
    let mut first_met = BTreeMap::new();
    for (index, junction) in read.junctions().iter().enumerate() {
        for end in junction.ends() {
            if read_posts[end.track().index()].is_empty() {
                groups.union(index, *first_met.entry(end.track()).or_insert(index));
            }
        }
    }

    let mut findings = BTreeMap::new();
    for (index, junction) in read.junctions().iter().enumerate() {
        let blank = Finding { position: junction.position(), is_wrong: false, is_doubted: false };
        let finding = findings.entry(groups.find(index)).or_insert(blank);
        finding.is_doubted |= junction.is_doubtful();
        for end in junction.ends() {
            let arriving = (end.track().index(), !end.is_last());
            finding.is_wrong |= expected.get(&arriving) != found.get(&arriving);
        }
    }
    findings.into_values().collect()
}

/// The point nearest the middle of a read track at which just one true track runs.
fn site(track: &Track, truth: &Maze, stroke: f64) -> Option<Site> {
    /// In stroke widths: lines further apart than this have paper between them.
    const APART: f64 = 1.2;
    /// The points of one pass of a true track lie within this many stroke widths of each other.
    const ONE_PASS: f64 = 3.0;
    let points = track.points();
    let mut inner: Vec<usize> = (2..points.len().saturating_sub(2)).collect();
    inner.sort_by_key(|index| index.abs_diff(points.len() / 2));
    for index in inner {
        let here = points[index];
        let near = steps_near(truth, here, APART * stroke);
        let (Some(first), Some(last)) = (near.first(), near.last()) else { continue };
        let is_unbroken = first.track == last.track && last.index - first.index + 1 == near.len();
        let length: f64 = near.iter().map(|step| step.direction.length()).sum();
        if is_unbroken && length < ONE_PASS * stroke {
            let middle = &near[near.len() / 2];
            return Some(Site {
                index,
                true_track: middle.track,
                true_index: middle.index,
                is_reversed: middle.direction.dot(points[index + 1] - here) < 0.0,
            });
        }
    }
    None
}

/// The steps of the true tracks that begin within `reach` of a point, in order.
fn steps_near(truth: &Maze, point: Point, reach: f64) -> Vec<TrueStep> {
    let mut near = Vec::new();
    for track in truth.tracks() {
        for (index, &[from, to]) in track.points().array_windows().enumerate() {
            if from.distance(point) < reach {
                near.push(TrueStep { track: track.id().index(), index, direction: to - from });
            }
        }
    }
    near
}

/// For each way of passing each post, the posts that a train can meet next.
fn successors(maze: &Maze, posts: &Posts) -> BTreeMap<Passage, BTreeSet<Passage>> {
    let mut next = BTreeMap::new();
    for track in maze.tracks() {
        for entry in [track.id().first(), track.id().last()] {
            let met = posts_met(posts, entry);
            for &[passage, following] in met.array_windows() {
                next.insert(passage, BTreeSet::from([following]));
            }
            if let Some(&last) = met.last() {
                next.insert(last, posts_beyond(maze, posts, entry));
            }
        }
    }
    next
}

/// The posts on a track, as a train passes them from one of its ends.
fn posts_met(posts: &Posts, entry: TrackEnd) -> Vec<Passage> {
    let mut met = Vec::new();
    for &(post, is_reversed) in posts[entry.track().index()].values() {
        met.push((post, is_reversed != entry.is_last()));
    }
    if entry.is_last() {
        met.reverse();
    }
    met
}

/// The first posts that a train can come to after it has run a track from `entry`.
fn posts_beyond(maze: &Maze, posts: &Posts, entry: TrackEnd) -> BTreeSet<Passage> {
    let mut ahead = BTreeSet::new();
    let mut seen = BTreeSet::new();
    let mut open = vec![entry];
    while let Some(entry) = open.pop() {
        for onward in legal_turns(maze, entry.opposite()) {
            if let Some(&post) = posts_met(posts, onward).first() {
                ahead.insert(post);
            } else if seen.insert(onward) {
                open.push(onward);
            }
        }
    }
    ahead
}

/// The ends that a train can enter on leaving a track by `exit`.
fn legal_turns(maze: &Maze, exit: TrackEnd) -> Vec<TrackEnd> {
    let mut entries = Vec::new();
    for turn in maze.junctions().iter().flat_map(Junction::turns) {
        match turn.ends() {
            [from, to] | [to, from] if from == exit && turn.is_legal() => entries.push(to),
            _ => {}
        }
    }
    entries
}
