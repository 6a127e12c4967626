//! Letting the tracks spring into shape, like strips of steel in a tray.
//!
//! Arcs of wheels make a fussy line. Under stiffness and a little repulsion they open into long
//! sweeps and teardrops, and share out the page evenly.

use picture_kit::Point;

use super::beadwork::{Beadwork, SPACING};
use super::clearance::{Clearance, Pair};
use super::packing::FINISH;

/// Each round finds afresh the lengths of the links, and which beads are near one another.
const ROUNDS: usize = 30;
/// Finding near beads looks at every pair, so it is done only once in this many steps.
const STEPS_PER_ROUND: usize = 20;
/// The share of its velocity that a bead keeps from one step to the next.
const MOMENTUM: f64 = 0.9;

/// The strengths of the forces. Much more of any would make the steps overshoot.
mod strength {
    /// Straightens a bend, in spacings for each unit of its sine.
    pub(super) const STIFFNESS: f64 = 0.04;
    /// Restores a link, as a share of the error in its length.
    pub(super) const SPRING: f64 = 0.3;
    /// Parts two beads that have none of the room that they want.
    pub(super) const REPULSION: f64 = 0.005;
    /// Closes the branches of a switch, as a share of the gap between them.
    pub(super) const CUSP: f64 = 0.05;
    /// Brings a bead back into the square, as a share of how far it has strayed.
    pub(super) const TRAY: f64 = 0.02;
}

/// Relaxes the tracks within a square of this side. Returns whether they keep clear of one another.
pub(super) fn relax(beadwork: &mut Beadwork, side: f64) -> bool {
    let bends = beadwork.bends();
    let forks = beadwork.forks();
    let clearance = Clearance::new(beadwork);
    let mut velocities = vec![Point::default(); beadwork.beads.len()];
    for _ in 0..ROUNDS {
        let links = links(beadwork);
        let neighbours = clearance.neighbours(&beadwork.beads);
        for _ in 0..STEPS_PER_ROUND {
            let mut forces = Forces { beads: &beadwork.beads, velocities: &mut velocities };
            for &bend in &bends {
                forces.straighten(bend);
            }
            for &fork in &forks {
                forces.close_fork(fork);
            }
            for &link in &links {
                forces.spring(link);
            }
            for &pair in &neighbours {
                forces.repel(pair);
            }
            advance(beadwork, &mut velocities, side);
        }
    }
    clearance.is_kept(&beadwork.beads)
}

/// The links of every track, with the lengths that would ease its bends.
fn links(beadwork: &Beadwork) -> Vec<Pair> {
    let mut links = Vec::new();
    for track in &beadwork.tracks {
        let distance = link_length(track, &beadwork.beads);
        for &beads in track.array_windows() {
            links.push(Pair { beads, distance });
        }
    }
    links
}

/// The length that the links of a track should have: more than they do if it bends tightly, and
/// less if it is slack.
fn link_length(track: &[usize], beads: &[Point]) -> f64 {
    /// The sine of the bend from link to link at which a track neither grows nor shrinks.
    const EASY: f64 = 0.2;
    /// In a round, a track grows by this share for each unit of squared sine beyond that.
    const GROWTH: f64 = 0.4;
    /// In spacings: links stay near their usual length, on which the clearances rely.
    const SHORTEST: f64 = 0.7;
    const LONGEST: f64 = 1.4;
    let links: Vec<Point> = track.array_windows().map(|&[a, b]| beads[b] - beads[a]).collect();
    let mean_length = links.iter().map(|link| link.length()).sum::<f64>() / links.len() as f64;

    let mut squared_turns = 0.0;
    for [link, next] in links.array_windows() {
        // Each turn is scaled to what it would be with links of the usual length.
        let turn = link.unit().cross(next.unit()) * SPACING / mean_length;
        squared_turns += turn * turn;
    }
    let bending = squared_turns / (links.len() - 1) as f64;
    let wanted = mean_length * (1.0 + GROWTH * (bending - EASY * EASY));
    wanted.clamp(SHORTEST * SPACING, LONGEST * SPACING)
}

