//! Pictures as SVG.

use super::board::Colour;
use super::picture::{Picture, RIM, Shape, star_outline};

impl Picture {
    /// The picture as an SVG file.
    pub fn to_svg(&self) -> String {
        let Self { width, height, .. } = self;
        let elements: String = self.shapes.iter().map(|shape| element(shape) + "\n").collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" stroke-linecap=\"square\" text-anchor=\"middle\" \
             font-family=\"DejaVu Sans, Helvetica, Arial, sans-serif\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{elements}</svg>\n"
        )
    }
}

fn hex(Colour(red, green, blue): Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn element(shape: &Shape) -> String {
    match *shape {
        Shape::Rectangle { corner: (x, y), size: (width, height), colour } => {
            format!(
                r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{}"/>"#,
                hex(colour)
            )
        }
        Shape::Line { from: (x1, y1), to: (x2, y2), width, colour } => {
            format!(
                r#"<path d="M{x1} {y1}L{x2} {y2}" stroke="{}" stroke-width="{width}"/>"#,
                hex(colour)
            )
        }
        Shape::Disc { centre: (x, y), radius, colour } => {
            format!(r#"<circle cx="{x}" cy="{y}" r="{radius:.1}" fill="{}"/>"#, hex(colour))
        }
        Shape::Ring { centre: (x, y), radius, colour } => {
            let (radius, colour) = (radius - RIM / 2.0, hex(colour));
            format!(
                r#"<circle cx="{x}" cy="{y}" r="{radius:.1}" fill="white" stroke="{colour}" stroke-width="{RIM}"/>"#
            )
        }
        Shape::Star { centre, radius, colour } => {
            let points = star_outline(centre, radius).map(|(x, y)| format!("{x:.1},{y:.1}"));
            format!(r#"<polygon points="{}" fill="{}"/>"#, points.join(" "), hex(colour))
        }
        Shape::Text { anchor: (x, y), size, ref text } => {
            let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            format!(r#"<text x="{x}" y="{y}" font-size="{size:.1}">{text}</text>"#)
        }
    }
}
