//! Counting an OBJ file's triangles without parsing it. The format has no header, and a file that is
//! over the limit should be refused at once, not after it has been read for many seconds.

use wide::u8x16;

/// Never counts too many. It misses faces that are indented or in UTF-16, which parsing then finds.
#[derive(Default)]
pub struct Counter {
    pub triangles: u64,
    is_mid_line: bool,
    is_mid_word: bool,
    /// The words so far of a face's line, up to any comment.
    words: Option<u64>,
}

impl Counter {
    /// Takes the next part of the file. All but the last must be a multiple of 16 bytes long.
    pub fn add(&mut self, bytes: &[u8]) {
        for &block in bytes.as_chunks::<16>().0 {
            // Each of these has one bit for each byte.
            let lanes = u8x16::from_array(block);
            let is = |byte: u8| lanes.simd_eq(u8x16::splat(byte)).to_bitmask();
            let breaks = is(b'\n') | is(b'\r');
            let blanks = lanes.simd_le(u8x16::splat(b' ')).to_bitmask();
            let mut word_starts = !blanks & (blanks << 1 | u32::from(!self.is_mid_word)) & 0xffff;
            let face_starts = is(b'f') & (breaks << 1 | u32::from(!self.is_mid_line));
            self.is_mid_line = breaks >> 15 == 0;
            self.is_mid_word = blanks >> 15 == 0;

            let mut events = breaks | is(b'#') | is(b'\\') | face_starts;
            while events != 0 {
                let event = events & events.wrapping_neg();
                let before = (events - 1) & !events;
                if let Some(words) = self.words {
                    // The keyword and the first two corners make no triangle.
                    self.triangles +=
                        (words + u64::from((word_starts & before).count_ones())).saturating_sub(3);
                }
                self.words = (face_starts & event != 0).then_some(0);
                word_starts &= !before;
                events ^= event;
            }
            self.words = self.words.map(|words| words + u64::from(word_starts.count_ones()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_counts_the_same_wherever_the_blocks_fall() {
        let text = "v 1 2 3 4 5\nf 1/1/1 2/2/2 3/3/3\r\n# f 1 2 3\nf  1\t2 3 4 5 # a b c\nusemtl f 1 2 3\nf 1 2\nf 1 2 3 4 \\\n";
        for padding in 0..16 {
            let mut counter = Counter::default();
            let file = format!("{}\n{text}{}", " ".repeat(padding), " ".repeat(16));
            file.as_bytes().chunks(32).for_each(|part| counter.add(part));
            assert_eq!(counter.triangles, 1 + 3 + 2);
        }
    }
}
