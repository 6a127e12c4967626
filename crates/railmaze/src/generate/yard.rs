//! All the track that could be laid: the rims of the wheels, cut into arcs where they touch.
//!
//! Where two wheels touch, a train may stay on its rim or cross to the other, and either way runs
//! on smoothly. So any choice of arcs is a railway whose curves flow and whose tracks never cross.

use std::ops::Range;

use picture_kit::Point;

use super::packing::{FINISH, START, Wheel};
use crate::line::Line;

/// Rims this near one another are bent to touch.
const TOUCHING: f64 = 0.22;
/// Two contacts nearer than this would leave no room for an arc between them.
const CONTACT_SPACING: f64 = 0.3;

/// An arc with a direction of travel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Run(u16);

impl Run {
    pub(super) fn clockwise(arc: usize) -> Self {
        Self(2 * arc as u16)
    }

    /// Both directions of an arc.
    pub(super) fn both(arc: usize) -> [Self; 2] {
        [Self::clockwise(arc), Self::clockwise(arc).reversed()]
    }

    pub(super) fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub(super) fn arc(self) -> usize {
        self.index() / 2
    }

    /// A number below twice that of the arcs.
    pub(super) fn index(self) -> usize {
        self.0.into()
    }
}

/// The part of a rim from one contact clockwise to the next.
#[derive(Clone, Debug)]
pub(super) struct Arc {
    wheel: usize,
    length: f64,
    line: Line,
}

/// The wheels and their arcs.
#[derive(Clone, Debug)]
pub(super) struct Yard {
    pub(super) wheels: Vec<Wheel>,
    pub(super) arcs: Vec<Arc>,
    /// The arcs of each wheel.
    rims: Vec<Range<usize>>,
    /// For each run, the next on the same wheel and the next on the wheel that it touches.
    onward: Vec<[Run; 2]>,
}

/// A place on a rim where it touches another.
#[derive(Clone, Copy)]
struct Contact {
    other: usize,
    at: Point,
}

impl Yard {
    /// Cuts up the rims, without the wheels that touch too few others to have arcs. `None` if a
    /// ring is one of them.
    pub(super) fn new(mut wheels: Vec<Wheel>) -> Option<Self> {
        let contacts = loop {
            let contacts = contacts(&wheels);
            match contacts.iter().position(|rim| rim.len() < 2) {
                None => break contacts,
                Some(START | FINISH) => return None,
                Some(loose) => wheels.remove(loose),
            };
        };
        let mut rims = Vec::new();
        let mut arcs = Vec::new();
        for (wheel, rim) in contacts.iter().enumerate() {
            rims.push(arcs.len()..arcs.len() + rim.len());
            for (from, to) in rim.iter().zip(rim.iter().cycle().skip(1)) {
                let line = sweep(wheels[wheel].centre, from.at, to.at);
                arcs.push(Arc { wheel, length: line.length(), line });
            }
        }

        // The runs that leave the contact of one wheel with another: clockwise, then anticlockwise.
        let leaving = |wheel: usize, other: usize| {
            let rim = &contacts[wheel];
            let place = rim.iter().position(|contact| contact.other == other)?;
            let arc = |place: usize| Run::clockwise(rims[wheel].start + place % rim.len());
            Some([arc(place), arc(place + rim.len() - 1).reversed()])
        };
        let mut onward = vec![[Run::default(); 2]; 2 * arcs.len()];
        for (wheel, rim) in contacts.iter().enumerate() {
            for contact in rim {
                // Wheels that touch turn opposite ways, like gears.
                let (own, other) = (leaving(wheel, contact.other)?, leaving(contact.other, wheel)?);
                onward[own[1].reversed().index()] = [own[0], other[1]];
                onward[own[0].reversed().index()] = [own[1], other[0]];
            }
        }
        Some(Self { wheels, arcs, rims, onward })
    }

    /// The two runs that could follow one.
    pub(super) fn onward(&self, run: Run) -> [Run; 2] {
        self.onward[run.index()]
    }

    /// The run on the neighbouring wheel that merges with this one.
    pub(super) fn beside(&self, run: Run) -> Run {
        self.onward(self.onward(run)[0].reversed())[1].reversed()
    }

    /// Names the contact at which a run ends, by the least of the four runs that end there.
    pub(super) fn contact(&self, run: Run) -> Run {
        self.onward(run).map(Run::reversed).into_iter().fold(run.min(self.beside(run)), Run::min)
    }

    pub(super) fn length(&self, arc: usize) -> f64 {
        self.arcs[arc].length
    }

    pub(super) fn wheel(&self, arc: usize) -> usize {
        self.arcs[arc].wheel
    }

    /// Whether an arc belongs to the ring around S or F.
    pub(super) fn is_ring(&self, arc: usize) -> bool {
        matches!(self.wheel(arc), START | FINISH)
    }

    /// The arcs of one wheel.
    pub(super) fn rim(&self, wheel: usize) -> Range<usize> {
        self.rims[wheel].clone()
    }

    /// The points along a run.
    pub(super) fn points(&self, run: Run) -> Vec<Point> {
        let mut points = self.arcs[run.arc()].line.points().to_vec();
        if run != Run::clockwise(run.arc()) {
            points.reverse();
        }
        points
    }
}

/// The contacts of each wheel, clockwise.
fn contacts(wheels: &[Wheel]) -> Vec<Vec<Contact>> {
    let pairs =
        (0..wheels.len()).flat_map(|b| (0..b).map(move |a| (wheels[a].gap(wheels[b]), a, b)));
    let mut pairs: Vec<_> = pairs.filter(|&(gap, ..)| gap < TOUCHING).collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut rims: Vec<Vec<Contact>> = vec![Vec::new(); wheels.len()];
    for (gap, a, b) in pairs {
        // The rings stay round, so their neighbours do all the bending.
        let reach = wheels[a].radius + if matches!(a, START | FINISH) { 0.0 } else { gap / 2.0 };
        let at = wheels[a].centre + (wheels[b].centre - wheels[a].centre).unit() * reach;
        if rims.iter().flatten().all(|contact| contact.at.distance(at) >= CONTACT_SPACING) {
            rims[a].push(Contact { other: b, at });
            rims[b].push(Contact { other: a, at });
        }
    }
    for (rim, wheel) in rims.iter_mut().zip(wheels) {
        // This grows with the angle, and unlike `atan2` is the same on every platform.
        let bearing = |contact: &Contact| {
            let direction = (contact.at - wheel.centre).unit();
            (1.0 - direction.x).copysign(direction.y)
        };
        rim.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
    }
    rims
}

/// The curve clockwise about a centre from one point to another, square to the radius at both.
fn sweep(centre: Point, from: Point, to: Point) -> Line {
    const HALVINGS: usize = 5;
    let mut directions = vec![(from - centre).unit(), (to - centre).unit()];
    for _ in 0..HALVINGS {
        let halves = directions
            .windows(2)
            .flat_map(|pair| [(pair[0] - pair[1]).perpendicular().unit(), pair[1]]);
        directions = directions[..1].iter().copied().chain(halves).collect();
    }
    let (first, last) = (from.distance(centre), to.distance(centre));
    let point = |(index, direction): (usize, Point)| {
        let share = index as f64 / f64::from(1 << HALVINGS);
        centre + direction * (first + (last - first) * share * share * (3.0 - 2.0 * share))
    };
    Line::new(directions.into_iter().enumerate().map(point).collect())
}
