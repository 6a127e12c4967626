//! Puzzles on pages to hand out: the rules first, and the solutions at the back.

use draw_kit::{Paper, Point};

use super::board::{Board, Draw};
use super::layout::CAPTION_LIFT;
use super::paint::{Style, extent, shapes};
use super::picture::Picture;
use super::tex::tex_document;

/// Sizes of type.
const HEADING: f32 = 28.0;
const PROSE: f32 = 15.0;
const SMALL: f32 = 12.0;
/// The room for a caption, for the page number, and between things.
const CAPTION_ROOM: f32 = 30.0;
const FOOTER: f32 = 30.0;
const GAP: f32 = 24.0;
/// A board with more rows than this gets a page to itself, so that its cells can be written in.
const MOST_ROWS_IN_HALF_A_PAGE: usize = 12;
/// Cells larger than this many times the usual look clumsy.
const LARGEST_SCALE: f32 = 1.3;
/// Solutions are only looked up, so they are small: this many across and down.
const SOLUTIONS: (usize, usize) = (2, 3);

/// Puzzles on numbered pages, after the rules and before the solutions.
///
/// ```
/// # use puzzle_kit::draw::{Booklet, Paper};
/// # use puzzle_kit::{Draw, Solve};
/// # fn print<P: Draw + Solve>(puzzle: &P) -> String {
/// let mut booklet = Booklet::of::<P>().paper(Paper::Letter);
/// let solution = puzzle.solve().solution().map(|solution| puzzle.solved_board(solution));
/// booklet.add("Monday, easy", puzzle.unsolved_board(), solution);
/// booklet.to_tex()
/// # }
/// ```
#[derive(Debug, Clone)]
pub struct Booklet {
    title: &'static str,
    instructions: &'static str,
    pieces: Vec<Board>,
    paper: Paper,
    entries: Vec<Entry>,
}

#[derive(Debug, Clone)]
struct Entry {
    caption: String,
    puzzle: Board,
    solution: Option<Board>,
}

impl Booklet {
    /// A booklet on A4 with the name, the instructions and the pieces of a kind of puzzle.
    pub fn of<P: Draw>() -> Self {
        Self {
            title: P::NAME,
            instructions: P::INSTRUCTIONS,
            pieces: P::pieces(),
            paper: Paper::A4,
            entries: Vec::new(),
        }
    }

    /// The size of the pages.
    #[must_use]
    pub fn paper(self, paper: Paper) -> Self {
        Self { paper, ..self }
    }

    /// Adds a puzzle. Its caption, which may be empty, goes between its number and its board's
    /// note.
    pub fn add(&mut self, caption: &str, puzzle: Board, solution: Option<Board>) {
        let details: Vec<_> =
            [caption, &puzzle.note].into_iter().filter(|part| !part.is_empty()).collect();
        let colon = if details.is_empty() { "" } else { ": " };
        let caption = format!("Puzzle {}{colon}{}", self.entries.len() + 1, details.join(", "));
        self.entries.push(Entry { caption, puzzle, solution });
    }

    /// The pages, each of which fills its paper to the margins.
    pub fn pages(&self) -> Vec<Picture> {
        let mut pages = self.puzzle_pages();
        pages.extend(self.solution_pages());
        for (page, number) in pages.iter_mut().zip(1..) {
            let anchor = (page.width / 2.0, page.height - SMALL / 2.0);
            page.text(anchor, SMALL, page.width, &format!("{number}"));
        }
        pages
    }

    /// The booklet as a TeX file.
    pub fn to_tex(&self) -> String {
        tex_document(&self.pages())
    }

    /// The booklet as a PDF file.
    ///
    /// # Errors
    /// If the encoder fails.
    #[cfg(feature = "print")]
    pub fn to_pdf(&self) -> Result<Vec<u8>, super::PdfError> {
        let pages: Vec<_> =
            self.pages().iter().map(|page| page.canvas().title(self.title)).collect();
        draw_kit::pdf_document(&pages, self.paper).map_err(super::PdfError)
    }

