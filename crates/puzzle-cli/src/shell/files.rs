//! Output files, written whole or not at all, and never over an input.

use std::io::{self, Write};
use std::path::Path;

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

/// Writes `bytes` to a temporary file beside `path`, then renames it into place.
///
/// # Errors
/// If `path` is one of `inputs`, or cannot be written. An older file is then left as it was.
pub fn write_whole(path: &Path, bytes: &[u8], inputs: &[impl AsRef<Path>]) -> Result<(), Error> {
    refuse_overwrite(path, inputs)?;
    replace(path, bytes).map_err(|source| Error::Write { path: path.to_owned(), source })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Write through a link, as a shell's redirection would.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    if path.exists() && !path.is_file() {
        return Err(io::Error::other("something other than a file has that name"));
    }
    let folder = path.parent().filter(|p| !p.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opening the file ourselves gives it ordinary permissions, not a temporary file's.
    let mut file =
        tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}
