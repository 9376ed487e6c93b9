//! A small stroke font, so that lettered textures need no font file and are the same everywhere.

use glam::Vec2;

pub const WIDTH: f32 = 6.0;
pub const HEIGHT: f32 = 8.0;
pub const ADVANCE: f32 = 8.2;

/// Each point is two digits, x and y. A comma lifts the pen; a `*` marks a curve's control point.
fn outline(letter: char) -> &'static str {
    match letter {
        'A' => "00 38 60, 12 52",
        'B' => "00 08 38 *58 56 *54 34 04, 34 *64 62 *60 30 00",
        'C' => "67 *58 38 *08 04 *00 30 *50 61",
        'D' => "00 08 28 *68 64 *60 20 00",
        'E' => "68 08 00 60, 04 54",
        'F' => "68 08 00, 04 54",
        'G' => "67 *58 38 *08 04 *00 30 *60 64 34",
        'H' => "00 08, 60 68, 04 64",
        'I' => "30 38, 10 50, 18 58",
        'J' => "58 53 *50 30 *00 02",
        'K' => "00 08, 68 03, 25 60",
        'L' => "18 10 60",
        'M' => "00 08 33 68 60",
        'N' => "00 08 60 68",
        'O' => "30 *00 04 *08 38 *68 64 *60 30",
        'P' => "00 08 38 *68 66 *63 33 03",
        'Q' => "30 *00 04 *08 38 *68 64 *60 30, 42 60",
        'R' => "00 08 38 *68 66 *64 34 04, 34 60",
        'S' => "67 *58 38 *08 06 *05 34 *63 62 *60 30 *10 01",
        'T' => "08 68, 38 30",
        'U' => "08 03 *00 30 *60 63 68",
        'V' => "08 30 68",
        'W' => "08 10 35 50 68",
        'X' => "00 68, 08 60",
        'Y' => "08 34 68, 34 30",
        'Z' => "08 68 00 60",
        '1' => "16 38 30, 10 50",
        '2' => "06 *08 38 *68 66 *64 33 *02 00 60",
        '3' => "07 *18 38 *58 56 *54 24 *64 62 *60 30 *10 01",
        '4' => "50 58 02 62",
        '5' => "68 18 04 *15 35 *65 62 *60 30 *10 01",
        '6' => "58 *08 03 *00 30 *60 62 *65 35 *15 03",
        '7' => "08 68 20",
        '8' => "34 *14 16 *18 38 *58 56 *54 34 *04 02 *00 30 *60 62 *64 34",
        _ => "",
    }
}

/// The letter as straight segments, with its bottom-left corner at the origin.
pub fn segments(letter: char) -> Vec<[Vec2; 2]> {
    let mut segments = Vec::new();
    for stroke in outline(letter).split(',') {
        let mut points: Vec<Vec2> = Vec::new();
        let mut control = None;
        for word in stroke.split_whitespace() {
            let digit = |from_end: usize| f32::from(word.as_bytes()[word.len() - from_end] - b'0');
            let point = Vec2::new(digit(2), digit(1));
            match (word.starts_with('*'), control.take(), points.last().copied()) {
                (true, ..) => control = Some(point),
                (false, Some(control), Some(start)) => {
                    let bezier = |t: f32| start.lerp(control, t).lerp(control.lerp(point, t), t);
                    points.extend((1..=5).map(|i| bezier(i as f32 / 5.0)));
                }
                _ => points.push(point),
            }
        }
        segments.extend(points.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    segments
}
