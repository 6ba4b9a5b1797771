//! Between offsets in bytes, and the protocol's lines and columns. Columns count UTF-16 units.

use gen_lsp_types::{Position, Range};

use crate::source::{Source, Span};

/// An index of one text, so that no place in a long line costs more than another.
pub struct Positions {
    pub file: Source,
    line_starts: Vec<usize>,
    /// After each character outside ASCII: its end in bytes, and in units.
    landmarks: Vec<(usize, usize)>,
    /// The editor's first line may start with a byte-order mark, which the file's text has lost.
    first_column: u32,
}

impl Positions {
    pub fn new(file: &Source, has_byte_order_mark: bool) -> Self {
        let (mut line_starts, mut landmarks, mut units) = (vec![0], vec![(0, 0)], 0);
        for (offset, character) in file.text().char_indices() {
            units += character.len_utf16();
            if character == '\n' {
                line_starts.push(offset + 1);
            } else if !character.is_ascii() {
                landmarks.push((offset + character.len_utf8(), units));
            }
        }
        Self {
            file: file.clone(),
            line_starts,
            landmarks,
            first_column: has_byte_order_mark.into(),
        }
    }

    fn units_before(&self, offset: usize) -> usize {
        let (bytes, units) =
            self.landmarks[self.landmarks.partition_point(|&(end, _)| end <= offset) - 1];
        units + offset - bytes
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.file.text().floor_char_boundary(offset);
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let column = self.units_before(offset) - self.units_before(self.line_starts[line]);
        Position::new(line as u32, column as u32 + if line == 0 { self.first_column } else { 0 })
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start()), self.position(span.end().max(span.start())))
    }

    /// A position past the end of its line, or of the text, is at that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let text = self.file.text();
        let Some(&start) = self.line_starts.get(line as usize) else { return text.len() };
        let mut left =
            character.saturating_sub(if line == 0 { self.first_column } else { 0 }) as usize;
        for (offset, character) in text[start..].char_indices() {
            if character == '\n' || left < character.len_utf16() {
                return start + offset;
            }
            left -= character.len_utf16();
        }
        text.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_place_has_the_column_that_counting_gives() {
        let text = "aé😀b\n\n日😀😀c\u{2028}d\n";
        let positions = Positions::new(&Source::new("", text), false);
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let before = &text[..offset];
            let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
            let position = Position::new(before.matches('\n').count() as u32, column as u32);
            assert_eq!(
                (positions.position(offset), positions.offset(position)),
                (position, offset)
            );
        }
        let beyond = [(0, 99), (99, 0), (0, 3)]
            .map(|(line, column)| positions.offset(Position::new(line, column)));
        assert_eq!(beyond, [8, text.len(), 3]);
    }
}
