//! Knowing a format by its first bytes.

use std::borrow::Cow;
use std::io::{self, Chain, Cursor, Read};

use image::ImageFormat;

use crate::error::LoadError;

/// Room for the licence and the comments that may stand before an SVG's first element.
const HEAD_BYTES: u64 = 8192;
/// How the formats begin. An SVG may also begin with a byte-order mark or a blank line.
const OPENINGS: [&[u8]; 16] = [
    b"\x89PNG",
    b"\xff\xd8",
    b"GIF8",
    b"BM",
    b"II*\0",
    b"MM\0*",
    b"RIFF",
    b"P",
    b"\0\0\0",
    b"%PDF",
    b"<",
    b"\xef\xbb\xbf<",
    b"\xff\xfe<\0",
    b"\xfe\xff\0<",
    b"\n",
    b"\r\n",
];
/// In bytes.
const LONGEST_OPENING: u64 = 4;
/// A text may open with `P1` and a board's size. No board is this long, and no picture so short.
const LEAST_PNM_SIDE: u32 = 48;

/// Which reader a file goes to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Pdf,
    Svg,
    /// Pixels, or nothing that is known.
    Other,
}

/// A stream whose first bytes have been looked at. Reading it gives all of its bytes.
#[derive(Debug)]
pub struct Sniffed<R>(Chain<Cursor<Vec<u8>>, R>);

impl<R: Read> Sniffed<R> {
    /// Looks at the start of a stream. Most texts are known by four bytes, so that one which is
    /// still being written is not waited for.
    ///
    /// # Errors
    /// If reading fails.
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(LONGEST_OPENING).read_to_end(&mut head)?;
        if OPENINGS.iter().any(|opening| head.starts_with(opening)) {
            source.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
        }
        Ok(Self(Cursor::new(head).chain(source)))
    }

    /// Whether this is a picture, a PDF or an SVG, and not a text that happens to begin like one.
    pub fn is_picture(&self) -> bool {
        let head = self.head();
        match image::guess_format(head) {
            Ok(ImageFormat::Pnm) => has_pnm_header(head),
            // Every other header holds a zero byte, which no text in UTF-8 does.
            Ok(_) => head.contains(&0),
            Err(_) => self.format() != Format::Other || phone_format(head).is_some(),
        }
    }

    pub(crate) fn format(&self) -> Format {
        match self.head() {
            head if head.starts_with(b"%PDF-") => Format::Pdf,
            head if is_svg(head) => Format::Svg,
            _ => Format::Other,
        }
    }

    fn head(&self) -> &[u8] {
        let (head, _rest) = self.0.get_ref();
        head.get_ref()
    }
}

impl<R: Read> Read for Sniffed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

/// The format of a file of pixels, if it can be decoded.
pub(crate) fn raster_format(head: &[u8]) -> Result<ImageFormat, LoadError> {
    if let Some(name) = phone_format(head) {
        return Err(LoadError::NeedsConverting(name));
    }
    match image::guess_format(head) {
        Ok(format) if format.reading_enabled() => Ok(format),
        _ => Err(LoadError::NotAPicture),
    }
}

/// HEIC and AVIF share a container, whose first box lists the brands that the file meets.
fn phone_format(head: &[u8]) -> Option<&'static str> {
    /// The box's length stands before its name.
    const LENGTH_BYTES: usize = 4;
    /// The list is short, and what follows it must not be taken for brands.
    const MOST_BRANDS: usize = 8;
    /// AVIF comes first, since it may also claim the container's own brands, `mif1` and `msf1`.
    const FORMATS: [(&str, &[&[u8; 4]]); 2] = [
        ("AVIF", &[b"avif", b"avis"]),
        ("HEIC", &[b"heic", b"heix", b"hevc", b"heim", b"heis", b"mif1", b"msf1"]),
    ];
    let (brands, _) = head.get(LENGTH_BYTES..)?.strip_prefix(b"ftyp")?.as_chunks::<4>();
    for (name, its_brands) in FORMATS {
        if brands.iter().take(MOST_BRANDS).any(|brand| its_brands.contains(&brand)) {
            return Some(name);
        }
    }
    None
}

/// A text as UTF-8 if it is marked as UTF-16, and else as it is.
pub(crate) fn from_utf16(bytes: &[u8]) -> Cow<'_, [u8]> {
    let (unit, rest): (fn([u8; 2]) -> u16, _) = match bytes {
        [0xff, 0xfe, rest @ ..] => (u16::from_le_bytes, rest),
        [0xfe, 0xff, rest @ ..] => (u16::from_be_bytes, rest),
        _ => return bytes.into(),
    };
    let units: Vec<u16> = rest.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units).into_bytes().into()
}

/// Whether the first element is `svg`. Declarations and comments may come before it.
fn is_svg(head: &[u8]) -> bool {
    let head = &*from_utf16(head);
    let head = head.strip_prefix("\u{feff}".as_bytes()).unwrap_or(head).trim_ascii_start();
    if !head.starts_with(b"<") {
        return false;
    }
    let text = String::from_utf8_lossy(head);
    let mut rest = &text[..];
    // `]>` closes a document type that has declarations of its own.
    while rest.starts_with("<?") || rest.starts_with("<!") || rest.starts_with("]>") {
        let end = if rest.starts_with("<!--") { "-->" } else { ">" };
        let Some((_, after)) = rest.split_once(end) else { return false };
        rest = after.trim_start();
    }
    rest.starts_with("<svg")
}

/// Whether what begins like a PNM goes on like one, with a size that no board has.
fn has_pnm_header(head: &[u8]) -> bool {
    let text = String::from_utf8_lossy(head);
    // The header of a PAM is words, and has an end that no other text would.
    if text.starts_with("P7\n") && text.contains("ENDHDR") {
        return true;
    }
    let uncommented = text.lines().filter_map(|line| line.split('#').next());
    let mut words = uncommented.flat_map(str::split_whitespace);
    let (Some(_magic), Some(width), Some(height)) = (words.next(), words.next(), words.next())
    else {
        return false;
    };
    is_pnm_side(width) && is_pnm_side(height)
}

fn is_pnm_side(word: &str) -> bool {
    matches!(word.parse::<u32>(), Ok(LEAST_PNM_SIDE..))
}
