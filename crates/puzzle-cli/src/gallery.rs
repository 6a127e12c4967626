//! Where `--output` puts its pictures and texts: one file, a booklet or a folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use puzzle_kit::draw::{Board, Booklet, Paper, Picture};
use puzzle_kit::{Difficulty, Draw};
use puzzle_scan::{Location, Overlay};
use serde_json::Value;

use crate::args::{FileKind, Output};
use crate::inputs::Origin;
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

/// One puzzle's share of the output.
pub(crate) struct Sheet {
    pub(crate) title: String,
    /// What a booklet calls it, besides its number.
    pub(crate) name: Option<String>,
    pub(crate) level: Option<Difficulty>,
    pub(crate) puzzle: Board,
    pub(crate) solution: Option<Board>,
    pub(crate) text: String,
    /// The board in the picture that it came from, if the solution is to be drawn there.
    pub(crate) location: Option<Location>,
}

/// Whether a solution is shown beside its puzzle, or kept from a reader who has yet to solve it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Solutions {
    Beside,
    /// Beside it, but in a PNG of a puzzle from a picture, on that picture.
    OnPicture,
    Apart,
}

pub(crate) struct Gallery<'a> {
    path: &'a Path,
    kind: FileKind,
    is_folder: bool,
    solutions: Solutions,
    /// With the rules and no puzzles.
    booklet: Booklet,
    inputs: &'a [PathBuf],
    /// Whether two inputs would give their files the same name.
    stems_clash: bool,
    /// The names given to files in a folder, in lower case, as some systems see them.
    stems: HashSet<String>,
    count: usize,
    /// What waits for a single file.
    held: Vec<Sheet>,
    text: String,
}

impl FileKind {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }

    fn extension(self) -> String {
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
    match path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        Some(folder) => Err(Error::command(Refusal::NoFolder(path.to_owned(), folder.to_owned()))),
        None => refuse_overwrite(path, inputs).and_then(|()| refuse_read_only(path)),
    }
}

/// Checks a path for a lone picture, and returns what writes it.
pub(crate) fn picture_writer<'a>(
    path: &'a Path,
    inputs: &'a [PathBuf],
) -> Result<impl Fn(&Picture) -> Result<(), Error> + 'a, Error> {
    let kind = FileKind::of(path).filter(|kind| {
        matches!(kind, FileKind::Svg | FileKind::Png | FileKind::Pdf | FileKind::Tex)
    });
    let kind = kind.ok_or_else(|| {
        Error::command(Refusal::UnknownKind(path.to_owned(), ".svg, .png, .pdf or .tex"))
    })?;
    check_target(path, inputs)?;
    Ok(move |picture: &Picture| write_whole(path, &kind.encode(picture)?, inputs))
}

impl<'a> Gallery<'a> {
    /// `None` if no output was asked for. A folder gets files of the `usual` kind unless told.
    pub(crate) fn open<P: Draw>(
        args: &'a Output,
        inputs: &'a [PathBuf],
        expected: usize,
        usual: FileKind,
        solutions: Solutions,
    ) -> Result<Option<Self>, Error> {
        let Some(path) = args.output.as_deref() else { return Ok(None) };
        refuse_overwrite(path, inputs)?;
        let is_folder = path.is_dir()
            || path.to_string_lossy().ends_with(std::path::is_separator)
            || (path.extension().is_none() && !path.exists());
        let kind = if is_folder { Some(args.files.unwrap_or(usual)) } else { FileKind::of(path) };
        let endings = ".svg, .png, .pdf, .tex, .txt or .jsonl, or in / for a folder";
        let kind =
            kind.ok_or_else(|| Error::command(Refusal::UnknownKind(path.to_owned(), endings)))?;
        if !is_folder {
            check_target(path, inputs)?;
        }
        let stems: HashSet<_> = inputs
            .iter()
            .map(|input| input.file_stem().map(std::ffi::OsStr::to_ascii_lowercase))
            .collect();
        let stems_clash = stems.len() < inputs.len();
        let gallery = Self {
            path,
            kind,
            is_folder,
            solutions,
            booklet: Booklet::of::<P>().paper(args.paper),
            inputs,
            stems_clash,
            stems: HashSet::new(),
            count: 0,
            held: Vec::new(),
            text: String::new(),
        };
        gallery.check_room_for(expected).map(|()| Some(gallery))
    }

    pub(crate) fn draws_on_pictures(&self) -> bool {
        self.solutions == Solutions::OnPicture && self.kind == FileKind::Png
    }

    /// Whether the sheets may go into a booklet, which gives each puzzle's level.
    pub(crate) fn wants_levels(&self) -> bool {
        self.kind == FileKind::Pdf || (self.kind == FileKind::Tex && !self.is_folder)
    }

    fn check_room_for(&self, puzzles: usize) -> Result<(), Error> {
        let is_one_picture = !self.is_folder && matches!(self.kind, FileKind::Svg | FileKind::Png);
        if is_one_picture && puzzles > 1 {
            Err(Error::command(Refusal::SeveralInPicture(self.path.to_owned())))
        } else {
            Ok(())
        }
    }

