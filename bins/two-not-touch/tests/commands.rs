//! The commands as scripts see them. All four puzzles share this code, so one binary stands for
//! all.

#[path = "commands/desk.rs"]
mod desk;
#[path = "commands/manners.rs"]
mod manners;
#[path = "commands/pictures.rs"]
mod pictures;

use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::desk::*;

#[test]
fn each_outcome_has_its_exit_status() {
    let desk = Desk::new();
    for (line, status) in [
        ("solve paper.txt", 0),
        ("solve two.txt", 0),
        ("solve none.txt", 1),
        ("count none.txt", 1),
        ("hint none.txt", 1),
        ("solve bad.txt", 2),
        ("solve paper.txt --temperature -1", 2),
        ("generate --size 7 --stars 2", 2),
        ("solve none.txt --method paper --max-steps 1000", 3),
        ("solve paper.txt --timeout 0", 3),
    ] {
        assert_eq!(desk.run(line).status.code(), Some(status), "{line}");
    }
}

#[test]
fn every_input_gets_a_line_in_order_at_any_thread_count() {
    let desk = Desk::new();
    let solve = |threads| {
        desk.json(&format!(
            "solve paper.txt bad.txt two.txt missing.txt none.txt --seed 1 --threads {threads}"
        ))
    };
    let ((status, replies), (_, parallel)) = (solve(1), solve(2));
    assert_eq!(status, Some(2));
    assert_eq!(
        column(&replies, "status"),
        json!(["solved", "error", "solved", "error", "unsolvable"])
    );
    assert_eq!(column(&replies, "unique"), json!([true, null, false, null, null]));
    assert_eq!(
        replies[1]["message"],
        "bad.txt: line 2, column 1: row 2 has 3 cells and the others 4"
    );
    assert_eq!(column(&replies, "steps"), column(&parallel, "steps"));
}

#[test]
fn a_file_for_another_command_is_recognised() {
    let desk = Desk::new();
    for (text, command) in [
        (&include_bytes!("../../../fixtures/not-alone.txt")[..], "not-alone"),
        (b"..0.\n1...\n....\n....", "not-alone"),
        (include_bytes!("../../../fixtures/traffic-signals.txt"), "traffic-signals"),
        (b"https://puzz.link/p?simpleloop/4/4/0", "traffic-signals"),
        (include_bytes!("../../../fixtures/gridlock.txt"), "gridlock"),
        (b"\x89PNG\r\n", "railmaze"),
    ] {
        desk.write("other", text);
        let message = desk.json("solve other").1[0]["message"].to_string();
        assert!(message.contains(&format!("looks like input for `{command}`")), "{message}");
    }
}

#[test]
fn counting_says_whether_it_is_complete() {
    let desk = Desk::new();
    let replies =
        [1, 2].map(|limit| desk.json(&format!("count two.txt --limit {limit}")).1.remove(0));
    assert_eq!(
        [column(&replies, "count"), column(&replies, "complete")],
        [json!([1, 2]), json!([false, true])]
    );
}

#[test]
fn check_takes_what_solve_prints() {
    let desk = Desk::new();
    for line in ["solve paper.txt", "solve paper.txt --json"] {
        let printed = desk.run(line).stdout;
        assert!(!printed.contains(&0x1b), "colour in a pipe");
        desk.write("answer", printed);
        assert_eq!(desk.json("check paper.txt answer").1[0]["verdict"], "correct");
    }
    desk.write("answer", "**..\n....\n....\n....");
    let (status, replies) = desk.json("check two.txt answer");
    assert_eq!((status, &replies[0]["faults"][0]["cells"]), (Some(1), &json!([[1, 1], [1, 2]])));
}

#[test]
fn what_generate_prints_is_a_file_of_puzzles() {
    let desk = Desk::new();
    for line in
        ["generate --size 6 --count 3 --seed 1", "generate --size 6 --count 3 --seed 1 --json"]
    {
        desk.write("new", desk.run(line).stdout);
        assert_eq!(column(&desk.json("solve new").1, "unique"), json!([true, true, true]));
    }
}

