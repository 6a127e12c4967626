//! Picking a puzzle, guessing within a timeout, and behaving well among pipes, signals and files.

use std::process::Stdio;

use serde_json::{Value, json};

use crate::desk::*;

#[test]
fn one_flag_picks_a_puzzle_for_every_command() {
    let desk = Desk::new();
    desk.write("three", format!("{NO_WAY}\n{PAPER}\n{TWO_WAYS}"));
    desk.write("answer", desk.run("solve paper.txt").stdout);
    for line in ["solve", "count", "show", "hint", "tune --runs 1 --max-steps 100000"] {
        let (status, replies) = desk.json(&format!("{line} three --puzzle 2"));
        assert_eq!((status, column(&replies, "index")), (Some(0), json!([2])), "{line}");
    }
    assert_eq!(desk.json("check three answer --puzzle 2").1[0]["verdict"], "correct");
    let message = |line: &str| desk.json(line).1[0]["message"].to_string();
    assert!(message("hint three").contains("--puzzle"));
    assert!(message("solve three --puzzle 4").contains("it holds 3 puzzles"));
}

#[test]
fn a_guess_is_named_in_the_verdict_and_never_cut_short() {
    let desk = Desk::new();
    desk.write("bare", NO_WAY.split_once('\n').unwrap().1);
    let printed = String::from_utf8(desk.run("solve bare").stdout).unwrap();
    assert!(printed.starts_with("bare: there is no solution, assuming 1 star\n"), "{printed}");

    let grid: Vec<&str> = PAPER.lines().filter(|line| !line.contains("star")).collect();
    desk.write("bare", grid.join("\n"));
    let (status, replies) = desk.json("show bare --timeout 0");
    assert_eq!((status, &replies[0]["text"]), (Some(3), &Value::Null));
}

#[test]
fn a_closed_pipe_loses_neither_the_file_nor_the_status() {
    let desk = Desk::new();
    let with_closed_pipe = |line: &str| {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        desk.command(line).stdout(writer).stderr(Stdio::null()).status().unwrap().code()
    };
    assert_eq!(with_closed_pipe("generate --size 6 --count 3 --output new.jsonl"), Some(0));
    assert_eq!(desk.read("new.jsonl").unwrap().lines().count(), 3);
    assert_eq!(with_closed_pipe("solve bad.txt paper.txt"), Some(2));
    assert_eq!(with_closed_pipe("solve none.txt"), Some(1));
}

#[test]
fn every_result_reaches_the_output() {
    let desk = Desk::new();
    desk.write("x.txt", format!("{PAPER}\n{TWO_WAYS}"));
    desk.write("x~2.txt", PAPER);
    assert!(desk.run("solve x.txt x~2.txt --output out/").status.success());
    assert_eq!(std::fs::read_dir(desk.0.path().join("out")).unwrap().count(), 3);

    let printed = desk.run("solve bad.txt paper.txt --json --output all.jsonl").stdout;
    assert_eq!(desk.read("all.jsonl").unwrap().as_bytes(), printed);

    assert_eq!(desk.run("solve paper.txt --output -").status.code(), Some(2));
    assert!(!desk.0.path().join("-").exists());
}

#[cfg(unix)]
mod unix {
    use std::fs::{Permissions, set_permissions};
    use std::io::{BufRead, BufReader, Write};
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;

    use super::*;

    #[test]
    fn a_file_that_is_redirected_in_is_an_input_too() {
        let desk = Desk::new();
        let before = desk.read("paper.txt");
        let input = std::fs::File::open(desk.0.path().join("paper.txt")).unwrap();
        let output = desk.command("solve - --output paper.txt").stdin(input).output().unwrap();
        assert_eq!((output.status.code(), desk.read("paper.txt")), (Some(2), before));
    }

    #[test]
    fn a_file_is_replaced_as_a_shell_would_write_it() {
        let desk = Desk::new();
        let path = |name: &str| desk.0.path().join(name);
        let write =
            |name: &str| desk.run(&format!("solve paper.txt --output {name}")).status.code();
        for (name, mode, status) in [("private.svg", 0o600, 0), ("locked.svg", 0o444, 2)] {
            desk.write(name, "old");
            set_permissions(path(name), Permissions::from_mode(mode)).unwrap();
            assert_eq!(write(name), Some(status));
            assert_eq!(path(name).metadata().unwrap().permissions().mode() & 0o777, mode);
            assert_eq!(desk.read(name).unwrap() == "old", status == 2);
        }
        symlink("target.svg", path("link.svg")).unwrap();
        assert_eq!(write("link.svg"), Some(0));
        assert!(path("link.svg").is_symlink() && path("target.svg").is_file());
    }

    /// The status after Ctrl-C while waiting for a second puzzle, with a shell command `before`.
    fn interrupted(before: &str) -> Option<i32> {
        let script = format!("{before}; exec \"$0\" solve - --json");
        let mut command = Command::new("sh");
        command.args(["-c", &script, env!("CARGO_BIN_EXE_two-not-touch")]);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (mut input, mut output) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        // Enough to show that this is no picture. The first answer shows that the handler is set.
        writeln!(input, "{}{}", json!({ "text": PAPER }), " ".repeat(70_000)).unwrap();
        output.read_line(&mut String::new()).unwrap();
        let kill = format!("kill -INT {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        if before != ":" {
            drop(input);
        }
        child.wait().unwrap().code()
    }

    #[test]
    fn ctrl_c_ends_a_wait_for_input_unless_the_parent_ignores_it() {
        assert_eq!(interrupted("trap '' INT"), Some(0));
        // These tests may themselves be run with Ctrl-C ignored, which no shell can undo.
        let is_heeded =
            !Command::new("sh").args(["-c", "kill -INT $$"]).status().unwrap().success();
        if is_heeded {
            assert_eq!(interrupted(":"), Some(3));
        }
    }
}