    /// Takes the result for a puzzle: what `--json` prints, and a sheet unless it failed.
    pub(crate) fn add(
        &mut self,
        origin: Option<&Origin>,
        sheet: Option<Sheet>,
        json: &Value,
    ) -> Result<(), Error> {
        if self.kind == FileKind::Jsonl {
            self.count += 1;
            if self.is_folder {
                return write_whole(
                    &self.next_file(origin)?,
                    format!("{json}\n").as_bytes(),
                    self.inputs,
                );
            }
            self.text += &format!("{json}\n");
            return Ok(());
        }
        let Some(sheet) = sheet else { return Ok(()) };
        self.count += 1;
        // The boards of one page are all drawn on that page.
        let first = self.held.first().and_then(|first| first.location.as_ref());
        if !first.zip(sheet.location.as_ref()).is_some_and(|(a, b)| a.shares_page_with(b)) {
            self.check_room_for(self.count)?;
        }
        if self.is_folder {
            let file = self.next_file(origin)?;
            return self.write(&file, &sheet);
        }
        match self.kind {
            FileKind::Txt => self.text += &listed(self.count, &sheet.text),
            _ => self.held.push(sheet),
        }
        Ok(())
    }

    /// Writes the single file, unless there is nothing to put in it.
    pub(crate) fn finish(self) -> Result<(), Error> {
        match &self.held[..] {
            [] if self.text.is_empty() => Ok(()),
            [] => write_whole(self.path, self.text.as_bytes(), self.inputs),
            [sheet] => self.write(self.path, sheet),
            sheets if self.draws_on_pictures() => {
                write_whole(self.path, &overlay(sheets)?, self.inputs)
            }
            sheets => self.write_booklet(self.path, sheets),
        }
    }

    /// A path in the folder that no other puzzle of this run has.
    fn next_file(&mut self, origin: Option<&Origin>) -> Result<PathBuf, Error> {
        std::fs::create_dir_all(self.path)
            .map_err(|source| Error::Write { path: self.path.to_owned(), source })?;
        let wanted = self.file_stem(origin);
        let (mut stem, mut copy) = (wanted.clone(), 1);
        while !self.stems.insert(stem.to_lowercase()) {
            copy += 1;
            stem = format!("{wanted} ({copy})");
        }
        Ok(self.path.join(format!("{stem}.{}", self.kind.extension())))
    }

    /// A second puzzle's number follows a `~`, which few inputs have in their names.
    fn file_stem(&self, origin: Option<&Origin>) -> String {
        let Some(origin) = origin else { return format!("puzzle-{:03}", self.count) };
        let mut stem = match origin.stem() {
            Some(stem) if !self.stems_clash => stem,
            stem => format!("{}-{}", origin.input_number, stem.as_deref().unwrap_or("puzzle")),
        };
        stem.extend((origin.index > 1).then(|| format!("~{}", origin.index)));
        stem
    }

    fn write(&self, path: &Path, sheet: &Sheet) -> Result<(), Error> {
        if sheet.location.is_some() {
            return write_whole(path, &overlay(std::slice::from_ref(sheet))?, self.inputs);
        }
        let draw = |path: &Path, boards: &[(&str, &Board)]| {
            write_whole(
                path,
                &self.kind.encode(&Picture::of_boards(&sheet.title, boards, 2))?,
                self.inputs,
            )
        };
        match (self.kind, &sheet.solution, self.solutions) {
            (FileKind::Txt, ..) => write_whole(path, sheet.text.as_bytes(), self.inputs),
            (FileKind::Pdf, ..) => self.write_booklet(path, std::slice::from_ref(sheet)),
            (_, None, _) => draw(path, &[("", &sheet.puzzle)]),
            (_, Some(solution), Solutions::Beside | Solutions::OnPicture) => {
                draw(path, &[("Puzzle", &sheet.puzzle), ("Solution", solution)])
            }
            (FileKind::Tex, ..) => self.write_booklet(path, std::slice::from_ref(sheet)),
            (_, Some(solution), Solutions::Apart) => {
                let mut name = path.file_stem().unwrap_or_default().to_owned();
                name.push(format!("-solution.{}", self.kind.extension()));
                draw(path, &[("", &sheet.puzzle)])?;
                draw(&path.with_file_name(name), &[("Solution", solution)])
            }
        }
    }

    fn write_booklet(&self, path: &Path, sheets: &[Sheet]) -> Result<(), Error> {
        let mut booklet = self.booklet.clone();
        for sheet in sheets {
            let level = sheet.level.map(|level| level.to_string());
            let caption: Vec<_> = [sheet.name.clone(), level].into_iter().flatten().collect();
            booklet.add(&caption.join(", "), sheet.puzzle.clone(), sheet.solution.clone());
        }
        let bytes = match self.kind {
            FileKind::Pdf => booklet.to_pdf().map_err(Error::command)?,
            _ => booklet.to_tex().into(),
        };
        write_whole(path, &bytes, self.inputs)
    }
}

/// A puzzle's text as the `number`th of a file. One that takes a single line needs no divider.
pub(crate) fn listed(number: usize, text: &str) -> String {
    if number > 1 && text.lines().count() > 1 {
        format!("# puzzle {number}\n{text}")
    } else {
        text.to_owned()
    }
}

/// The page that some puzzles were read from, with their solutions drawn on it.
fn overlay(sheets: &[Sheet]) -> Result<Vec<u8>, Error> {
    let mut overlay = Overlay::new();
    for sheet in sheets {
        if let Some(location) = &sheet.location {
            let solved = sheet.solution.as_ref().unwrap_or(&sheet.puzzle);
            overlay = overlay.board(location, &sheet.puzzle, solved);
        }
    }
    overlay.to_png().map_err(Error::command)
}
