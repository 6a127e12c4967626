//! The file that `--output` names: its kind, and whether it can be written.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use puzzle_kit::draw::{Paper, Picture};

use crate::args::FileKind;
use crate::shell::{Error, refuse_overwrite, refuse_read_only, write_whole};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("{}: cannot tell what to write; end the name in {}", .0.display(), .1)]
    UnknownKind(PathBuf, &'static str),
    #[error(
        "{}: a picture holds one puzzle; for several, name a folder or a .pdf booklet",
        .0.display()
    )]
    SeveralInPicture(PathBuf),
    #[error("{}: there is no folder {}", .0.display(), .1.display())]
    NoFolder(PathBuf, PathBuf),
}

impl FileKind {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }

    pub(crate) fn extension(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub(crate) fn encode(self, picture: &Picture) -> Result<Vec<u8>, Error> {
        match self {
            Self::Png => picture.to_png().map_err(Error::command),
            Self::Pdf => picture.to_pdf(Paper::default()).map_err(Error::command),
            Self::Tex => Ok(picture.to_tex().into()),
            _ => Ok(picture.to_svg().into()),
        }
    }
}

/// Fails now, and not after the work, if a file plainly cannot be written.
pub(crate) fn check_target(path: &Path, inputs: &[PathBuf]) -> Result<(), Error> {
    if let Some(folder) = path.parent()
        && !folder.as_os_str().is_empty()
        && !folder.is_dir()
    {
        return Err(Error::command(Refusal::NoFolder(path.to_owned(), folder.to_owned())));
    }
    refuse_overwrite(path, inputs)?;
    refuse_read_only(path)
}

/// A file for a lone picture.
pub(crate) struct PictureFile<'a> {
    path: &'a Path,
    kind: FileKind,
    inputs: &'a [PathBuf],
}

impl<'a> PictureFile<'a> {
    pub(crate) fn open(path: &'a Path, inputs: &'a [PathBuf]) -> Result<Self, Error> {
        let Some(kind @ (FileKind::Svg | FileKind::Png | FileKind::Pdf | FileKind::Tex)) =
            FileKind::of(path)
        else {
            let endings = ".svg, .png, .pdf or .tex";
            return Err(Error::command(Refusal::UnknownKind(path.to_owned(), endings)));
        };
        check_target(path, inputs)?;
        Ok(Self { path, kind, inputs })
    }

    pub(crate) fn write(&self, picture: &Picture) -> Result<(), Error> {
        write_whole(self.path, &self.kind.encode(picture)?, self.inputs)
    }
}
