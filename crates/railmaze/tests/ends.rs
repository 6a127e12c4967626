//! What the start and finish mean, and finding them in the picture.

mod sketch;

use railmaze::image::{DynamicImage, Rgb};
use railmaze::{Error, Maze, Picture, Point, Trip};
use sketch::{BALLOON_FINISH, BALLOON_LENGTH, BALLOON_START, Sketch, balloon, pen, route_length};

const STROKE: f64 = 4.0;
const CENTRES: [(f64, f64); 2] = [(0.0, 10.0), (80.0, 10.0)];

/// Two rings of radius 10, and a line along their tops.
fn rings() -> Sketch {
    let mut sketch = Sketch::default();
    let top = pen(0.0, 0.0, 0.0);
    sketch.arc(top, 10.0, 360.0);
    let top = sketch.straight(top, 80.0);
    sketch.arc(top, 10.0, 360.0);
    sketch
}

/// Writes a letter nine strokes tall. Any but A, B, F, S and 2 comes out as an X.
fn write(sketch: &mut Sketch, letter: char, (x, y): (f64, f64)) {
    match letter {
        'F' => {
            sketch.straight(pen(x - 2.5, y - 4.5, 90.0), 9.0);
            sketch.straight(pen(x - 2.5, y - 4.5, 0.0), 5.5);
            sketch.straight(pen(x - 2.5, y, 0.0), 4.5);
        }
        'A' => {
            sketch.straight(pen(x, y - 4.5, 68.0), 9.7);
            sketch.straight(pen(x, y - 4.5, 112.0), 9.7);
            sketch.straight(pen(x - 2.4, y + 1.5, 0.0), 4.8);
        }
        'B' => {
            sketch.straight(pen(x - 3.0, y - 4.5, 90.0), 9.0);
            for dy in [-4.5, 0.0] {
                let bar = sketch.straight(pen(x - 3.0, y + dy, 0.0), 3.5);
                let bowl = sketch.arc(bar, 2.25, 180.0);
                sketch.straight(bowl, 3.5);
            }
        }
        'S' => {
            for heading in [15.0, 195.0] {
                let spine = sketch.straight(pen(x, y, heading), 1.2);
                let bowl = sketch.arc(spine, 2.1, 165.0);
                sketch.arc(bowl, 7.0, 25.0);
            }
        }
        '2' => {
            let hook = sketch.arc(pen(x - 2.5, y - 2.2, 280.0), 2.4, 210.0);
            let slope = sketch.straight(hook, 6.8);
            sketch.straight(pen(slope.0.x, slope.0.y, 0.0), 5.2);
        }
        _ => {
            for heading in [45.0, 135.0, 225.0, 315.0] {
                sketch.straight(pen(x, y, heading), 5.0);
            }
        }
    }
}

/// The length of the shortest route in stroke widths.
fn length(maze: &Maze, trip: Trip) -> Option<f64> {
    Some(route_length(maze, trip)? / STROKE)
}

#[test]
fn a_point_in_a_ring_means_anywhere_on_it_and_what_is_written_there_is_not_track() {
    let mut sketch = rings();
    write(&mut sketch, 'X', CENTRES[0]);
    let print = sketch.print(30.0, STROKE);
    let length = length(&print.read(), print.trip(CENTRES[0], CENTRES[1])).unwrap();
    assert!((68.0..80.0).contains(&length), "{length}");
}

#[test]
fn a_track_may_leave_a_ring_square_on() {
    let mut sketch = Sketch::default();
    sketch.arc(pen(0.0, 0.0, 0.0), 10.0, 360.0);
    sketch.straight(pen(10.0, 10.0, 0.0), 60.0);
    sketch.arc(pen(80.0, 0.0, 0.0), 10.0, 360.0);
    let print = sketch.print(0.0, STROKE);
    let length = length(&print.read(), print.trip(CENTRES[0], CENTRES[1])).unwrap();
    assert!((length - 60.0).abs() < 1.5, "{length}");
}

#[test]
fn a_heading_picks_one_direction() {
    let print = balloon().print(0.0, STROKE);
    let maze = print.read();
    let trip = print.trip((10.0, 0.0), BALLOON_START);
    let lengths = [trip, trip.heading(180.0), trip.heading(0.0)]
        .map(|trip| (length(&maze, trip).unwrap() / 10.0).round());
    assert_eq!(lengths, [5.0, 5.0, 14.0]);
    assert_eq!(length(&maze, print.trip(BALLOON_START, BALLOON_FINISH).heading(180.0)), None);
}