/// Adds forces to the velocities of the beads.
struct Forces<'a> {
    beads: &'a [Point],
    velocities: &'a mut [Point],
}

impl Forces<'_> {
    /// Turns two links towards a straight line, without moving any bead along them.
    fn straighten(&mut self, [before, bead, after]: [usize; 3]) {
        /// A bend sharper than this sine from link to link is twice as stiff, which spreads it out.
        const SHARP: f64 = 0.25;
        /// A bend that is stiffened by more than this factor would overshoot.
        const STIFFEST: f64 = 3.0;
        let arriving = (self.beads[bead] - self.beads[before]).unit();
        let leaving = (self.beads[after] - self.beads[bead]).unit();
        let turn = arriving.cross(leaving);
        let stiffening = (1.0 + turn * turn / (SHARP * SHARP)).min(STIFFEST);
        let force = strength::STIFFNESS * SPACING * stiffening * turn;

        // The middle bead goes towards the inside of the bend, and the outer two the other way.
        let across_arriving = arriving.perpendicular() * force;
        let across_leaving = leaving.perpendicular() * force;
        self.add(before, -across_arriving);
        self.add(bead, across_arriving + across_leaving);
        self.add(after, -across_leaving);
    }

    /// Draws the branches of a switch together, which makes it plain which way the switch faces.
    fn close_fork(&mut self, beads: [usize; 2]) {
        self.push_apart(beads, -strength::CUSP * self.distance(beads));
    }

    /// Pushes or pulls a link towards its length.
    fn spring(&mut self, link: Pair) {
        let squeeze = link.distance - self.distance(link.beads);
        self.push_apart(link.beads, strength::SPRING * squeeze);
    }

    /// Parts two beads that are too near, gently at first.
    fn repel(&mut self, pair: Pair) {
        let squeeze = pair.distance - self.distance(pair.beads);
        let share = squeeze.max(0.0) / pair.distance;
        self.push_apart(pair.beads, strength::REPULSION * share * share);
    }

    #[inline(always)]
    fn distance(&self, [a, b]: [usize; 2]) -> f64 {
        self.beads[a].distance(self.beads[b])
    }

    /// A negative force pulls the beads together.
    #[inline(always)]
    fn push_apart(&mut self, [a, b]: [usize; 2], force: f64) {
        if force != 0.0 {
            let away = (self.beads[a] - self.beads[b]).unit();
            self.add(a, away * force);
            self.add(b, away * -force);
        }
    }

    fn add(&mut self, bead: usize, force: Point) {
        self.velocities[bead] = self.velocities[bead] + force;
    }
}

/// Moves the beads, easing them back into the square and keeping the rings round.
fn advance(beadwork: &mut Beadwork, velocities: &mut [Point], side: f64) {
    let Beadwork { beads, rings, .. } = beadwork;
    let before = beads.clone();
    for (bead, &velocity) in beads.iter_mut().zip(&*velocities) {
        let free = *bead + velocity;
        let in_square = Point::new(free.x.clamp(0.0, side), free.y.clamp(0.0, side));
        *bead = free.towards(in_square, strength::TRAY);
    }

    for (index, ring) in rings.iter_mut().enumerate() {
        let wheel = &mut ring.wheel;
        // The rings round S and F are pinned. Any other drifts with the mean of its beads.
        if index > FINISH {
            let mut drift = Point::default();
            for &bead in &ring.beads {
                drift = drift + velocities[bead];
            }
            wheel.centre = wheel.centre + drift * (ring.beads.len() as f64).recip();
            wheel.confine(side);
        }
        for &bead in &ring.beads {
            beads[bead] = wheel.centre + (beads[bead] - wheel.centre).unit() * wheel.radius;
        }
    }

    // Momentum comes from the move that was really made, so none builds up against a ring.
    for ((velocity, &after), before) in velocities.iter_mut().zip(&*beads).zip(before) {
        *velocity = (after - before) * MOMENTUM;
    }
}
