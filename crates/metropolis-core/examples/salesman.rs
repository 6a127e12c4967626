//! The travelling salesman, by 2-opt moves, with no temperatures given.
//!
//! Usage: `salesman [TSPLIB-FILE [STEPS [SEED]]]`. With no file it scatters a hundred cities.

use std::error::Error;
use std::fmt::Display;
use std::process::ExitCode;
use std::str::FromStr;

use metropolis_core::{Annealer, Model, Random};

/// The table of distances takes 400 MB for this many.
const MOST_CITIES: usize = 10_000;
/// A coordinate up to this size keeps every distance within an `i32`.
const FURTHEST: f64 = 5e8;

type Point = [f64; 2];

struct Cities {
    count: usize,
    /// From each city to each other, row by row.
    distances: Vec<i32>,
}

impl Cities {
    fn new(points: &[Point], distance: fn(Point, Point) -> f64) -> Self {
        let mut distances = Vec::new();
        for &from in points {
            distances.extend(points.iter().map(|&to| distance(from, to) as i32));
        }
        Self { count: points.len(), distances }
    }

    #[inline]
    fn distance(&self, a: usize, b: usize) -> i64 {
        self.distances[a * self.count + b].into()
    }
}

impl Model for Cities {
    type State = Vec<usize>;
    /// Reverse the tour from the first position to the second.
    type Move = (usize, usize);
    type Energy = i64;

    fn start(&self, _: &mut Random) -> Vec<usize> {
        (0..self.count).collect()
    }

    fn energy(&self, tour: &Vec<usize>) -> i64 {
        (0..tour.len()).map(|i| self.distance(tour[i], tour[(i + 1) % tour.len()])).sum()
    }

    #[inline]
    fn propose(&self, tour: &Vec<usize>, random: &mut Random) -> Option<(usize, usize)> {
        // The first city stays where it is, so a reversal always has a city before it.
        let i = random.below(tour.len() - 1);
        let j = random.below_except(tour.len() - 1, i);
        Some((1 + i.min(j), 1 + i.max(j)))
    }

    #[inline]
    fn delta(&self, tour: &Vec<usize>, (i, j): (usize, usize)) -> i64 {
        // Distances are the same both ways, so only the two edges at the ends change.
        let (before, after) = (tour[i - 1], *tour.get(j + 1).unwrap_or(&tour[0]));
        self.distance(before, tour[j]) + self.distance(tour[i], after)
            - self.distance(before, tour[i])
            - self.distance(tour[j], after)
    }

    #[inline]
    fn apply(&self, tour: &mut Vec<usize>, (i, j): (usize, usize)) {
        tour[i..=j].reverse();
    }
}

fn straight(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The value on the first line of the form `NAME : value`.
fn field<'a>(text: &'a str, name: &str) -> Result<&'a str, String> {
    for line in text.lines() {
        if let Some((key, value)) = line.split_once(':')
            && key.trim().ends_with(name)
        {
            return Ok(value.trim());
        }
    }
    Err(format!("there is no {name}"))
}

/// Reads a TSPLIB file that lists points in the plane.
fn parse(text: &str) -> Result<Cities, String> {
    let distance: fn(Point, Point) -> f64 = match field(text, "EDGE_WEIGHT_TYPE")? {
        "EUC_2D" => |a, b| straight(a, b).round(),
        "CEIL_2D" => |a, b| straight(a, b).ceil(),
        "ATT" => |a, b| (straight(a, b) / 10_f64.sqrt()).ceil(),
        other => return Err(format!("the distances are {other}, not EUC_2D, CEIL_2D or ATT")),
    };
    let mut points = Vec::new();
    let lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
    for (line, number) in lines.skip_while(|(line, _)| !line.starts_with("NODE_COORD")).skip(1) {
        if line == "EOF" {
            break;
        }
        let words: Result<Vec<f64>, _> = line.split_whitespace().map(str::parse).collect();
        match words.as_deref() {
            Ok(&[_, x, y]) if x.abs() <= FURTHEST && y.abs() <= FURTHEST => points.push([x, y]),
            _ => return Err(format!("line {number}: expected a number and two coordinates")),
        }
    }
    let stated = field(text, "DIMENSION")?;
    let found = points.len();
    if stated.parse() != Ok(found) {
        return Err(format!("the DIMENSION is {stated}, but there are {found} cities"));
    }
    if !(3..=MOST_CITIES).contains(&found) {
        return Err(format!("there are {found} cities, and this reads 3 to {MOST_CITIES}"));
    }
    Ok(Cities::new(&points, distance))
}

/// The value of an argument, or the default if it was left out.
fn value_or<T: FromStr<Err: Display>>(
    word: Option<String>,
    default: T,
    name: &str,
) -> Result<T, String> {
    match word {
        Some(word) => word.parse().map_err(|why| format!("the {name}: {why}")),
        None => Ok(default),
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let cities = match arguments.next() {
        None => {
            let mut random = Random::new(1);
            let mut points = [[0.0; 2]; 100];
            for point in &mut points {
                *point = [1e3 * random.unit(), 1e3 * random.unit()];
            }
            Cities::new(&points, |a, b| straight(a, b).round())
        }
        Some(file) => {
            let bytes = std::fs::read(&file).map_err(|why| format!("{file}: {why}"))?;
            parse(&String::from_utf8_lossy(&bytes)).map_err(|why| format!("{file}: {why}"))?
        }
    };
    // By default each move is offered a few hundred times.
    let usual_steps = (100 * cities.count.pow(2)).clamp(1_000_000, 1_000_000_000) as f64;
    // They are read as a float, so that `1e8` will do.
    let steps = value_or(arguments.next(), usual_steps, "steps")? as u64;
    let seed = value_or(arguments.next(), 0, "seed")?;

    let mut annealer = Annealer::new(&cities).steps(steps).seed(seed);
    let outcome = annealer.run();
    println!("a tour of {} after {} steps", outcome.energy(), outcome.steps());
    if let Some(range) = annealer.calibration() {
        println!("it froze between {:.1} and {:.1}", range.hot().get(), range.cold().get());
    }
    let numbers: Vec<String> = outcome.state().iter().map(|city| (city + 1).to_string()).collect();
    println!("{}", numbers.join(" "));
    Ok(())
}

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