#[test]
fn letters_are_found_however_the_page_is_turned() {
    for (letters, degrees) in
        [(['S', 'F'], 0.0), (['A', 'B'], 0.0), (['S', 'F'], 90.0), (['A', 'B'], 187.0)]
    {
        let mut sketch = rings();
        for (letter, centre) in letters.into_iter().zip(CENTRES) {
            write(&mut sketch, letter, centre);
        }
        let print = sketch.print(degrees, STROKE);
        let solution = print.read().solve(Trip::new()).unwrap();
        assert!(solution.start().distance(print.place(CENTRES[0])) < STROKE, "{letters:?}");
        assert!(solution.finish().distance(print.place(CENTRES[1])) < STROKE, "{letters:?}");
    }
}

#[test]
fn letters_may_stand_beside_dead_ends() {
    let mut sketch = balloon();
    write(&mut sketch, 'S', (-48.0, -2.0));
    write(&mut sketch, 'F', (-42.0, 15.0));
    let length = length(&sketch.print(0.0, STROKE).read(), Trip::new()).unwrap();
    assert!((length - BALLOON_LENGTH).abs() < 8.0, "{length}");
}

#[test]
fn green_and_red_marks_are_the_start_and_finish() {
    let print = balloon().print(0.0, STROKE);
    let mut image = DynamicImage::from(print.image()).into_rgb8();
    for (end, colour) in [(BALLOON_START, [0, 170, 60]), (BALLOON_FINISH, [220, 30, 30])] {
        for (x, y, pixel) in image.enumerate_pixels_mut() {
            if Point::new(x.into(), y.into()).distance(print.place(end)) < 2.5 * STROKE {
                *pixel = Rgb(colour);
            }
        }
    }
    let maze = Maze::from_picture(&Picture::from_image(image).unwrap()).unwrap();
    assert!(maze.solve(Trip::new()).unwrap().start().distance(print.place(BALLOON_START)) < 1.0);
    assert!((length(&maze, Trip::new()).unwrap() - BALLOON_LENGTH).abs() < 8.0);
}

#[test]
fn ends_in_doubt_are_asked_for() {
    let mut sketch = rings();
    for centre in CENTRES {
        write(&mut sketch, 'S', centre);
    }
    let error = sketch.print(0.0, STROKE).read().solve(Trip::new()).unwrap_err();
    assert!(
        matches!(
            &error,
            Error::UnclearEnds { starts, finishes } if starts.len() == 2 && finishes.is_empty()
        ),
        "{error}"
    );
}

#[test]
fn a_point_that_means_nothing_is_refused() {
    let print = rings().print(0.0, STROKE);
    let solve = |start: Point| print.read().solve(Trip::new().start(start)).unwrap_err();
    assert!(matches!(solve(Point::new(-3.0, 10.0)), Error::Outside { .. }));
    assert!(matches!(solve(Point::new(f64::NAN, 10.0)), Error::Outside { .. }));
    assert!(matches!(solve(print.place((40.0, 20.0))), Error::OffTrack { .. }));
}

#[test]
fn the_labels_of_rows_are_no_ends_and_a_start_alone_shows_where_the_train_can_get_to() {
    let page = |labels: &str| {
        let mut sketch = Sketch::default();
        for (letter, row) in labels.chars().zip([0.0, 25.0, 50.0]) {
            write(&mut sketch, letter, (-9.0, row));
            sketch.straight(pen(0.0, row, 0.0), 90.0);
        }
        sketch.print(0.0, STROKE)
    };
    assert!(page("AB").read().solve(Trip::new()).is_ok());
    assert!(matches!(page("ABX").read().solve(Trip::new()), Err(Error::UnclearEnds { .. })));
    assert!(matches!(page("X2X").read().reach(Trip::new()), Err(Error::UnclearEnds { .. })));

    let print = page("XSX");
    let reach = print.read().reach(Trip::new()).unwrap();
    let [end] = reach.ends() else { panic!("{reach:?}") };
    assert!(end.distance(print.place((90.0, 25.0))) < 2.0 * STROKE, "{end}");
}
