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

/// An arc with a direction of travel: twice the arc's number, and one more if it is anticlockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Leg(u16);

impl Leg {
    pub(super) fn clockwise(arc: usize) -> Self {
        Self(2 * arc as u16)
    }

    /// Both directions of an arc, clockwise first.
    pub(super) fn both(arc: usize) -> [Self; 2] {
        [Self::clockwise(arc), Self::clockwise(arc).reversed()]
    }

    /// The same arc, the other way.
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
    /// For each leg, the next on the same wheel and the next on the wheel that it touches.
    onward: Vec<[Leg; 2]>,
}

/// A place on a rim where it touches another.
#[derive(Clone, Copy)]
struct Contact {
    /// The wheel that is touched.
    other: usize,
    at: Point,
}

impl Yard {
    /// Cuts up the rims, without the wheels that touch too few others to have arcs. `None` if a
    /// ring is one of them.
    pub(super) fn new(mut wheels: Vec<Wheel>) -> Option<Self> {
        // Taking one wheel away may leave another loose, so the contacts are found afresh.
        let contacts = loop {
            let contacts = contacts(&wheels);
            match contacts.iter().position(|rim| rim.len() < 2) {
                None => break contacts,
                Some(START | FINISH) => return None,
                Some(loose) => wheels.remove(loose),
            };
        };

        // An arc goes from each contact to the next on its rim.
        let mut rims = Vec::new();
        let mut arcs = Vec::new();
        for (wheel, rim) in contacts.iter().enumerate() {
            rims.push(arcs.len()..arcs.len() + rim.len());
            for (place, from) in rim.iter().enumerate() {
                let to = rim[(place + 1) % rim.len()];
                let line = sweep(wheels[wheel].centre, from.at, to.at);
                arcs.push(Arc { wheel, length: line.length(), line });
            }
        }

        // Wheels that touch turn opposite ways, like gears. A leg that arrives at a contact is the
        // reverse of one that leaves it.
        let mut onward = vec![[Leg::default(); 2]; 2 * arcs.len()];
        for (wheel, rim) in contacts.iter().enumerate() {
            for &Contact { other, .. } in rim {
                let stay = Departures::new(rim, &rims[wheel], other)?;
                let cross = Departures::new(&contacts[other], &rims[other], wheel)?;
                let arriving_clockwise = stay.anticlockwise.reversed();
                let arriving_anticlockwise = stay.clockwise.reversed();
                onward[arriving_clockwise.index()] = [stay.clockwise, cross.anticlockwise];
                onward[arriving_anticlockwise.index()] = [stay.anticlockwise, cross.clockwise];
            }
        }
        Some(Self { wheels, arcs, rims, onward })
    }

    /// The two legs that could follow one: staying on its wheel, and crossing to the next.
    pub(super) fn onward(&self, leg: Leg) -> [Leg; 2] {
        self.onward[leg.index()]
    }

    /// The leg on the neighbouring wheel that merges with this one.
    pub(super) fn beside(&self, leg: Leg) -> Leg {
        // A train that comes back from further on has the two as its choices.
        let [stay, _] = self.onward(leg);
        let [_, cross] = self.onward(stay.reversed());
        cross.reversed()
    }

    /// Names the contact at which a leg ends, by the least of the four legs that end there.
    pub(super) fn contact(&self, leg: Leg) -> Leg {
        let [stay, cross] = self.onward(leg);
        leg.min(self.beside(leg)).min(stay.reversed()).min(cross.reversed())
    }

    /// The length of an arc.
    pub(super) fn length(&self, arc: usize) -> f64 {
        self.arcs[arc].length
    }

    /// The wheel that an arc is on.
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

    /// The points along a leg.
    pub(super) fn points(&self, leg: Leg) -> Vec<Point> {
        let mut points = self.arcs[leg.arc()].line.points().to_vec();
        if leg != Leg::clockwise(leg.arc()) {
            points.reverse();
        }
        points
    }
}

