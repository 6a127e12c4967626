//! Output files, written whole or not at all, and never over an input.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::error::Error;

/// Fails if `path` is one of `inputs` under any name. Call it before slow work, to fail early.
///
/// # Errors
/// [`Error::OverwritesInput`].
pub fn refuse_overwrite(path: &Path, inputs: &[impl AsRef<Path>]) -> Result<(), Error> {
    // Opening anything else, such as a named pipe, could wait for ever.
    if !path.is_file() {
        return Ok(());
    }
    let Ok(output) = same_file::Handle::from_path(path) else { return Ok(()) };
    let is_output = |input: &Path| {
        let handle = if input == Path::new("-") {
            same_file::Handle::stdin()
        } else if input.is_file() {
            same_file::Handle::from_path(input)
        } else {
            return false;
        };
        handle.is_ok_and(|input| input == output)
    };
    if inputs.iter().any(|input| is_output(input.as_ref())) {
        return Err(Error::OverwritesInput(path.to_owned()));
    }
    Ok(())
}

/// Writes `bytes` to a temporary file beside `path`, then renames it into place. A file that is
/// replaced keeps its permissions, and a link stays a link.
///
/// # Errors
/// If `path` is one of `inputs`, is read-only, or cannot be written. An older file is then left as
/// it was.
pub fn write_whole(path: &Path, bytes: &[u8], inputs: &[impl AsRef<Path>]) -> Result<(), Error> {
    refuse_overwrite(path, inputs)?;
    refuse_read_only(path)?;
    replace(path, bytes).map_err(|source| Error::Write { path: path.to_owned(), source })
}

/// Fails if a file is read-only. Renaming another over it would not.
pub(crate) fn refuse_read_only(path: &Path) -> Result<(), Error> {
    if path.metadata().is_ok_and(|file| file.is_file() && file.permissions().readonly()) {
        let source = io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only");
        return Err(Error::Write { path: path.to_owned(), source });
    }
    Ok(())
}

/// Where a shell's redirection would write: at the end of any links, even if nothing is there yet.
fn through_links(path: &Path) -> io::Result<PathBuf> {
    /// As many as Linux follows.
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { return Ok(path) };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::Error::other("its links lead round in a circle"))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = through_links(path)?;
    if path.exists() && !path.is_file() {
        return Err(io::Error::other("something other than a file has that name"));
    }
    let folder = path.parent().filter(|p| !p.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opening the file ourselves gives it ordinary permissions, not a temporary file's.
    let mut file =
        tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
    if let Ok(old) = path.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}
