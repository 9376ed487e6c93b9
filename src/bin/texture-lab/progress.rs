//! A progress bar. It shows only on a terminal, and is wiped when it is dropped.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub fn bar(length: usize, template: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).expect("the templates are valid").progress_chars("=> ");
    ProgressBar::new(length as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}