#[test]
fn output_never_replaces_an_input_or_loses_a_puzzle() {
    let desk = Desk::new();
    assert_eq!(desk.run("solve paper.txt --output ./paper.txt").status.code(), Some(2));
    assert_eq!(desk.run("solve paper.txt two.txt --output . --files txt").status.code(), Some(2));
    assert_eq!(desk.read("paper.txt").unwrap(), PAPER);

    assert_eq!(desk.run("solve paper.txt two.txt --output both.svg").status.code(), Some(2));
    assert_eq!(desk.read("both.svg"), None);
    assert!(desk.run("solve paper.txt two.txt --output pages").status.success());
    assert!(desk.read("pages/paper.svg").and(desk.read("pages/two.svg")).is_some());
    assert!(desk.run("solve paper.txt two.txt --output both.tex").status.success());
    assert_eq!(desk.read("both.tex").unwrap().matches("\\shipout").count(), 2);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let desk = Desk::new();
    desk.write("many", format!("{}\n", json!({ "text": TWO_WAYS })).repeat(5000));
    let mut child =
        desk.command("solve many").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_hint_is_written_as_a_page_or_a_picture_and_printed_as_before() {
    let desk = Desk::new();
    let printed = desk.run("hint paper.txt").stdout;
    for (name, start) in [("a.html", "<!doctype"), ("a.svg", "<svg"), ("a.png", "PNG")] {
        assert_eq!(desk.run(&format!("hint paper.txt --output {name}")).stdout, printed);
        let bytes = std::fs::read(desk.0.path().join(name)).unwrap();
        assert!(String::from_utf8_lossy(&bytes[..9]).contains(start), "{name}");
    }
    assert_eq!(desk.run("hint paper.txt --output a.tex").status.code(), Some(2));
    assert_eq!(desk.run("hint none.txt --output b.html").status.code(), Some(1));
    assert_eq!(desk.read("b.html"), None);
}

#[test]
fn only_the_papers_chain_is_told_to_skip_its_rejections() {
    let desk = Desk::new();
    let solve =
        |flags| desk.json(&format!("solve paper.txt --seed 3 --method paper{flags}")).1.remove(0);
    let (plain, skipping) = (solve(""), solve(" --skip-rejections"));
    assert_eq!(plain["solution"], skipping["solution"]);
    assert_ne!(plain["steps"], skipping["steps"]);
    assert_eq!(desk.run("solve paper.txt --skip-rejections").status.code(), Some(2));
}

#[test]
fn a_booklet_is_on_the_paper_that_was_asked_for() {
    let desk = Desk::new();
    for (flag, page) in [("", "[0 0 595.28 841.89]"), (" --paper letter", "[0 0 612 792]")] {
        assert!(
            desk.run(&format!("solve paper.txt two.txt --output a.pdf{flag}")).status.success()
        );
        let bytes = std::fs::read(desk.0.path().join("a.pdf")).unwrap();
        assert_eq!(String::from_utf8_lossy(&bytes).matches(page).count(), 2);
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_booklet_compiles_with_tex() {
    let desk = Desk::new();
    assert!(desk.run("solve paper.txt two.txt paper.txt --output all.tex").status.success());
    for engine in ["tex", "pdflatex"] {
        let mut command = Command::new(engine);
        let run =
            command.args(["-halt-on-error", "all.tex"]).current_dir(&desk.0).output().unwrap();
        let log = String::from_utf8_lossy(&run.stdout).replace('\n', "");
        assert!(log.contains("(3 pages") && !log.contains("Overfull"), "{engine}: {log}");
    }
}

#[test]
#[ignore = "needs TeX"]
fn an_awkward_file_name_survives_tex() {
    let desk = Desk::new();
    desk.write("100%_a<b.txt", PAPER);
    assert!(desk.run("solve 100%_a<b.txt --output page.tex").status.success());
    for engine in ["pdftex", "pdflatex"] {
        let run = Command::new(engine)
            .args(["-halt-on-error", "page.tex"])
            .current_dir(&desk.0)
            .output()
            .unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
    }
}
