//! Checks a user's program against one of the built-in filters, and names its mistakes.
//!
//! Only behaviour counts. The program is run on made-up textures: flat levels show how it weighs the levels,
//! and noise then shows where it reads within them. Since the two are judged apart, a mistake in one
//! does not hide a mistake in the other.

mod levels;
#[cfg(test)]
mod tests;
mod texels;
mod trial;

use super::custom::Custom;
use crate::filter::Filter;
use crate::named::Named;
use serde::Serialize;
use trial::Trial;
use tsify::Tsify;

pub const CHECKED: [Filter; 5] =
    [Filter::Nearest, Filter::Bilinear, Filter::Bicubic, Filter::MipNearest, Filter::Trilinear];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Mistake {
    HalfTexel,
    SizeMinusOne,
    Truncation,
    SwappedWeights,
    FlippedV,
    LevelSize,
    LevelRange,
    LevelWeights,
    LevelFormula,
}

impl Mistake {
    /// It points the way, and leaves the line of code to the student.
    fn hint(self) -> &'static str {
        match self {
            Self::HalfTexel => {
                "It is half a texel off. Texel i spans i to i + 1, so where does its centre lie?"
            }
            Self::SizeMinusOne => {
                "It scales uv by the size minus one. uv = 1 is the far edge of the last texel."
            }
            Self::Truncation => "It rounds towards zero, as a cast to int does. Which texel holds −0.3?",
            Self::SwappedWeights => {
                "The texels’ weights are swapped. The nearer a texel, the more it should count."
            }
            Self::FlippedV => "It is upside down. Rows count from the bottom, as v does.",
            Self::LevelRange => {
                "The level is not kept within the pyramid, which runs from 0 to levelCount − 1."
            }
            Self::LevelSize => {
                "It reads a level with another size than that level’s own. Ask levelSize for it."
            }
            Self::LevelWeights => {
                "The two levels have the wrong weights. At d = 2.25 level 2 should count ¾, and at d = 2 in full."
            }
            Self::LevelFormula => {
                "It picks the wrong level. That is the one nearest to, or the two around, d = log₂ L, \
                 where L is the longer differential in level-0 texels."
            }
        }
    }
}

#[derive(Serialize, Tsify)]
pub struct Verdict {
    pub passed: bool,
    pub mistakes: Vec<Mistake>,
    pub message: String,
}

/// What one side of the check has found: mistakes with names, and in words whatever they leave unexplained.
#[derive(Default)]
struct Findings {
    mistakes: Vec<Mistake>,
    unexplained: Option<&'static str>,
}

/// `filter` is one of `CHECKED`.
pub async fn check(filter: Filter, code: &str) -> Verdict {
    let custom = Custom::of(code);
    let verdict = match &custom.problem {
        Some(problem) => Err(problem.clone()),
        None => Trial::all(filter, &custom.program).await.map(|trials| judge(filter, &trials)),
    };
    verdict.unwrap_or_else(|problem| Verdict {
        passed: false,
        mistakes: Vec::new(),
        message: problem.message,
    })
}

fn judge(filter: Filter, trials: &[Trial]) -> Verdict {
    let name = filter.name();
    let behaves_as = |filter: Filter| {
        trials.iter().all(|trial| trial.samples.iter().all(|sample| texels::is_right(filter, trial, sample)))
    };
    if behaves_as(filter) {
        return Verdict { passed: true, mistakes: Vec::new(), message: format!("Right: this is {name}.") };
    }
    let within = texels::judge(filter, trials);
    let between = levels::judge(filter, &trials[0]);
    let mut mistakes = within.as_ref().map_or(Vec::new(), |within| within.mistakes.clone());
    // If it is not this kind of filter at all, its levels are no mistake; a level that is not there still is.
    let is_certain =
        |mistake: &Mistake| within.is_some() || *mistake == Mistake::LevelRange && trials[0].has_faults();
    mistakes.extend(between.mistakes.into_iter().filter(is_certain));
    if mistakes.contains(&Mistake::SizeMinusOne) && levels::is_nearly_right(filter, &trials[0]) {
        // The same wrong size has gone into L.
        mistakes.retain(|mistake| *mistake != Mistake::LevelFormula);
    }

    let unexplained = between.unexplained.or(within.map_or(Some(""), |within| within.unexplained));
    let mut sentences: Vec<_> = mistakes.iter().map(|mistake| mistake.hint().to_string()).collect();
    let special = "It differs only in alpha, on a texel’s very centre, or in a very small image.";
    let unexplained = unexplained.or(mistakes.is_empty().then_some(special));
    if mistakes.is_empty() {
        sentences.push(match CHECKED.into_iter().find(|&other| behaves_as(other)) {
            Some(other) => format!("This is {}, not {name}.", other.name()),
            None => format!("This is not {name}, and none of the usual mistakes explains the difference."),
        });
    } else if unexplained.is_some() {
        sentences.push("Something else differs too, which is none of the usual mistakes.".into());
    }
    sentences.extend(unexplained.filter(|words| !words.is_empty()).map(String::from));
    Verdict { passed: false, mistakes, message: sentences.join(" ") }
}
