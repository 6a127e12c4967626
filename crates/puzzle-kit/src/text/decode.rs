//! Bytes to lines, in any encoding and bounded memory.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252,
};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use super::data::brackets::begins_data;
use super::error::{Cause, ReadError};

/// The most text that one puzzle may take, blank lines and comments included.
pub(super) const MOST_BYTES: usize = 256 * 1024;
/// The most that one piece of structured data may take.
const MOST_DATA_BYTES: usize = 128 << 20;
/// Enough for any byte order mark, and for two characters of UTF-16.
const SNIFFED_BYTES: u64 = 4;
/// Text that does not start in ASCII is looked at for long enough to meet the end of a line.
const LONGER_SNIFF: u64 = 256;
/// How PNG, JPEG, GIF and the two kinds of TIFF begin.
const PICTURE_SIGNATURES: [&[u8]; 5] = [b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*"];

/// The bytes that were sniffed and then the rest, with UTF-16 turned into UTF-8.
type Decoded<R> = BufReader<DecodeReaderBytes<Chain<Cursor<Vec<u8>>, R>, Vec<u8>>>;

/// The lines of an input, decoded and tidied.
pub(super) struct Lines<R> {
    input: Decoded<R>,
    /// The number of the last line read.
    number: usize,
    spent: Spent,
    /// Whether the last line ended in `\r`, so that a `\n` may be the rest of that break.
    is_after_return: bool,
}

impl<R: Read> Lines<R> {
    pub(super) fn open(mut input: R) -> Result<Self, ReadError> {
        let head = read_head(&mut input).map_err(|error| ReadError::new(Cause::Io(error)))?;
        let mut builder = DecodeReaderBytesBuilder::new();
        builder.encoding(unmarked_utf16(&head)?);
        // Other bytes pass through as they are, for each line to be decoded by itself.
        builder.bom_override(true).utf8_passthru(true).strip_bom(true);
        let input = BufReader::new(builder.build(Cursor::new(head).chain(input)));
        Ok(Self { input, number: 0, spent: Spent::default(), is_after_return: false })
    }

    /// Allows the text of one more puzzle.
    pub(super) fn renew_budget(&mut self) {
        self.spent = Spent::default();
    }

    /// The next line with its number.
    pub(super) fn next(&mut self, is_in_data: bool) -> Result<Option<(usize, String)>, ReadError> {
        let Some(bytes) = self.next_bytes(is_in_data).map_err(ReadError::new)? else {
            return Ok(None);
        };
        self.number += 1;
        Ok(Some((self.number, tidy(&decode(bytes)))))
    }

    /// The next line without its break, which may be `\n`, `\r` or both.
    fn next_bytes(&mut self, mut is_in_data: bool) -> Result<Option<Vec<u8>>, Cause> {
        let mut line = Vec::new();
        loop {
            let chunk = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                chunk => chunk?,
            };
            let Some(&first) = chunk.first() else {
                // The last line may lack a break.
                return Ok(if line.is_empty() { None } else { Some(line) });
            };
            if std::mem::take(&mut self.is_after_return) && first == b'\n' {
                self.input.consume(1);
                continue;
            }

            let end = chunk.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            let text = &chunk[..end.unwrap_or(chunk.len())];
            if text.contains(&0) {
                return Err(Cause::Binary);
            }
            let used = text.len() + usize::from(end.is_some());
            line.extend_from_slice(text);
            is_in_data = self.spent.charge(used, &line, is_in_data)?;

            self.is_after_return = end.is_some_and(|end| chunk[end] == b'\r');
            self.input.consume(used);
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}

/// The bytes that have been read since the last puzzle.
#[derive(Default)]
struct Spent {
    plain: usize,
    data: usize,
}

impl Spent {
    /// Counts the latest `bytes` of a `line`, and says whether the rest of it is data.
    ///
    /// # Errors
    /// If they go over a limit.
    fn charge(&mut self, bytes: usize, line: &[u8], mut is_in_data: bool) -> Result<bool, Cause> {
        if is_in_data {
            self.data += bytes;
        } else {
            self.plain += bytes;
        }
        if self.plain > MOST_BYTES {
            // A whole data set may be on one line.
            is_in_data = line.len() > MOST_BYTES / 2 && begins_data(&String::from_utf8_lossy(line));
            if !is_in_data {
                return Err(Cause::TooLong(MOST_BYTES));
            }
            self.plain = 0;
        }
        if self.data > MOST_DATA_BYTES {
            return Err(Cause::TooMuchData(MOST_DATA_BYTES));
        }
        Ok(is_in_data)
    }
}

/// Reads as much of the start of an input as it takes to tell the encoding.
fn read_head(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    input.by_ref().take(SNIFFED_BYTES).read_to_end(&mut head)?;
    if !head.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()) {
        input.take(LONGER_SNIFF).read_to_end(&mut head)?;
    }
    Ok(head)
}

/// The kind of UTF-16 that an input is in, going by its zero bytes and not by any byte order mark.
///
/// # Errors
/// If it is in UTF-32, or is a picture.
fn unmarked_utf16(head: &[u8]) -> Result<Option<&'static Encoding>, ReadError> {
    let (units, _) = head.as_chunks::<2>();
    match head {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(ReadError::new(Cause::Utf32)),
        [1..=255, 0, 1..=255, 0, ..] => Ok(Some(UTF_16LE)),
        [0, 1..=255, 0, 1..=255, ..] => Ok(Some(UTF_16BE)),
        _ if PICTURE_SIGNATURES.iter().any(|signature| head.starts_with(signature)) => {
            Err(ReadError::new(Cause::Picture))
        }
        // Circles and stars have no zero byte, but the end of their line has.
        _ if units.contains(b"\n\0") || units.contains(b"\r\0") => Ok(Some(UTF_16LE)),
        _ if units.contains(b"\0\n") || units.contains(b"\0\r") => Ok(Some(UTF_16BE)),
        _ => Ok(None),
    }
}

