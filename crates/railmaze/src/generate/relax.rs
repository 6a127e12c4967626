//! Letting the tracks spring into shape, like strips of steel in a tray.
//!
//! Arcs of wheels make a fussy line. Under stiffness and a little repulsion they open into long
//! sweeps and teardrops, and share out the page evenly.

use picture_kit::Point;

use super::clearance::{Clearance, Pair};
use super::network::{Network, SPACING};
use super::packing::FINISH;

const ROUNDS: usize = 30;
const STEPS_PER_ROUND: usize = 20;
const MOMENTUM: f64 = 0.9;

/// The strengths of the forces. Much more of any would make the steps overshoot.
const STIFFNESS: f64 = 0.04;
const SPRING: f64 = 0.3;
const REPULSION: f64 = 0.005;
const CUSP: f64 = 0.05;
const TRAY: f64 = 0.02;

/// A bend sharper than this sine from link to link is twice as stiff, which spreads it out.
const SHARP: f64 = 0.25;
/// A track that bends more than this grows longer, and a straighter one shorter, at this rate.
const EASY: f64 = 0.2;
const GROWTH: f64 = 0.4;

/// Relaxes the tracks within a square of this side. Returns whether they keep clear of one another.
pub(super) fn relax(network: &mut Network, side: f64) -> bool {
    let (bends, forks, clearance) = (network.bends(), network.forks(), Clearance::new(network));
    let mut velocities = vec![Point::default(); network.beads.len()];
    for _ in 0..ROUNDS {
        let (links, neighbours) = (links(network), clearance.neighbours(&network.beads));
        for _ in 0..STEPS_PER_ROUND {
            let mut forces = Forces { beads: &network.beads, velocities: &mut velocities };
            bends.iter().for_each(|&bend| forces.straighten(bend));
            // Drawing the branches of a switch together makes it plain which way the switch faces.
            forks.iter().for_each(|&beads| {
                forces.push(Pair { beads, distance: 0.0 }, |squeeze| CUSP * squeeze)
            });
            links.iter().for_each(|&link| forces.push(link, |squeeze| SPRING * squeeze));
            for &pair in &neighbours {
                let share = |squeeze: f64| squeeze.max(0.0) / pair.distance;
                forces.push(pair, |squeeze| REPULSION * share(squeeze) * share(squeeze));
            }
            advance(network, &mut velocities, side);
        }
    }
    clearance.is_kept(&network.beads)
}

/// The links of every track, with the lengths that would ease its bends.
fn links(network: &Network) -> Vec<Pair> {
    /// In spacings: links stay near their usual length, on which the clearances rely.
    const SHORTEST: f64 = 0.7;
    const LONGEST: f64 = 1.4;
    let mut links = Vec::new();
    for track in &network.tracks {
        let steps: Vec<Point> =
            track.array_windows().map(|&[a, b]| network.beads[b] - network.beads[a]).collect();
        let mean = steps.iter().map(|step| step.length()).sum::<f64>() / steps.len() as f64;
        let turns = steps.array_windows().map(|[a, b]| a.unit().cross(b.unit()) * SPACING / mean);
        let bending = turns.map(|turn| turn * turn).sum::<f64>() / (steps.len() - 1) as f64;
        let distance = (mean * (1.0 + GROWTH * (bending - EASY * EASY)))
            .clamp(SHORTEST * SPACING, LONGEST * SPACING);
        links.extend(track.array_windows().map(|&beads| Pair { beads, distance }));
    }
    links
}

/// Adds forces to the velocities of the beads.
struct Forces<'a> {
    beads: &'a [Point],
    velocities: &'a mut [Point],
}

impl Forces<'_> {
    fn add(&mut self, bead: usize, force: Point) {
        self.velocities[bead] = self.velocities[bead] + force;
    }

    /// Pushes two beads apart, by a law of how much nearer they are than they should be.
    fn push(&mut self, Pair { beads: [a, b], distance }: Pair, law: impl Fn(f64) -> f64) {
        let offset = self.beads[a] - self.beads[b];
        let strength = law(distance - offset.length());
        if strength != 0.0 {
            self.add(a, offset.unit() * strength);
            self.add(b, offset.unit() * -strength);
        }
    }

    /// Turns two links towards a straight line, without moving any bead along them.
    fn straighten(&mut self, [before, bead, after]: [usize; 3]) {
        /// A bend that is stiffened by more than this factor would overshoot.
        const STIFFEST: f64 = 3.0;
        let links =
            [(before, bead), (bead, after)].map(|(a, b)| (self.beads[b] - self.beads[a]).unit());
        let turn = links[0].cross(links[1]);
        let stiffening = (1.0 + turn * turn / (SHARP * SHARP)).min(STIFFEST);
        let [first, second] =
            links.map(|link| link.perpendicular() * (STIFFNESS * SPACING * stiffening * turn));
        self.add(before, -first);
        self.add(bead, first + second);
        self.add(after, -second);
    }
}

/// Moves the beads, easing them back into the square and keeping the rings round.
fn advance(network: &mut Network, velocities: &mut [Point], side: f64) {
    let confine = |at: Point, margin: f64| {
        Point::new(at.x.clamp(margin, side - margin), at.y.clamp(margin, side - margin))
    };
    let before = network.beads.clone();
    for (bead, &velocity) in network.beads.iter_mut().zip(&*velocities) {
        let free = *bead + velocity;
        *bead = free.towards(confine(free, 0.0), TRAY);
    }
    for (index, ring) in network.rings.iter_mut().enumerate() {
        let wheel = &mut ring.wheel;
        if index > FINISH {
            let drift =
                ring.beads.iter().fold(Point::default(), |sum, &bead| sum + velocities[bead]);
            wheel.centre =
                confine(wheel.centre + drift * (ring.beads.len() as f64).recip(), wheel.radius);
        }
        for &bead in &ring.beads {
            network.beads[bead] =
                wheel.centre + (network.beads[bead] - wheel.centre).unit() * wheel.radius;
        }
    }
    for ((velocity, &now), before) in velocities.iter_mut().zip(&network.beads).zip(before) {
        *velocity = (now - before) * MOMENTUM;
    }
}
