//! Pictures as TeX that both Plain TeX and LaTeX compile.
//!
//! It uses no package: only rules, glyphs of the Computer Modern fonts, and each engine's own
//! colour command.

use draw_kit::{Colour, Point};

use super::palette;
use super::picture::{Picture, Shape};

/// In points: this fits both A4 and US letter inside TeX's one-inch margins.
const PAGE_WIDTH: f32 = 450.0;
const PAGE_HEIGHT: f32 = 640.0;
/// In points to a unit: a small picture is not blown up to fill its page.
const LARGEST_SCALE: f32 = 0.75;

/// A character of a font that serves as a shape.
struct FontShape {
    font: &'static str,
    character: &'static str,
    /// In ems.
    radius: f32,
}

const BULLET: FontShape = FontShape { font: "cmsy10", character: r"\char15", radius: 0.1944 };
const CIRCLE: FontShape = FontShape { font: "cmsy10", character: r"\char13", radius: 0.444 };
const STAR: FontShape = FontShape { font: "cmmi10", character: r"\char63", radius: 0.26 };

/// Defines `\Ink` for each engine, and `\Bar`, `\Left` and `\Text`, which each put something at a
/// point of the page and take no room.
const PREAMBLE: &str = r"% Compile with tex, pdftex, latex or pdflatex.
\ifx\documentclass\undefined
  \def\Finish{\end}
\else
  \documentclass{article}\begin{document}\def\Finish{\end{document}}
\fi
\def\Ink#1{\special{color rgb #1}}
\ifx\pdfliteral\undefined\else\ifnum\pdfoutput>0 \def\Ink#1{\pdfliteral direct{#1 rg #1 RG}}\fi\fi
\ifx\pdfextension\undefined\else\ifnum\outputmode>0
  \def\Ink#1{\pdfextension literal direct{#1 rg #1 RG}}\fi\fi