/// UTF-8 if it is; else the East Asian code page in which the line is circles, stars and wide
/// ASCII; else Windows-1252, where a wrong guess can only garble a title or rename a region.
fn decode(bytes: Vec<u8>) -> String {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return text,
        Err(error) => error.into_bytes(),
    };
    for encoding in [SHIFT_JIS, GBK, EUC_KR, BIG5, EUC_JP] {
        if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(&bytes)
            && text.chars().all(is_puzzle_symbol)
        {
            return text.into_owned();
        }
    }
    let (text, _) = WINDOWS_1252.decode_without_bom_handling(&bytes);
    text.into_owned()
}

fn is_puzzle_symbol(character: char) -> bool {
    character.is_ascii()
        || "○●★☆・\u{3000}".contains(character)
        || ('！'..='～').contains(&character)
}

/// Removes what cannot be seen, and undoes what word processors and input methods substitute.
pub(super) fn tidy(line: &str) -> String {
    let mut tidied = String::with_capacity(line.len());
    let mut characters = line.chars();
    while let Some(character) = characters.next() {
        match character {
            // A terminal's colour code runs up to a letter.
            '\x1b' => drop(characters.find(char::is_ascii_alphabetic)),
            '\t' => tidied.push('\t'),
            '“' | '”' | '„' => tidied.push('"'),
            '‘' | '’' => tidied.push('\''),
            // Soft hyphens, characters of no width, and marks of direction and of style.
            '\u{ad}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'
            | '\u{fe0e}'
            | '\u{fe0f}'
            | '\u{feff}' => {}
            // The wide forms lie in the same order as ASCII.
            '！'..='～' => {
                tidied.extend(char::from_u32(character as u32 - '！' as u32 + '!' as u32))
            }
            _ if character.is_whitespace() => tidied.push(' '),
            _ if character.is_control() => {}
            _ => tidied.push(character),
        }
    }
    tidied
}
