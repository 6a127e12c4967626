//! Puzzles on pages to hand out: the rules first, and the solutions at the back.

use draw_kit::Paper;

use super::board::{Board, Draw};
use super::layout::CAPTION_LIFT;
use super::look::Look;
use super::paint::{Style, extent, shapes};
use super::picture::Picture;
use super::tex::tex_document;
use crate::rules::Rules;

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
const SOLUTIONS_ACROSS: usize = 2;
const SOLUTIONS_DOWN: usize = 3;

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
    exercises: Vec<Exercise>,
}

/// One puzzle of a booklet.
#[derive(Debug, Clone)]
struct Exercise {
    caption: String,
    puzzle: Board,
    solution: Option<Board>,
}

impl Exercise {
    fn fits_half_a_page(&self) -> bool {
        self.puzzle.size.rows <= MOST_ROWS_IN_HALF_A_PAGE
    }
}

impl Booklet {
    /// A booklet on A4 with the name, the instructions and the pieces of a kind of puzzle.
    pub fn of<P: Draw>() -> Self {
        Self::with_look(Look::<P>::own())
    }

    /// The same, for a puzzle that need not implement [`Draw`].
    pub fn with_look<P: Rules>(look: Look<P>) -> Self {
        Self {
            title: P::NAME,
            instructions: look.instructions,
            pieces: (look.pieces)(),
            paper: Paper::A4,
            exercises: Vec::new(),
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
        let caption = format!("Puzzle {}{colon}{}", self.exercises.len() + 1, details.join(", "));
        self.exercises.push(Exercise { caption, puzzle, solution });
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

    /// The first page is there even if there are no puzzles, since it has the rules.
    fn puzzle_pages(&self) -> Vec<Picture> {
        let mut pages = Vec::new();
        let mut page = self.first_page();
        let mut rest = &self.exercises[..];
        loop {
            // Two puzzles share a page only if both are small.
            let shares = if rest.iter().take(2).all(Exercise::fits_half_a_page) { 2 } else { 1 };
            let (these, later) = rest.split_at(shares.min(rest.len()));
            let boards: Vec<_> = these.iter().map(|one| (&*one.caption, &one.puzzle)).collect();
            // The only puzzle of a booklet may as well be large.
            let down = if self.exercises.len() == 1 { 1 } else { shares };
            pages.push(page.filled(&boards, 1, down));
            if later.is_empty() {
                return pages;
            }
            page = Page::new(self.paper);
            rest = later;
        }
    }

    /// A page that begins with the title, the rules and the pieces.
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
        for (exercise, number) in self.exercises.iter().zip(1..) {
            if let Some(solution) = &exercise.solution {
                solved.push((format!("Puzzle {number}"), solution));
            }
        }
        let mut pages = Vec::new();
        for some in solved.chunks(SOLUTIONS_ACROSS * SOLUTIONS_DOWN) {
            let boards: Vec<_> = some.iter().map(|(caption, board)| (&**caption, *board)).collect();
            let mut page = Page::new(self.paper);
            page.heading(if solved.len() == 1 { "Solution" } else { "Solutions" });
            pages.push(page.filled(&boards, SOLUTIONS_ACROSS.min(solved.len()), SOLUTIONS_DOWN));
        }
        pages
    }
}

/// A page that is being filled from the top.
struct Page {
    picture: Picture,
    /// Where the room that is left begins.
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
        let mut widths = 0.0;
        let mut tallest = 0.0_f32;
        for piece in pieces {
            let (width, height) = extent(piece);
            widths += width;
            tallest = tallest.max(height);
        }
        // The row shrinks to fit the page, and is centred on it.
        let gaps = GAP * pieces.len() as f32;
        let scale = LARGEST.min((self.picture.width - gaps).max(GAP) / widths);
        let ground = self.top + scale * tallest;
        let mut left = (self.picture.width - scale * widths - gaps + GAP) / 2.0;
        for piece in pieces {
            let (width, height) = extent(piece);
            let (width, height) = (scale * width, scale * height);
            self.picture.place(shapes(piece, Style::Print), (left, ground - height), scale);
            let anchor = (left + width / 2.0, ground + 1.5 * SMALL);
            self.picture.text(anchor, SMALL, width + GAP, &piece.note);
            left += width + GAP;
        }
        self.top = ground + SMALL + GAP;
    }

    /// Divides the rest of the page into boxes, and puts a board with its caption into each.
    fn filled(mut self, boards: &[(&str, &Board)], across: usize, down: usize) -> Picture {
        let box_width = self.picture.width / across as f32;
        let box_height = (self.picture.height - FOOTER - self.top) / down as f32;
        let room_across = box_width - GAP;
        let room_down = box_height - CAPTION_ROOM - GAP / 2.0;
        for (index, (caption, board)) in boards.iter().enumerate() {
            let (width, height) = extent(board);
            let scale = (room_across / width).min(room_down / height).min(LARGEST_SCALE);
            let middle = box_width * ((index % across) as f32 + 0.5);
            let top = self.top + box_height * (index / across) as f32 + CAPTION_ROOM;
            let left = middle - scale * width / 2.0;
            self.picture.text((middle, top - CAPTION_LIFT), PROSE, room_across, caption);
            self.picture.place(shapes(board, Style::Print), (left, top), scale);
        }
        self.picture
    }
}
