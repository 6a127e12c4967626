//! Bytes to lines, in any encoding and bounded memory.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use super::error::{Cause, ReadError};

/// The most text that one puzzle may take, blank lines and comments included.
pub(super) const MOST_BYTES: usize = 256 * 1024;
const SNIFFED_BYTES: u64 = 4;
const PICTURE_SIGNATURES: [&[u8]; 5] = [b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*"];

type Decoded<R> = BufReader<DecodeReaderBytes<Chain<Cursor<Vec<u8>>, R>, Vec<u8>>>;

pub(super) struct Lines<R> {
    input: Decoded<R>,
    /// The number of the last line read.
    number: usize,
    budget: usize,
    is_after_return: bool,
}

impl<R: Read> Lines<R> {
    pub(super) fn open(mut input: R) -> Result<Self, ReadError> {
        let mut head = Vec::new();
        input
            .by_ref()
            .take(SNIFFED_BYTES)
            .read_to_end(&mut head)
            .map_err(|e| ReadError::new(Cause::Io(e)))?;
        let encoding = match head[..] {
            [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => return Err(ReadError::new(Cause::Utf32)),
            [1..=255, 0, 1..=255, 0] => Some(UTF_16LE),
            [0, 1..=255, 0, 1..=255] => Some(UTF_16BE),
            _ if PICTURE_SIGNATURES.iter().any(|signature| head.starts_with(signature)) => {
                let mut error = ReadError::new(Cause::Picture);
                error.likely_command = Some("railmaze");
                return Err(error);
            }
            _ => None,
        };
        let mut builder = DecodeReaderBytesBuilder::new();
        builder.encoding(encoding).utf8_passthru(true).strip_bom(true);
        let input = BufReader::new(builder.build(Cursor::new(head).chain(input)));
        Ok(Self { input, number: 0, budget: MOST_BYTES, is_after_return: false })
    }

    /// Allows the text of one more puzzle.
    pub(super) fn renew_budget(&mut self) {
        self.budget = MOST_BYTES;
    }

    /// The next line with its number.
    pub(super) fn next(&mut self) -> Result<Option<(usize, String)>, ReadError> {
        let Some(bytes) = self.next_bytes().map_err(ReadError::new)? else { return Ok(None) };
        self.number += 1;
        Ok(Some((self.number, tidy(&decode(bytes)))))
    }

    fn next_bytes(&mut self) -> Result<Option<Vec<u8>>, Cause> {
        let mut line = Vec::new();
        loop {
            let chunk = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                chunk => chunk?,
            };
            let Some(&first) = chunk.first() else { return Ok((!line.is_empty()).then_some(line)) };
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
            self.budget = self.budget.checked_sub(used).ok_or(Cause::TooLong(MOST_BYTES))?;
            line.extend_from_slice(text);
            self.is_after_return = end.is_some_and(|end| chunk[end] == b'\r');
            self.input.consume(used);
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}

/// UTF-8 if it is; else the East Asian code page in which the line is circles and stars; else
/// Windows-1252, where a wrong guess can only garble a title or rename a region.
fn decode(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let as_symbols = |encoding: &'static Encoding| {
            let text =
                encoding.decode_without_bom_handling_and_without_replacement(error.as_bytes())?;
            text.chars().all(|c| c.is_ascii() || "○●★☆".contains(c)).then_some(text)
        };
        let text = [SHIFT_JIS, GBK, EUC_KR, BIG5].into_iter().find_map(as_symbols);
        text.unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0)
            .into_owned()
    })
}

/// Removes what cannot be seen, and undoes what word processors and input methods substitute.
pub(super) fn tidy(line: &str) -> String {
    let mut tidied = String::with_capacity(line.len());
    let mut characters = line.chars();
    while let Some(character) = characters.next() {
        match character {
            '\x1b' => drop(characters.find(char::is_ascii_alphabetic)),
            '\t' => tidied.push('\t'),
            '“' | '”' | '„' => tidied.push('"'),
            '‘' | '’' => tidied.push('\''),
            '\u{ad}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'
            | '\u{fe0e}'
            | '\u{fe0f}'
            | '\u{feff}' => {}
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
