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
const SNIFFED_BYTES: u64 = 4;
/// Text that does not start in ASCII is looked at for long enough to meet the end of a line.
const LONGER_SNIFF: u64 = 256;
const PICTURE_SIGNATURES: [&[u8]; 5] = [b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*"];

type Decoded<R> = BufReader<DecodeReaderBytes<Chain<Cursor<Vec<u8>>, R>, Vec<u8>>>;

pub(super) struct Lines<R> {
    input: Decoded<R>,
    /// The number of the last line read.
    number: usize,
    /// The bytes since the last puzzle: in plain text, and in structured data.
    plain_bytes: usize,
    data_bytes: usize,
    is_after_return: bool,
}

impl<R: Read> Lines<R> {
    pub(super) fn open(mut input: R) -> Result<Self, ReadError> {
        let mut head = Vec::new();
        let mut sniff = |head: &mut Vec<u8>, bytes| {
            input.by_ref().take(bytes).read_to_end(head).map_err(|e| ReadError::new(Cause::Io(e)))
        };
        sniff(&mut head, SNIFFED_BYTES)?;
        if !head.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()) {
            sniff(&mut head, LONGER_SNIFF)?;
        }
        let has_unit =
            |units: [&[u8; 2]; 2]| head.as_chunks().0.iter().any(|unit| units.contains(&unit));
        let encoding = match head[..] {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(ReadError::new(Cause::Utf32));
            }
            [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
            [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
            _ if PICTURE_SIGNATURES.iter().any(|signature| head.starts_with(signature)) => {
                let mut error = ReadError::new(Cause::Picture);
                error.likely_command = Some("railmaze");
                return Err(error);
            }
            _ if has_unit([b"\n\0", b"\r\0"]) => Some(UTF_16LE),
            _ if has_unit([b"\0\n", b"\0\r"]) => Some(UTF_16BE),
            _ => None,
        };
        let mut builder = DecodeReaderBytesBuilder::new();
        builder.encoding(encoding).bom_override(true).utf8_passthru(true).strip_bom(true);
        let input = BufReader::new(builder.build(Cursor::new(head).chain(input)));
        Ok(Self { input, number: 0, plain_bytes: 0, data_bytes: 0, is_after_return: false })
    }

    /// Allows the text of one more puzzle.
    pub(super) fn renew_budget(&mut self) {
        (self.plain_bytes, self.data_bytes) = (0, 0);
    }

    /// The next line with its number.
    pub(super) fn next(&mut self, is_in_data: bool) -> Result<Option<(usize, String)>, ReadError> {
        let Some(bytes) = self.next_bytes(is_in_data).map_err(ReadError::new)? else {
            return Ok(None);
        };
        self.number += 1;
        Ok(Some((self.number, tidy(&decode(bytes)))))
    }

    fn next_bytes(&mut self, mut is_in_data: bool) -> Result<Option<Vec<u8>>, Cause> {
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
            line.extend_from_slice(text);
            *if is_in_data { &mut self.data_bytes } else { &mut self.plain_bytes } += used;
            if self.plain_bytes > MOST_BYTES {
                // A whole data set may be on one line.
                is_in_data =
                    line.len() > MOST_BYTES / 2 && begins_data(&String::from_utf8_lossy(&line));
                if !is_in_data {
                    return Err(Cause::TooLong(MOST_BYTES));
                }
                self.plain_bytes = 0;
            }
            if self.data_bytes > MOST_DATA_BYTES {
                return Err(Cause::TooMuchData(MOST_DATA_BYTES));
            }
            self.is_after_return = end.is_some_and(|end| chunk[end] == b'\r');
            self.input.consume(used);
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}

/// UTF-8 if it is; else the East Asian code page in which the line is circles, stars and wide
/// ASCII; else Windows-1252, where a wrong guess can only garble a title or rename a region.
fn decode(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let as_symbols = |encoding: &'static Encoding| {
            let text =
                encoding.decode_without_bom_handling_and_without_replacement(error.as_bytes())?;
            let is_symbol = |c: char| {
                c.is_ascii() || "○●★☆・\u{3000}".contains(c) || ('！'..='～').contains(&c)
            };
            text.chars().all(is_symbol).then_some(text)
        };
        let text = [SHIFT_JIS, GBK, EUC_KR, BIG5, EUC_JP].into_iter().find_map(as_symbols);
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
