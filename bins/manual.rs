//! Runs the manual's commands, and checks what each prints and writes. Each binary's tests include
//! this file, and say what its commands must do.
#![allow(dead_code, reason = "no one binary needs every kind of check")]

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

/// What a line of an `sh` block may start with. CI runs the lines for cargo.
const PROGRAMS: [&str; 7] =
    ["two-not-touch", "not-alone", "traffic-signals", "gridlock", "railmaze", "no-four", "cargo"];

pub(crate) const PNG: &str = "PNG\r\n";
pub(crate) const PDF: &str = "%PDF-";

/// A command of the manual that has succeeded, in a folder with the files of those before it.
pub(crate) struct Ran<'a> {
    line: &'a str,
    folder: &'a Path,
    stdout: String,
    /// The files that it made or changed, and that have not been looked at.
    unchecked: BTreeMap<PathBuf, SystemTime>,
    has_been_checked: bool,
}

impl Ran<'_> {
    /// Its standard output has `text` in it.
    pub(crate) fn prints(&mut self, text: &str) -> &mut Self {
        assert!(
            self.stdout.contains(text),
            "{}\nprints no {text:?} in\n{}",
            self.line,
            self.stdout
        );
        self.has_been_checked = true;
        self
    }

    /// It wrote a file with each of `texts` in it.
    pub(crate) fn writes(&mut self, name: &str, texts: &[&str]) -> &mut Self {
        let bytes = self.take(name);
        let contents = String::from_utf8_lossy(&bytes);
        for text in texts {
            assert!(contents.contains(text), "{}\nwrites no {text:?} in {name}", self.line);
        }
        self
    }

    /// It wrote a file that passes a test.
    pub(crate) fn writes_such(&mut self, name: &str, test: fn(&[u8]) -> bool) -> &mut Self {
        assert!(test(&self.take(name)), "{}\nwrites the wrong {name}", self.line);
        self
    }

    fn take(&mut self, name: &str) -> Vec<u8> {
        self.has_been_checked = true;
        let path = self.folder.join(name);
        assert!(self.unchecked.remove(&path).is_some(), "{}\ndoes not write {name}", self.line);
        std::fs::read(path).unwrap()
    }

    /// Another command, which reads back what this one wrote, prints `text` so many `times`.
    pub(crate) fn then(&mut self, line: &str, text: &str, times: usize) -> &mut Self {
        let stdout = run(line, self.folder);
        assert_eq!(stdout.matches(text).count(), times, "{}\n{line}\n{stdout}", self.line);
        self
    }
}

/// Says what the command with these arguments must have done. For one that it does not know, it
/// asks nothing, and the test fails.
pub(crate) type Check = for<'r, 'a> fn(&str, &'r mut Ran<'a>) -> &'r mut Ran<'a>;

/// Runs, in order, every command of the README and `docs/` that starts with `name`. `check` must
/// look at every file that was written.
pub(crate) fn run_commands_of(name: &str, binary: &Path, check: Check) {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::os::unix::fs::symlink(root().join("fixtures"), folder.join("fixtures")).unwrap();
    std::fs::create_dir(folder.join("bin")).unwrap();
    std::os::unix::fs::symlink(binary, folder.join("bin").join(name)).unwrap();

    let mut ran = 0;
    for line in commands() {
        let line = line.replace(&format!("cargo run --release --bin {name} --"), name);
        let (program, arguments) = line.split_once(' ').unwrap();
        assert!(PROGRAMS.contains(&program), "no test runs {line}");
        if program != name {
            continue;
        }
        let before = files_in(folder);
        let stdout = run(&line, folder);
        let mut unchecked = files_in(folder);
        unchecked.retain(|path, written| before.get(path) != Some(written));

        let mut result = Ran { line: &line, folder, stdout, unchecked, has_been_checked: false };
        check(arguments, &mut result);
        assert!(result.has_been_checked, "nothing is expected of {line}");
        assert_eq!(
            result.unchecked.keys().next(),
            None,
            "{line} writes a file that is not checked"
        );
        ran += 1;
    }
    assert!(ran > 0, "the manual never runs {name}");
}

pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The lines of every `sh` block, without their comments.
fn commands() -> Vec<String> {
    let mut pages = vec![root().join("README.md")];
    pages.extend(files_in(&root().join("docs")).into_keys());
    let mut commands = Vec::new();
    for page in pages {
        for rest in std::fs::read_to_string(page).unwrap().split("```sh\n").skip(1) {
            for line in rest.lines().take_while(|&line| line != "```") {
                commands.push(line.split(" #").next().unwrap().trim_end().to_owned());
            }
        }
    }
    commands
}

/// The standard output of a line that must succeed.
fn run(line: &str, folder: &Path) -> String {
    let path = format!("{}:{}", folder.join("bin").display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", line]).current_dir(folder).env("PATH", path).env("NO_COLOR", "1");
    let output = shell.output().unwrap();
    assert!(output.status.success(), "{line}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The files of a folder, each with the time that it was last written.
fn files_in(folder: &Path) -> BTreeMap<PathBuf, SystemTime> {
    let mut files = BTreeMap::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let metadata = path.metadata().unwrap();
        if metadata.is_file() {
            files.insert(path, metadata.modified().unwrap());
        }
    }
    files
}