    fn puzzle_pages(&self) -> Vec<Picture> {
        let is_small = |entry: &Entry| entry.puzzle.size.rows <= MOST_ROWS_IN_HALF_A_PAGE;
        let (mut pages, mut rest) = (Vec::new(), &self.entries[..]);
        let mut page = self.first_page();
        loop {
            let shares = if rest.iter().take(2).all(is_small) { 2 } else { 1 };
            let (these, later) = rest.split_at(shares.min(rest.len()));
            let boards: Vec<_> =
                these.iter().map(|entry| (&*entry.caption, &entry.puzzle)).collect();
            // The only puzzle of a booklet may as well be large.
            let rows = if self.entries.len() == 1 { 1 } else { shares };
            pages.push(page.filled(&boards, (1, rows)));
            if later.is_empty() {
                return pages;
            }
            (page, rest) = (Page::new(self.paper), later);
        }
    }

    fn first_page(&self) -> Page {
        let mut page = Page::new(self.paper);
        page.heading(self.title);
        let prose = Picture::paragraph(self.instructions, PROSE, page.picture.width);
        page.picture.place(prose.shapes, (0.0, page.top), 1.0);
        page.top += prose.height + GAP / 2.0;
        page.pieces(&self.pieces);
        page
    }

    fn solution_pages(&self) -> Vec<Picture> {
        let mut solved = Vec::new();
        for (entry, number) in self.entries.iter().zip(1..) {
            solved.extend(entry.solution.as_ref().map(|board| (format!("Puzzle {number}"), board)));
        }
        let mut pages = Vec::new();
        for some in solved.chunks(SOLUTIONS.0 * SOLUTIONS.1) {
            let boards: Vec<_> = some.iter().map(|(caption, board)| (&**caption, *board)).collect();
            let mut page = Page::new(self.paper);
            page.heading(if solved.len() == 1 { "Solution" } else { "Solutions" });
            pages.push(page.filled(&boards, (SOLUTIONS.0.min(solved.len()), SOLUTIONS.1)));
        }
        pages
    }
}

/// A page that is being filled from the top.
struct Page {
    picture: Picture,
    top: f32,
}

impl Page {
    fn new(paper: Paper) -> Self {
        let (width, height) = paper.room();
        Self { picture: Picture::blank(width, height), top: 0.0 }
    }

    fn heading(&mut self, words: &str) {
        let width = self.picture.width;
        self.picture.text((width / 2.0, self.top + HEADING), HEADING, width, words);
        self.top += HEADING + GAP / 1.5;
    }

    /// The pieces in a row, standing on their notes.
    fn pieces(&mut self, pieces: &[Board]) {
        /// A larger row would crowd the first puzzles.
        const LARGEST: f32 = 0.45;
        if pieces.is_empty() {
            return;
        }
        let widths: f32 = pieces.iter().map(|piece| extent(piece).0).sum();
        let gaps = GAP * pieces.len() as f32;
        let scale = LARGEST.min((self.picture.width - gaps).max(GAP) / widths);
        let ground =
            self.top + scale * pieces.iter().map(|piece| extent(piece).1).fold(0.0, f32::max);
        let mut left = (self.picture.width - scale * widths - gaps + GAP) / 2.0;
        for piece in pieces {
            let (width, height) = (scale * extent(piece).0, scale * extent(piece).1);
            self.picture.place(shapes(piece, Style::Print), (left, ground - height), scale);
            let anchor = (left + width / 2.0, ground + 1.5 * SMALL);
            self.picture.text(anchor, SMALL, width + GAP, &piece.note);
            left += width + GAP;
        }
        self.top = ground + SMALL + GAP;
    }

    /// Divides the rest of the page into boxes, and puts a board with its caption into each.
    fn filled(mut self, boards: &[(&str, &Board)], (across, down): (usize, usize)) -> Picture {
        let room: Point = (
            self.picture.width / across as f32,
            (self.picture.height - FOOTER - self.top) / down as f32,
        );
        for (index, (caption, board)) in boards.iter().enumerate() {
            let (width, height) = extent(board);
            let fitting =
                ((room.0 - GAP) / width).min((room.1 - CAPTION_ROOM - GAP / 2.0) / height);
            let scale = fitting.min(LARGEST_SCALE);
            let middle = room.0 * ((index % across) as f32 + 0.5);
            let top = self.top + room.1 * (index / across) as f32 + CAPTION_ROOM;
            self.picture.text((middle, top - CAPTION_LIFT), PROSE, room.0 - GAP, caption);
            self.picture.place(
                shapes(board, Style::Print),
                (middle - scale * width / 2.0, top),
                scale,
            );
        }
        self.picture
    }
}
