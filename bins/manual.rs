//! Runs the manual's commands. Each binary's tests include this file, and run their own share.

use std::path::Path;
use std::process::Command;

const PAGES: [&str; 5] = [
    "README.md",
    "docs/command-line.md",
    "docs/pictures.md",
    "docs/formats.md",
    "docs/railway-mazes.md",
];

/// Runs, in order, every line of an `sh` block in the README and `docs/` that starts `binary`.
pub(crate) fn run_commands_of(binary: &str) {
    let binary = Path::new(binary);
    let name = binary.file_stem().unwrap().to_str().unwrap();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(root.join("fixtures"), folder.path().join("fixtures")).unwrap();
    let path = format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());

    let mut ran = 0;
    for page in PAGES {
        let text = std::fs::read_to_string(root.join(page)).unwrap();
        let blocks = text.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        for line in blocks.flat_map(str::lines) {
            let line = line.replace(&format!("cargo run --release --bin {name} --"), name);
            if line.starts_with(name) {
                let run = Command::new("sh")
                    .args(["-c", &line])
                    .current_dir(&folder)
                    .env("PATH", &path)
                    .output()
                    .unwrap();
                assert!(
                    run.status.success(),
                    "{page}: {line}\n{}",
                    String::from_utf8_lossy(&run.stderr)
                );
                ran += 1;
            }
        }
    }
    assert!(ran > 0, "the manual never runs {name}");
}
