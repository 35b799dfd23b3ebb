//! Any encoding to UTF-8, as a stream.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Place, Source, peek};
use crate::error::quoted;
use crate::{Error, Result};

pub(crate) struct Decoder<'a> {
    source: Source<'a>,
    /// Bytes that are read and not yet decoded.
    raw: Vec<u8>,
    /// How many bytes come before those.
    offset: u64,
    scheme: Scheme,
    /// Windows-1252 was taken for want of anything better.
    pub guessed: bool,
}

enum Scheme {
    /// Nothing but ASCII so far. The first block with another byte decides.
    Ascii,
    Utf8,
    Utf32(fn([u8; 4]) -> u32),
    Other(encoding_rs::Decoder),
}

impl Scheme {
    fn of(encoding: &'static Encoding) -> Self {
        if encoding == UTF_8 {
            Scheme::Utf8
        } else {
            Scheme::Other(encoding.new_decoder_without_bom_handling())
        }
    }
}

impl<'a> Decoder<'a> {
    /// A byte-order mark decides, else `label`, else what the file declares or looks like.
    pub fn new(source: Source<'a>, label: Option<&str>) -> Result<Self> {
        let (start, mut source) = peek(source, 4096)?;
        let (scheme, mark) = match (&start[..], Encoding::for_bom(&start), label) {
            ([0xff, 0xfe, 0, 0, ..], ..) => (Scheme::Utf32(u32::from_le_bytes), 4),
            ([0, 0, 0xfe, 0xff, ..], ..) => (Scheme::Utf32(u32::from_be_bytes), 4),
            (_, Some((encoding, mark)), _) => (Scheme::of(encoding), mark),
            (_, _, Some(label)) => (Scheme::of(by_label(label)?), 0),
            _ => (unmarked(&start)?.map_or(Scheme::Ascii, Scheme::of), 0),
        };
        source.read_exact(&mut [0; 4][..mark])?;
        Ok(Decoder { source, raw: Vec::new(), offset: mark as u64, scheme, guessed: false })
    }

    pub fn name(&self) -> &'static str {
        match &self.scheme {
            Scheme::Ascii | Scheme::Utf8 => "UTF-8",
            Scheme::Utf32(_) => "UTF-32",
            Scheme::Other(decoder) => decoder.encoding().name(),
        }
    }

    /// Decodes about `count` more bytes, and says whether any are left. An error comes after all
    /// the text before it has been appended.
    pub fn append(&mut self, out: &mut String, count: usize) -> Result<bool> {
        self.raw.reserve(count);
        let read = self.source.by_ref().take(count as u64).read_to_end(&mut self.raw);
        let is_last = read.as_ref().is_ok_and(|&read| read < count);
        let used = self.decode(out, is_last);
        read?;
        let used = used.ok_or_else(|| self.invalid())?;
        self.raw.drain(..used);
        self.offset += used as u64;
        Ok(!is_last)
    }

    /// Where the decoded text ends in the source, if decoding has changed no byte.
    pub fn verbatim_offset(&self) -> Option<u64> {
        matches!(self.scheme, Scheme::Ascii | Scheme::Utf8).then_some(self.offset)
    }

    pub fn jump_to(&mut self, place: Place<'a>) {
        (self.source, self.offset) = (Box::new(place), place.offset);
        self.raw.clear();
    }

    fn invalid(&self) -> Error {
        let name = self.name();
        Error::malformed(format!("the text is not valid {name}; --encoding names another encoding"))
    }

    /// How many bytes were used, or `None` at an invalid one.
    fn decode(&mut self, out: &mut String, is_last: bool) -> Option<usize> {
        let raw = self.raw.as_slice();
        let used = match &mut self.scheme {
            Scheme::Ascii | Scheme::Utf8 => {
                let (valid, is_broken) = match str::from_utf8(raw) {
                    Ok(valid) => (valid, false),
                    Err(error) => {
                        (raw.utf8_chunks().next()?.valid(), is_last || error.error_len().is_some())
                    }
                };
                if matches!(self.scheme, Scheme::Ascii) && is_broken && !is_mostly_utf8(raw) {
                    (self.scheme, self.guessed) = (Scheme::of(WINDOWS_1252), true);
                    return self.decode(out, is_last);
                }
                if is_broken || !valid.is_ascii() {
                    self.scheme = Scheme::Utf8;
                }
                out.push_str(valid);
                (!is_broken).then_some(valid.len())?
            }
            Scheme::Utf32(value) => {
                let units = raw.as_chunks().0;
                units
                    .iter()
                    .try_for_each(|&unit| char::from_u32(value(unit)).map(|c| out.push(c)))?;
                4 * units.len()
            }
            Scheme::Other(decoder) => {
                let mut text = String::with_capacity(decoder.max_utf8_buffer_length(raw.len())?);
                let (result, used) =
                    decoder.decode_to_string_without_replacement(raw, &mut text, is_last);
                out.push_str(&text);
                (result == DecoderResult::InputEmpty).then_some(used)?
            }
        };
        (!is_last || used == raw.len()).then_some(used)
    }
}