\def\At#1#2#3{\nointerlineskip\vbox to0pt{\kern#2pt\hbox to0pt{\kern#1pt#3\hss}\vss}}
\def\Bar#1#2#3#4{\At{#1}{#2}{\vrule width#3pt height#4pt depth0pt}}
\def\Left#1#2#3#4#5{\At{#1}{#2}{\font\Face=#3 at#4pt
  \vbox to0pt{\vss\hbox to0pt{\Face#5\hss}\kern-\prevdepth}}}
\def\Text#1#2#3#4#5{\Left{#1}{#2}{#3}{#4}{\hss#5}}
";

impl Picture {
    /// The picture as a TeX file of one page.
    pub fn to_tex(&self) -> String {
        tex_document([self])
    }
}

/// A TeX file with a page for each picture. Letters outside ASCII are transliterated.
pub fn tex_document<'a>(pictures: impl IntoIterator<Item = &'a Picture>) -> String {
    let pages: String = pictures.into_iter().map(page).collect();
    format!("{PREAMBLE}{pages}\\Finish\n")
}

fn page(picture: &Picture) -> String {
    let scale = LARGEST_SCALE.min(PAGE_WIDTH / picture.width).min(PAGE_HEIGHT / picture.height);
    let left = (PAGE_WIDTH - picture.width * scale) / 2.0;
    let opening = format!(r"\shipout\vbox to{PAGE_HEIGHT}pt{{%");
    let mut page = TexPage { lines: vec![opening], scale, left, ink: None };
    for shape in &picture.shapes {
        page.draw(shape);
    }
    // The ink would otherwise carry over to whatever follows.
    page.dip(Colour(0, 0, 0));
    page.lines.join("\n") + &format!("\n\\vss\\hbox to{PAGE_WIDTH}pt{{}}}}\n")
}

/// The commands of one page so far.
struct TexPage {
    lines: Vec<String>,
    /// In points to a unit of the picture.
    scale: f32,
    /// In points: the margin that centres the picture.
    left: f32,
    ink: Option<Colour>,
}

impl TexPage {
    fn draw(&mut self, shape: &Shape) {
        /// In radii: the white inside a ring ends under its rim.
        const INSIDE_RING: f32 = 0.95;
        match *shape {
            Shape::Rectangle { corner, size, colour } => self.bar(corner, size, colour),
            Shape::Line { from, to, width, colour } => self.line(from, to, width, colour),
            Shape::Disc { centre, radius, colour } => self.glyph(BULLET, centre, radius, colour),
            Shape::Ring { centre, radius, colour } => {
                self.glyph(BULLET, centre, INSIDE_RING * radius, palette::PAPER);
                self.glyph(CIRCLE, centre, radius, colour);
            }
            Shape::Star { centre, radius, colour } => self.glyph(STAR, centre, radius, colour),
            Shape::Text(ref text, colour) => {
                // The font has no letters beyond ASCII.
                let text = text.set_in(|_| false);
                let command = if text.is_centred() { "Text" } else { "Left" };
                self.dip(colour);
                self.text(command, text.anchor(), "cmtt10", text.size(), &escaped(text.words()));
            }
        }
    }

    /// TeX has no slanted rule, so a slanted line is a row of short ones.
    fn line(&mut self, from: Point, to: Point, width: f32, colour: Colour) {
        /// The stairs of a slanted line are this many to its width.
        const STAIRS: f32 = 3.0;
        let (across, down) = (to.0 - from.0, to.1 - from.1);
        let pieces = (STAIRS * across.abs().min(down.abs()) / width).ceil().max(1.0);
        let (step_across, step_down) = (across / pieces, down / pieces);
        let size = (step_across.abs() + width, step_down.abs() + width);
        for index in 0..pieces as usize {
            // A piece that runs left or up has its corner at its far end.
            let left = from.0 + step_across * index as f32 + step_across.min(0.0) - width / 2.0;
            let top = from.1 + step_down * index as f32 + step_down.min(0.0) - width / 2.0;
            self.bar((left, top), size, colour);
        }
    }

    /// Changes the ink, unless it is this colour already.
    fn dip(&mut self, colour: Colour) {
        if self.ink != Some(colour) {
            self.ink = Some(colour);
            let [red, green, blue] =
                [colour.0, colour.1, colour.2].map(|channel| f32::from(channel) / 255.0);
            self.lines.push(format!(r"\Ink{{{red:.3} {green:.3} {blue:.3}}}%"));
        }
    }

    /// A point of the picture as two arguments of a command.
    fn place(&self, (x, y): Point) -> String {
        format!("{{{:.2}}}{{{:.2}}}", self.left + x * self.scale, y * self.scale)
    }

    fn bar(&mut self, corner: Point, size: Point, colour: Colour) {
        self.dip(colour);
        let place = self.place(corner);
        let (width, height) = (size.0 * self.scale, size.1 * self.scale);
        self.lines.push(format!(r"\Bar{place}{{{width:.2}}}{{{height:.2}}}%"));
    }

    fn glyph(&mut self, shape: FontShape, centre: Point, radius: f32, colour: Colour) {
        let size = radius / shape.radius;
        // Each of these glyphs is centred a quarter of an em above the baseline.
        let anchor = (centre.0, centre.1 + size / 4.0);
        self.dip(colour);
        self.text("Text", anchor, shape.font, size, shape.character);
    }

    fn text(&mut self, command: &str, anchor: Point, font: &str, size: f32, text: &str) {
        // Whole sizes keep the number of fonts that TeX must load small.
        let size = (size * self.scale).round().max(1.0);
        let place = self.place(anchor);
        self.lines.push(format!(r"\{command}{place}{{{font}}}{{{size}}}{{{text}}}%"));
    }
}

/// The typewriter font has all of ASCII in its own places, so any character can go by number.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            ' ' => escaped += r"\ ",
            _ if character.is_ascii_alphanumeric() => escaped.push(character),
            _ => escaped += &format!(r"{{\char{}}}", character as u32),
        }
    }
    escaped
}
