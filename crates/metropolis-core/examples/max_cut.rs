//! Max-cut, by sweeping the nodes in order through one cooling that follows the clock.
//!
//! Usage: `max_cut [GSET-FILE [SECONDS [SEED]]]`. With no file it makes a random graph.

use std::error::Error;
use std::fmt::Display;
use std::process::ExitCode;
use std::str::FromStr;
use std::time::Duration;

use metropolis_core::{Annealer, Model, Moment, Random};

/// Far beyond the Gset, and still small enough that a wrong header cannot exhaust the memory.
const MOST_NODES: i64 = 10_000_000;

/// For each node, its neighbours and the weights of the edges to them.
struct Graph(Vec<Vec<(u32, i32)>>);

#[derive(Clone, Copy)]
struct Node {
    /// 1 or −1.
    side: i32,
    /// The sum of the neighbours' sides, by weight. Keeping it makes a delta one multiplication.
    pull: i32,
}

impl Model for Graph {
    type State = Vec<Node>;
    /// The node that changes sides.
    type Move = u32;
    /// The weight of the cut, negated.
    type Energy = i32;

    fn start(&self, random: &mut Random) -> Vec<Node> {
        let sides: Vec<i32> = self.0.iter().map(|_| [-1, 1][random.below(2)]).collect();
        let mut nodes = Vec::new();
        for (edges, &side) in self.0.iter().zip(&sides) {
            let pull = edges.iter().map(|&(other, weight)| weight * sides[other as usize]).sum();
            nodes.push(Node { side, pull });
        }
        nodes
    }

    fn energy(&self, nodes: &Vec<Node>) -> i32 {
        let mut cut = 0;
        for (edges, node) in self.0.iter().zip(nodes) {
            for &(other, weight) in edges {
                // An edge is listed at both of its ends, and counts at only one.
                if node.side < nodes[other as usize].side {
                    cut += weight;
                }
            }
        }
        -cut
    }

    fn propose(&self, nodes: &Vec<Node>, random: &mut Random) -> Option<u32> {
        Some(random.below(nodes.len()) as u32)
    }

    /// Going round the nodes in order needs no draw, and reads the memory in order.
    #[inline]
    fn propose_at(&self, nodes: &Vec<Node>, moment: Moment, _: &mut Random) -> Option<u32> {
        Some(moment.site(nodes.len()) as u32)
    }

    #[inline]
    fn delta(&self, nodes: &Vec<Node>, node: u32) -> i32 {
        let Node { side, pull } = nodes[node as usize];
        -side * pull
    }

    #[inline]
    fn apply(&self, nodes: &mut Vec<Node>, node: u32) {
        let nodes = nodes.as_mut_slice();
        let side = -nodes[node as usize].side;
        nodes[node as usize].side = side;
        for &(other, weight) in &self.0[node as usize] {
            nodes[other as usize].pull += 2 * side * weight;
        }
    }
}

impl Graph {
    fn connect(&mut self, a: usize, b: usize, weight: i32) {
        // No cut separates a node from itself.
        if a != b {
            self.0[a].push((b as u32, weight));
            self.0[b].push((a as u32, weight));
        }
    }

    fn random(nodes: usize, edges: usize) -> Self {
        let mut graph = Self(vec![Vec::new(); nodes]);
        let mut random = Random::new(1);
        for _ in 0..edges {
            graph.connect(random.below(nodes), random.below(nodes), 1);
        }
        graph
    }

    /// Reads the numbers of nodes and edges, and then `node node weight` on each line.
    fn parse(text: &str) -> Result<Self, String> {
        let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
        let header = lines.next().and_then(|(line, _)| numbers(line));
        let Some([nodes @ 1..=MOST_NODES, edges]) = header else {
            return Err(format!("line 1: expected the nodes, up to {MOST_NODES}, and the edges"));
        };
        let mut graph = Self(vec![Vec::new(); nodes as usize]);
        let known = 1..=nodes;
        let mut count = 0;
        let mut total = 0_u64;
        for (line, number) in lines {
            let [a, b, weight] = match numbers(line) {
                Some(edge @ [a, b, _]) if known.contains(&a) && known.contains(&b) => edge,
                _ => return Err(format!("line {number}: expected two nodes and a whole weight")),
            };
            // A move changes a pull by twice a weight, and that too must fit in an `i32`.
            total = total.saturating_add(weight.unsigned_abs());
            if total > i32::MAX as u64 / 2 {
                return Err(format!("line {number}: the weights are too large to add up"));
            }
            graph.connect(a as usize - 1, b as usize - 1, weight as i32);
            count += 1;
        }
        if count != edges {
            return Err(format!("the first line says {edges} edges, but there are {count}"));
        }
        Ok(graph)
    }
}

/// The whole numbers of a line, if it has just so many and nothing else.
fn numbers<const COUNT: usize>(line: &str) -> Option<[i64; COUNT]> {
    let mut numbers = Vec::new();
    for word in line.trim_start_matches('\u{feff}').split_whitespace() {
        numbers.push(word.parse().ok()?);
    }
    numbers.try_into().ok()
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
    let graph = match arguments.next() {
        None => Graph::random(1000, 5000),
        Some(file) => {
            let text = std::fs::read_to_string(&file).map_err(|why| format!("{file}: {why}"))?;
            Graph::parse(&text).map_err(|why| format!("{file}: {why}"))?
        }
    };
    let time = Duration::try_from_secs_f64(value_or(arguments.next(), 0.1, "seconds")?)?;
    let seed = value_or(arguments.next(), 0, "seed")?;

    let outcome = Annealer::new(&graph).duration(time).seed(seed).run();
    let sweeps = outcome.steps() / graph.0.len() as u64;
    println!("a cut of {} after {sweeps} sweeps in {time:?}", -outcome.energy());
    Ok(())
}

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