/// The two legs that leave a contact along one rim.
struct Departures {
    clockwise: Leg,
    anticlockwise: Leg,
}

impl Departures {
    /// Those from where a rim with these contacts and arcs touches the `other` wheel, if it does.
    fn new(rim: &[Contact], arcs: &Range<usize>, other: usize) -> Option<Self> {
        let place = rim.iter().position(|contact| contact.other == other)?;
        let place_before = (place + rim.len() - 1) % rim.len();
        Some(Self {
            clockwise: Leg::clockwise(arcs.start + place),
            anticlockwise: Leg::clockwise(arcs.start + place_before).reversed(),
        })
    }
}

/// The contacts of each wheel, clockwise.
fn contacts(wheels: &[Wheel]) -> Vec<Vec<Contact>> {
    let mut rims: Vec<Vec<Contact>> = vec![Vec::new(); wheels.len()];
    // Where two contacts would crowd each other, the tighter comes first and is kept.
    for [a, b] in touching_pairs(wheels) {
        // The rings stay round, so their neighbours do all the bending. A ring comes first in its
        // pair.
        let bulge = if matches!(a, START | FINISH) { 0.0 } else { wheels[a].gap(wheels[b]) / 2.0 };
        let towards = (wheels[b].centre - wheels[a].centre).unit();
        let at = wheels[a].centre + towards * (wheels[a].radius + bulge);
        if rims.iter().flatten().all(|contact| contact.at.distance(at) >= CONTACT_SPACING) {
            rims[a].push(Contact { other: b, at });
            rims[b].push(Contact { other: a, at });
        }
    }
    for (rim, wheel) in rims.iter_mut().zip(wheels) {
        rim.sort_by(|a, b| bearing(wheel.centre, a.at).total_cmp(&bearing(wheel.centre, b.at)));
    }
    rims
}

/// The pairs of wheels that are near enough to touch, the tightest first. The lower number leads.
fn touching_pairs(wheels: &[Wheel]) -> Vec<[usize; 2]> {
    let gap = |[a, b]: [usize; 2]| wheels[a].gap(wheels[b]);
    let mut pairs = Vec::new();
    for b in 0..wheels.len() {
        for a in 0..b {
            if gap([a, b]) < TOUCHING {
                pairs.push([a, b]);
            }
        }
    }
    pairs.sort_by(|&one, &other| gap(one).total_cmp(&gap(other)));
    pairs
}

/// A number that grows with the angle of a point about a centre. Unlike `atan2`, it is the same on
/// every platform.
fn bearing(centre: Point, point: Point) -> f64 {
    let direction = (point - centre).unit();
    (1.0 - direction.x).copysign(direction.y)
}

/// The curve clockwise about a centre from one point to another, square to the radius at both.
fn sweep(centre: Point, from: Point, to: Point) -> Line {
    /// The angle is halved this often, which gives 32 straight pieces with no trigonometry.
    const HALVINGS: usize = 5;
    let mut directions = vec![(from - centre).unit(), (to - centre).unit()];
    for _ in 0..HALVINGS {
        let mut finer = vec![directions[0]];
        for &[before, after] in directions.array_windows() {
            // The normal to the chord halves the angle, even one of more than half a turn.
            finer.push((before - after).perpendicular().unit());
            finer.push(after);
        }
        directions = finer;
    }

    // The radius changes by a smoothstep, which is level at both ends.
    let first_radius = from.distance(centre);
    let growth = to.distance(centre) - first_radius;
    let mut points = Vec::with_capacity(directions.len());
    for (index, direction) in directions.into_iter().enumerate() {
        let share = index as f64 / f64::from(1 << HALVINGS);
        let radius = first_radius + growth * share * share * (3.0 - 2.0 * share);
        points.push(centre + direction * radius);
    }
    Line::new(points)
}
