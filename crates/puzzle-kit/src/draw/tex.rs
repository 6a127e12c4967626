//! Pictures as TeX that both Plain TeX and LaTeX compile.
//!
//! It uses no package: only rules, glyphs of the Computer Modern fonts, and each engine's own
//! colour command.

use draw_kit::{Colour, Point};

use super::palette;
use super::picture::{Picture, Shape};

/// In points; it fits both A4 and US letter inside TeX's one-inch margins.
const PAGE: Point = (450.0, 640.0);
const LARGEST_SCALE: f32 = 0.75;
/// The bullet and circle of `cmsy10` and the star of `cmmi10`, as radii in ems. All are centred a
/// quarter of an em above the baseline.
const BULLET_RADIUS: f32 = 0.1944;
const CIRCLE_RADIUS: f32 = 0.444;
const STAR_RADIUS: f32 = 0.26;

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
    let scale = LARGEST_SCALE.min(PAGE.0 / picture.width).min(PAGE.1 / picture.height);
    let left = (PAGE.0 - picture.width * scale) / 2.0;
    let mut page =
        Page { lines: vec![format!(r"\shipout\vbox to{}pt{{%", PAGE.1)], scale, left, ink: None };
    picture.shapes.iter().for_each(|shape| page.draw(shape));
    page.dip(Colour(0, 0, 0));
    page.lines.join("\n") + &format!("\n\\vss\\hbox to{}pt{{}}}}\n", PAGE.0)
}

struct Page {
    lines: Vec<String>,
    scale: f32,
    left: f32,
    ink: Option<Colour>,
}

impl Page {
    fn draw(&mut self, shape: &Shape) {
        match *shape {
            Shape::Rectangle { corner, size, colour } => self.bar(corner, size, colour),
            Shape::Line { from, to, width, colour } => {
                // TeX has no slanted rule, so a slanted line is a row of short ones.
                let way = (to.0 - from.0, to.1 - from.1);
                let pieces = (3.0 * way.0.abs().min(way.1.abs()) / width).ceil().max(1.0);
                let piece = (way.0 / pieces, way.1 / pieces);
                for index in 0..pieces as usize {
                    let start = |from: f32, piece: f32| {
                        from + piece * index as f32 + piece.min(0.0) - width / 2.0
                    };
                    let corner = (start(from.0, piece.0), start(from.1, piece.1));
                    self.bar(corner, (piece.0.abs() + width, piece.1.abs() + width), colour);
                }
            }
            Shape::Disc { centre, radius, colour } => {
                self.glyph(centre, "cmsy10", radius / BULLET_RADIUS, r"\char15", colour)
            }
            Shape::Ring { centre, radius, colour } => {
                self.draw(&Shape::Disc { centre, radius: 0.95 * radius, colour: palette::PAPER });
                self.glyph(centre, "cmsy10", radius / CIRCLE_RADIUS, r"\char13", colour);
            }
            Shape::Star { centre, radius, colour } => {
                self.glyph(centre, "cmmi10", radius / STAR_RADIUS, r"\char63", colour)
            }
            Shape::Text(ref text, colour) => {
                let text = text.set_in(|_| false);
                let command = if text.is_centred() { "Text" } else { "Left" };
                let font = ("cmtt10", text.size());
                self.text(command, text.anchor(), font, &escaped(text.words()), colour);
            }
        }
    }

    fn dip(&mut self, colour: Colour) {
        if self.ink.replace(colour) != Some(colour) {
            let [red, green, blue] =
                [colour.0, colour.1, colour.2].map(|channel| f32::from(channel) / 255.0);
            self.lines.push(format!(r"\Ink{{{red:.3} {green:.3} {blue:.3}}}%"));
        }
    }

    fn place(&self, (x, y): Point) -> String {
        format!("{{{:.2}}}{{{:.2}}}", self.left + x * self.scale, y * self.scale)
    }

    fn bar(&mut self, corner: Point, size: Point, colour: Colour) {
        self.dip(colour);
        self.lines.push(format!(
            r"\Bar{}{{{:.2}}}{{{:.2}}}%",
            self.place(corner),
            size.0 * self.scale,
            size.1 * self.scale
        ));
    }

    fn glyph(&mut self, centre: Point, font: &str, size: f32, glyph: &str, colour: Colour) {
        self.text("Text", (centre.0, centre.1 + size / 4.0), (font, size), glyph, colour);
    }

    fn text(
        &mut self,
        command: &str,
        anchor: Point,
        font: (&str, f32),
        text: &str,
        colour: Colour,
    ) {
        self.dip(colour);
        // Whole sizes keep the number of fonts that TeX must load small.
        let (font, size) = (font.0, (font.1 * self.scale).round().max(1.0));
        let place = self.place(anchor);
        self.lines.push(format!(r"\{command}{place}{{{font}}}{{{size}}}{{{text}}}%"));
    }
}

/// The typewriter font has all of ASCII in its own places, so any character can go by number.
fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        ' ' => r"\ ".to_owned(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ => format!(r"{{\char{}}}", character as u32),
    };
    text.chars().map(escape).collect()
}
