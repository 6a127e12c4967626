//! Each stage of reading and solving a railway maze, on a clean drawing and on a photograph.

use std::hint::black_box;
use std::path::Path;

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use railmaze::stages::{Graph, Ink, Mask, Skeleton, read_junctions};
use railmaze::{Drawing, Maze, Picture, Trip, paper};

fn stages(criterion: &mut Criterion) {
    for name in ["kiss-clean.png", "cross-photo.jpg"] {
        // Every stage is run once beforehand, so that each can be timed alone on its true input.
        let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/mazes").join(name);
        let bytes = std::fs::read(file).expect("the fixture exists");
        let picture = Picture::read(&bytes[..]).expect("the fixture is a picture");
        let ink = Ink::new(&picture).expect("the picture has ink");
        let mask = Mask::new(ink.clone());
        let skeleton = Skeleton::new(&mask);
        let graph = Graph::new(&skeleton).expect("the picture has tracks");
        let maze = read_junctions(&mask, &graph);
        let solution = maze.solve(Trip::new()).expect("the ends are lettered");
        let route = solution.route().expect("the maze has a route");

        let mut group = criterion.benchmark_group(format!("railmaze/{name}"));
        let pixels = u64::from(picture.width()) * u64::from(picture.height());
        group.throughput(Throughput::Elements(pixels)).sample_size(20);
        group.bench_function("load", |bench| bench.iter(|| Picture::read(black_box(&bytes[..]))));
        group.bench_function("ink", |bench| bench.iter(|| Ink::new(&picture)));
        // This stage consumes its input, and the copy is made outside the timing.
        group.bench_function("binarize", |bench| {
            bench.iter_batched(|| ink.clone(), Mask::new, BatchSize::LargeInput)
        });
        group.bench_function("thin", |bench| bench.iter(|| Skeleton::new(&mask)));
        group.bench_function("graph", |bench| bench.iter(|| Graph::new(&skeleton)));
        group.bench_function("junctions", |bench| bench.iter(|| read_junctions(&mask, &graph)));
        group.bench_function("route", |bench| bench.iter(|| maze.solve(Trip::new())));
        group.bench_function("cooks", |bench| bench.iter(|| maze.cooks(Trip::new())));
        group.bench_function("draw", |bench| {
            bench.iter(|| Drawing::new(&picture).route(route).to_png())
        });

        // Then all the way from the picture, by our method and by the paper's.
        group.bench_function("picture to route", |bench| {
            bench.iter(|| Maze::from_picture(&picture)?.solve(Trip::new()))
        });
        group.bench_function("picture to route, paper", |bench| {
            bench.iter(|| paper::Method::new().solve(&picture, Trip::new()))
        });
        group.finish();
    }
}

criterion_group!(benches, stages);
criterion_main!(benches);
