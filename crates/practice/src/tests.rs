use super::*;

fn typed(numbers: &[&str]) -> Vec<String> {
    numbers.iter().map(|text| text.to_string()).collect()
}

#[test]
fn the_rounded_answer_passes_and_each_usual_mistake_is_named() {
    for ((kind, _), seed) in
        kinds::ALL.iter().flat_map(|kind| (0..150).chain([u32::MAX]).map(move |seed| (kind, seed)))
    {
        let question = question(kind, seed).unwrap();
        let mark = |numbers: &[f64]| {
            let filled = numbers
                .iter()
                .zip(&question.answer)
                .map(|(given, right)| if given.is_nan() { right } else { given });
            question.mark(&filled.map(|number| format!("{number:.2}").replace('.', ",")).collect::<Vec<_>>())
        };
        assert!(mark(&question.answer).passed, "{kind} {seed}");
        for mistake in &question.mistakes {
            let marked = mark(&mistake.answer);
            assert!(
                !marked.passed && marked.mistakes == [mistake.name],
                "{kind} {seed}: {:?}",
                marked.mistakes
            );
        }
    }
}

#[test]
fn a_number_may_be_written_in_any_usual_way() {
    let passes = |right: f64, is_whole, text: &str| {
        let question = Question { answer: vec![right], fields: vec!["x"], is_whole, ..Question::default() };
        question.mark(&typed(&[text])).passed
    };
    for text in ["2.25", " 2,25 ", "9/4", "9 / 4", "2 1/4", "2¼", "２．２５", "+2.250", "4,5/2"] {
        assert!(passes(2.25, false, text), "{text}");
    }
    for text in ["−2.25", "-9/4", "−2 1/4"] {
        assert!(passes(-2.25, false, text), "{text}");
    }
    for text in ["2.2", "2.26", "2", "", "9/0", "NaN", "two", "2,2,5", "1/2/3"] {
        assert!(!passes(2.25, false, text), "{text}");
    }
    assert!(
        passes(2.0 / 3.0, false, "0.67") && passes(37.5625, false, "37.6") && !passes(37.5625, false, "38")
    );
    for text in ["21844", "21,844", "21.844", "21\u{202f}844", "21’844", "21844.0"] {
        assert!(passes(21844.0, true, text), "{text}");
    }
    assert!(!passes(21844.0, true, "21845"));
}

#[test]
fn what_cannot_be_marked_says_why() {
    let message = |numbers: &[&str]| question("level", 1).unwrap().mark(&typed(numbers)).message;
    assert!(message(&["5"]).contains("each of: L, d"));
    assert!(message(&["5", " "]).contains("an answer for d"));
    assert!(message(&["five", "2"]).contains("for L is not a number"));
}
