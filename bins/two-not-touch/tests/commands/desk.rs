//! A folder with a few puzzles in it, in which to run the binary.

use std::process::{Command, Output};

use serde_json::Value;

pub(crate) const PAPER: &str = include_str!("../../../../fixtures/two-not-touch.txt");
pub(crate) const TWO_WAYS: &str = "1 star\nAABB\nAABB\nCCDD\nCCDD\n";
pub(crate) const NO_WAY: &str = "1 star\nABCC\nCCCC\nCCDD\nCCDD\n";

pub(crate) struct Desk(pub(crate) tempfile::TempDir);

impl Desk {
    pub(crate) fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for (name, text) in [
            ("paper.txt", PAPER),
            ("two.txt", TWO_WAYS),
            ("none.txt", NO_WAY),
            ("bad.txt", "AABB\nAAB\nCCDD\nCCDD\n"),
        ] {
            desk.write(name, text);
        }
        desk
    }

    pub(crate) fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Option<String> {
        std::fs::read_to_string(self.0.path().join(name)).ok()
    }

    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_two-not-touch"));
        command.args(line.split(' ')).current_dir(&self.0).env_remove("CLICOLOR_FORCE");
        command
    }

    pub(crate) fn run(&self, line: &str) -> Output {
        self.command(line).output().unwrap()
    }

    pub(crate) fn json(&self, line: &str) -> (Option<i32>, Vec<Value>) {
        let output = self.run(&format!("{line} --json"));
        let lines = String::from_utf8(output.stdout).unwrap();
        (
            output.status.code(),
            lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect(),
        )
    }
}

pub(crate) fn column(replies: &[Value], field: &str) -> Value {
    replies.iter().map(|reply| reply[field].clone()).collect()
}
