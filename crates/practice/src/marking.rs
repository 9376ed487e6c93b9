//! Reading an answer as it was typed, and marking it.

use crate::Question;
use serde::Serialize;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Marked {
    /// An answer that could not be read is not.
    pub is_marked: bool,
    pub passed: bool,
    pub mistakes: Vec<&'static str>,
    pub message: String,
}

/// Enough for rounding to two decimals, or from 5 up to one.
pub fn tolerance(right: f64) -> f64 {
    if right.abs() < 5.0 { 0.0051 } else { 0.051 }
}

/// A decimal with a point or a comma, a fraction, or a mixed number such as `2 1/4`.
fn read(typed: &str, is_count: bool) -> Option<f64> {
    let mut text = String::new();
    for letter in typed.trim().chars() {
        match letter {
            '−' | '–' => text.push('-'),
            '⁄' | '÷' => text.push('/'),
            '¼' => text.push_str(" 1/4"),
            '½' => text.push_str(" 1/2"),
            '¾' => text.push_str(" 3/4"),
            // The full-width forms, as East Asian keyboards type them.
            '！'..='～' => text.extend(char::from_u32(u32::from(letter) - 0xfee0)),
            _ => text.push(if letter.is_whitespace() { ' ' } else { letter }),
        }
    }
    // In a count, a mark before each three digits only groups them.
    let is_mark = |letter: char| ",. '’".contains(letter);
    if is_count && text.split(is_mark).skip(1).all(|group| group.len() == 3 && !group.contains('/')) {
        text.retain(|letter| !is_mark(letter));
    }
    let text = text.replace(',', ".");
    let decimal = |part: &str| part.trim().parse::<f64>().ok();
    let value = match text.split_once('/') {
        None => decimal(&text)?,
        Some((top, bottom)) => match top.trim().split_once(' ') {
            Some(("-", part)) => -decimal(part)? / decimal(bottom)?,
            Some((whole, part)) => {
                decimal(whole)? + (decimal(part)? / decimal(bottom)?).copysign(decimal(whole)?)
            }
            None => decimal(top)? / decimal(bottom)?,
        },
    };
    value.is_finite().then_some(value)
}

/// "α, β and γ"
fn listed(names: &[&str]) -> String {
    match names {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

impl Question {
    pub fn mark(&self, typed: &[String]) -> Marked {
        let verdict = |passed, message| Marked { is_marked: passed, passed, mistakes: Vec::new(), message };
        let numbers = match self.numbers_in(typed) {
            Ok(numbers) => numbers,
            Err(message) => return verdict(false, message),
        };
        let is_near = |i: usize, wanted: f64, times: f64| {
            (numbers[i] - wanted).abs() <= if self.is_whole { 0.0 } else { times * tolerance(wanted) }
        };
        let fields = 0..numbers.len();
        let wrong: Vec<_> = fields.clone().filter(|&i| !is_near(i, self.answer[i], 1.0)).collect();
        if wrong.is_empty() {
            return verdict(true, "That is right.".into());
        }
        let mut mistakes = Vec::new();
        let mut sentences = Vec::<String>::new();
        for mistake in &self.mistakes {
            let fits =
                fields.clone().all(|i| mistake.answer[i].is_nan() || is_near(i, mistake.answer[i], 1.0));
            if fits && !mistakes.contains(&mistake.name) {
                mistakes.push(mistake.name);
                sentences.push(mistake.hint.into());
            }
        }
        if mistakes.is_empty() && wrong.iter().all(|&i| is_near(i, self.answer[i], 10.0)) {
            sentences.push("That is close. Keep more digits as you go, and give two decimals.".into());
        } else if mistakes.is_empty() {
            let names: Vec<_> = wrong.iter().map(|&i| self.fields[i]).collect();
            sentences.push(match numbers.len() {
                1 => "None of the usual mistakes gives that. Compare your steps with the working.".into(),
                _ => format!("Look again at {}, and compare your steps with the working.", listed(&names)),
            });
        }
        Marked { is_marked: true, passed: false, mistakes, message: sentences.join(" ") }
    }

    fn numbers_in(&self, typed: &[String]) -> Result<Vec<f64>, String> {
        if typed.len() != self.fields.len() {
            return Err(format!("The answer has one number for each of: {}.", self.fields.join(", ")));
        }
        let number = |(text, field): (&String, &&str)| {
            read(text, self.is_whole).ok_or_else(|| match text.trim() {
                "" => format!("Give an answer for {field}."),
                _ => format!("The answer for {field} is not a number. Write it as 0.75, 0,75 or 3/4."),
            })
        };
        typed.iter().zip(&self.fields).map(number).collect()
    }
}
