//! A canvas as SVG.

use crate::canvas::Canvas;
use crate::shape::{Colour, Figure, Point, Shape};
use crate::text::printable;

/// What the shapes take for granted.
const DEFAULTS: &str = concat!(
    r#"fill="none" stroke-linecap="round" stroke-linejoin="round" text-anchor="middle" "#,
    r#"font-family="DejaVu Sans, Helvetica, Arial, sans-serif""#,
);

impl Canvas<'_> {
    /// The canvas as an SVG file, with any picture inside it.
    pub fn to_svg(&self) -> String {
        self.to_svg_with("")
    }

    /// The same, with more elements of SVG on top. They go in as they are, so they must hold no
    /// user's text but what [`Shape::to_svg`] has escaped.
    pub fn to_svg_with(&self, elements: &str) -> String {
        let (width, height) = (short(self.width), short(self.height));
        let (shown_width, shown_height) = (short(self.zoom * width), short(self.zoom * height));
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" \
             xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{shown_width}\" height=\"{shown_height}\" viewBox=\"0 0 {width} {height}\" \
             {DEFAULTS}>\n"
        );
        if !self.title.is_empty() {
            svg += &format!("<title>{}</title>\n", escaped(&self.title));
        }
        svg += &self.ground();
        for shape in &self.shapes {
            svg += &shape.to_svg();
            svg.push('\n');
        }
        svg + elements + "</svg>\n"
    }

    /// The element that lies under all shapes: the picture, or else white.
    fn ground(&self) -> String {
        let size = format!(r#"width="{}" height="{}""#, short(self.width), short(self.height));
        #[cfg(feature = "backdrop")]
        if let Some(backdrop) = &self.backdrop {
            // An enlarged picture keeps its square pixels, as it does in a PNG.
            const SHARP: &str =
                r#" image-rendering="optimizeSpeed" style="image-rendering:pixelated""#;
            let sharp = if self.zoom > 1.0 { SHARP } else { "" };
            return format!("<image {size}{sharp} xlink:href=\"{}\"/>\n", backdrop.data_url());
        }
        format!("<rect {size} fill=\"#fff\"/>\n")
    }
}

impl Shape {
    /// The shape as one element, for use in the SVG of a [`Canvas`].
    pub fn to_svg(&self) -> String {
        let Colour(red, green, blue) = self.colour;
        let colour = format!("#{red:02x}{green:02x}{blue:02x}");
        let fill = format!(r#"fill="{colour}""#);
        let pen = |width: f32| format!(r#"stroke="{colour}" stroke-width="{}""#, short(width));
        match &self.figure {
            &Figure::Rectangle { corner, size } => {
                let [x, y, width, height] = [corner.0, corner.1, size.0, size.1].map(short);
                format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" {fill}/>"#)
            }
            &Figure::Disc { centre, radius } => {
                let [x, y, radius] = [centre.0, centre.1, radius].map(short);
                format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" {fill}/>"#)
            }
            Figure::Polygon(corners) => format!(r#"<polygon {fill} points="{}"/>"#, list(corners)),
            &Figure::Rule { from, to, width } => {
                let (ends, pen) = (list(&[from, to]), pen(width));
                format!(r#"<path d="M{ends}" {pen} stroke-linecap="square"/>"#)
            }
            Figure::Line { points, width } => {
                format!(r#"<polyline {} points="{}"/>"#, pen(*width), list(points))
            }
            Figure::Curve { from, pieces, width } => {
                let (from, pieces) = (list(&[*from]), list(pieces.as_flattened()));
                format!(r#"<path {} d="M{from}C{pieces}"/>"#, pen(*width))
            }
            Figure::Text(text) => {
                // The viewer has fonts of its own, so nothing is transliterated.
                let text = text.set_in(|_| true);
                let [x, y, size] = [text.anchor().0, text.anchor().1, text.size()].map(short);
                let start = if text.is_centred() { "" } else { r#" text-anchor="start""# };
                let words = escaped(text.words());
                format!(r#"<text x="{x}" y="{y}" font-size="{size}" {fill}{start}>{words}</text>"#)
            }
        }
    }
}

/// To two decimals, which is finer than anyone sees.
fn short(length: f32) -> f32 {
    (length * 100.0).round() / 100.0
}

/// Points as SVG lists them: `x,y x,y`.
fn list(points: &[Point]) -> String {
    let pairs: Vec<_> = points.iter().map(|&(x, y)| format!("{},{}", short(x), short(y))).collect();
    pairs.join(" ")
}

/// Text that stays text between the tags of SVG or HTML.
pub(crate) fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