/// One stray byte must not turn all the other accents of a UTF-8 file into nonsense.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    valid.count() >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

fn by_label(label: &str) -> Result<&'static Encoding> {
    let spellings = [label.to_owned(), label.replace(['-', '_'], ""), label.replace('_', "-")];
    let known =
        spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    known.ok_or_else(|| Error::request(format!("the encoding {} is unknown", quoted(label))))
}

fn unmarked(start: &[u8]) -> Result<Option<&'static Encoding>> {
    let zeros = |first| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if 8 * even.max(odd) > start.len() && 8 * even.min(odd) < even.max(odd) {
        return Ok(Some(if odd > even { UTF_16LE } else { UTF_16BE }));
    }
    let kind = match start {
        [b'P', b'K', 3, 4, ..] => "a zip archive or a workbook; unpack it, or save it as CSV",
        _ if start.get(257..262) == Some(b"ustar") && even > 0 => "a tar archive; unpack it first",
        _ if even + odd > 0 => "binary data, in no graph format that is known here",
        // Editors re-save a file and leave its declaration, so only a legacy one is believed.
        _ => return Ok(declared(start).filter(|encoding| encoding.output_encoding() != UTF_8)),
    };
    Err(Error::malformed(format!("this is {kind}")))
}

/// The encoding in an XML declaration, or in the `charset` of a DOT graph.
fn declared(start: &[u8]) -> Option<&'static Encoding> {
    let text = String::from_utf8_lossy(start);
    let setting = match text.trim_start().strip_prefix("<?xml") {
        Some(rest) => rest.split_once("?>")?.0.split_once("encoding")?.1,
        None => {
            let body = dot_body(&text)?;
            let (before, after) = body.split_once("charset")?;
            let opens = before.trim_end_matches([' ', '\t', '"']);
            (opens.is_empty()
                || opens.ends_with(['\n', '\r', ';', '[', ','])
                || !before.contains(['"', '<']))
            .then_some(after)?
        }
    };
    let value = setting
        .trim_start_matches('"')
        .trim_start()
        .strip_prefix('=')?
        .trim_start_matches([' ', '"', '\'']);
    by_label(value.split(|c: char| !c.is_alphanumeric() && !"-_".contains(c)).next()?).ok()
}

/// What follows the opening brace, if the text starts as DOT does. A table can hold DOT in a name.
fn dot_body(mut text: &str) -> Option<&str> {
    loop {
        text = text.trim_start();
        text = match text.strip_prefix("/*") {
            Some(comment) => comment.split_once("*/")?.1,
            None if text.starts_with('#') || text.starts_with("//") => {
                text.split_once(['\n', '\r'])?.1
            }
            None => break,
        };
    }
    let first = text.split(|c: char| c.is_whitespace() || "{\"</".contains(c)).next()?;
    let is_dot = ["strict", "graph", "digraph"].iter().any(|word| first.eq_ignore_ascii_case(word));
    Some(text.split_once('{').filter(|_| is_dot)?.1)
}
