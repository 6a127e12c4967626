//! Comparing the junctions that were read with the true ones.
//!
//! Thinning puts junctions in other places than the geometry does, so the two are compared by their
//! effect. A post is set on each read track, at a place where only one true track runs. The
//! junctions between some posts are right if a train that passes one can meet the same posts next
//! in both mazes.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;
use railmaze::{Maze, Point, Track, TrackEnd};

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

pub(crate) fn audit(truth: &Maze, read: &Maze, stroke: f64) -> Vec<Finding> {
    let mut true_posts: Posts = vec![BTreeMap::new(); truth.tracks().len()];
    let mut read_posts: Posts = vec![BTreeMap::new(); read.tracks().len()];
    for (post, track) in read.tracks().iter().enumerate() {
        if let Some((index, true_track, true_index, is_reversed)) = site(track, truth, stroke) {
            read_posts[post].insert(index, (post, false));
            true_posts[true_track].insert(true_index, (post, is_reversed));
        }
    }
    let (expected, found) = (successors(truth, &true_posts), successors(read, &read_posts));

    let mut groups = UnionFind::new(read.junctions().len());
    let mut first_met = BTreeMap::new();
    for (index, junction) in read.junctions().iter().enumerate() {
        for end in junction.ends().iter().filter(|end| read_posts[end.track().index()].is_empty()) {
            groups.union(index, *first_met.entry(end.track()).or_insert(index));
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

/// The point nearest the middle of a read track at which just one true track runs, the same point
/// on that track, and whether the two run opposite ways.
fn site(track: &Track, truth: &Maze, stroke: f64) -> Option<(usize, usize, usize, bool)> {
    /// In stroke widths: lines further apart than this have paper between them.
    const APART: f64 = 1.2;
    /// The points of one pass of a true track lie within this many stroke widths of each other.
    const ONE_PASS: f64 = 3.0;
    let points = track.points();
    let mut inner: Vec<usize> = (2..points.len().saturating_sub(2)).collect();
    inner.sort_by_key(|index| index.abs_diff(points.len() / 2));
    for index in inner {
        let here = points[index];
        let mut near = Vec::new();
        for (number, true_track) in truth.tracks().iter().enumerate() {
            for (step, pair) in true_track.points().windows(2).enumerate() {
                if pair[0].distance(here) < APART * stroke {
                    near.push((number, step, pair[1] - pair[0]));
                }
            }
        }
        let (Some(first), Some(last)) = (near.first(), near.last()) else { continue };
        let length: f64 = near.iter().map(|(.., step)| step.length()).sum();
        if first.0 == last.0 && last.1 - first.1 + 1 == near.len() && length < ONE_PASS * stroke {
            let (number, step, direction) = near[near.len() / 2];
            return Some((index, number, step, direction.dot(points[index + 1] - here) < 0.0));
        }
    }
    None
}

/// For each way of passing each post, the posts that a train can meet next.
fn successors(maze: &Maze, posts: &Posts) -> BTreeMap<Passage, BTreeSet<Passage>> {
    let met_from = |entry: TrackEnd| {
        let forwards = posts[entry.track().index()].values().copied();
        let mut met: Vec<Passage> =
            forwards.map(|(post, is_reversed)| (post, is_reversed != entry.is_last())).collect();
        if entry.is_last() {
            met.reverse();
        }
        met
    };
    let mut next = BTreeMap::new();
    for entry in maze.tracks().iter().flat_map(|track| [track.id().first(), track.id().last()]) {
        let met = met_from(entry);
        for pair in met.windows(2) {
            next.insert(pair[0], BTreeSet::from([pair[1]]));
        }
        let Some(&last) = met.last() else { continue };
        let (mut open, mut seen, mut ahead) = (vec![entry], BTreeSet::new(), BTreeSet::new());
        while let Some(entry) = open.pop() {
            for onward in legal_turns(maze, entry.opposite()) {
                match met_from(onward).first() {
                    Some(&post) => _ = ahead.insert(post),
                    None if seen.insert(onward) => open.push(onward),
                    None => {}
                }
            }
        }
        next.insert(last, ahead);
    }
    next
}

fn legal_turns(maze: &Maze, exit: TrackEnd) -> impl Iterator<Item = TrackEnd> {
    let turns = maze.junctions().iter().flat_map(|junction| junction.turns());
    turns.filter(|turn| turn.is_legal()).filter_map(move |turn| match turn.ends() {
        [from, to] | [to, from] if from == exit => Some(to),
        _ => None,
    })
}
