//! Where `--output` puts its pictures and texts: one file, a booklet or a folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use puzzle_kit::draw::{Board, Booklet, Look, Picture};
use puzzle_kit::{Difficulty, Rules};
use serde_json::Value;

use crate::args::{FileKind, Output};
use crate::inputs::Origin;
use crate::pictures::{Location, overlay};
use crate::shell::{Error, refuse_overwrite, write_whole};
use crate::target::{Refusal, check_target};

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

impl Sheet {
    fn shares_page_with(&self, other: &Self) -> bool {
        match (&self.location, &other.location) {
            (Some(one), Some(other)) => one.shares_page_with(other),
            _ => false,
        }
    }

    /// Its name and its level, as far as it has them.
    fn caption(&self) -> String {
        match (&self.name, self.level) {
            (Some(name), Some(level)) => format!("{name}, {level}"),
            (Some(name), None) => name.clone(),
            (None, Some(level)) => level.to_string(),
            (None, None) => String::new(),
        }
    }
}

/// Whether a solution is shown beside its puzzle, or kept from a reader who has yet to solve it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Solutions {
    Beside,
    /// Beside it, but in a PNG of a puzzle from a picture, on that picture.
    OnPicture,
    Apart,
}

/// What the sheets should carry, of the things that cost time or memory.
#[derive(Clone, Copy)]
pub(crate) struct Wants {
    pub(crate) locations: bool,
    pub(crate) levels: bool,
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

impl<'a> Gallery<'a> {
    /// `None` if no output was asked for. A folder gets files of the `usual` kind unless told.
    pub(crate) fn open<P: Rules>(
        look: Look<P>,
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
        let kind = if is_folder {
            args.files.unwrap_or(usual)
        } else if let Some(kind) = FileKind::of(path) {
            check_target(path, inputs)?;
            kind
        } else {
            let endings = ".svg, .png, .pdf, .tex, .txt or .jsonl, or in / for a folder";
            return Err(Error::command(Refusal::UnknownKind(path.to_owned(), endings)));
        };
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
            booklet: Booklet::with_look(look).paper(args.paper),
            inputs,
            stems_clash,
            stems: HashSet::new(),
            count: 0,
            held: Vec::new(),
            text: String::new(),
        };
        gallery.check_room_for(expected)?;
        Ok(Some(gallery))
    }

    pub(crate) fn wants(&self) -> Wants {
        let is_booklet =
            self.kind == FileKind::Pdf || (self.kind == FileKind::Tex && !self.is_folder);
        Wants {
            locations: self.solutions == Solutions::OnPicture && self.kind == FileKind::Png,
            levels: is_booklet,
        }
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
            let line = format!("{json}\n");
            if self.is_folder {
                return write_whole(&self.next_file(origin)?, line.as_bytes(), self.inputs);
            }
            self.text += &line;
            return Ok(());
        }
        let Some(sheet) = sheet else { return Ok(()) };
        self.count += 1;
        // The boards of one page are all drawn on that page.
        if !self.held.first().is_some_and(|first| first.shares_page_with(&sheet)) {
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
            sheets if self.wants().locations => {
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
        let mut stem = wanted.clone();
        let mut copy = 1;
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
        if origin.index > 1 {
            stem += &format!("~{}", origin.index);
        }
        stem
    }

    fn write(&self, path: &Path, sheet: &Sheet) -> Result<(), Error> {
        if sheet.location.is_some() {
            return write_whole(path, &overlay(std::slice::from_ref(sheet))?, self.inputs);
        }
        let draw = |path: &Path, boards: &[(&str, &Board)]| {
            let side_by_side = Picture::of_boards(&sheet.title, boards, 2);
            write_whole(path, &self.kind.encode(&side_by_side)?, self.inputs)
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
            booklet.add(&sheet.caption(), sheet.puzzle.clone(), sheet.solution.clone());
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
