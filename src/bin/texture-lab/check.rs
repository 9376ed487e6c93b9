//! `texture-lab check`

use crate::{Outcome, input, progress};
use serde::Serialize;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use texture_lab::{Lab, Settings, Verdict};

/// Checks submissions against a built-in filter, and gives a line for each
#[derive(clap::Args)]
#[command(after_help = "Example: texture-lab check bilinear wrap=clamp reads=raw submissions/*.glsl")]
pub struct Arguments {
    /// nearest, bilinear, bicubic, mip-nearest or trilinear
    filter: String,
    /// Files of GLSL, or links to the lab that carry code, in quotes. A file may hold such a link.
    /// Among them, wrap=MODE tries only that mode, and reads=texel or reads=raw says what the code may read with
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    /// Prints a JSON array, with an object for each submission
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Row {
    submission: String,
    #[serde(flatten)]
    verdict: Verdict,
}

pub fn run(arguments: Arguments) -> Outcome<ExitCode> {
    let lab = Lab::new();
    let mut settings = Settings::new();
    let mut submissions = Vec::new();
    for argument in &arguments.submissions {
        match setting_in(argument) {
            Some((name, value)) => settings = settings.set(name, value),
            None => submissions.push(argument),
        }
    }
    // No code at all fails, unless the call itself is wrong.
    let failure = lab.check(&arguments.filter, "", &settings)?;
    if submissions.is_empty() {
        return Err("There is nothing to check: give files of GLSL, or links that carry code.".into());
    }

    let bar = progress::bar(submissions.len(), "Checking [{bar:30}] {pos}/{len}");
    let mut rows = Vec::new();
    for submission in submissions {
        let checked =
            code_in(submission).and_then(|code| Ok(lab.check(&arguments.filter, &code, &settings)?));
        let verdict = checked.unwrap_or_else(|error| {
            let mut verdict = failure.clone();
            verdict.message = error.to_string();
            verdict
        });
        let row = Row { submission: submission.display().to_string(), verdict };
        if !arguments.json {
            bar.suspend(|| print(&line(&row)))?;
        }
        rows.push(row);
        bar.inc(1);
    }
    drop(bar);

    if arguments.json {
        let objects = rows.iter().map(serde_json::to_string).collect::<Result<Vec<_>, _>>()?;
        print(&format!("[\n{}\n]", objects.join(",\n")))?;
    }
    let all_passed = rows.iter().all(|row| row.verdict.passed);
    Ok(if all_passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// NAME=VALUE, unless a file has that name.
fn setting_in(argument: &Path) -> Option<(&str, &str)> {
    let (name, value) = argument.to_str()?.split_once('=')?;
    let is_name = name.chars().all(|letter| letter.is_ascii_alphabetic() || letter == '-');
    (is_name && !argument.exists()).then_some((name, value))
}

fn code_in(submission: &Path) -> Outcome<String> {
    let given = submission.to_string_lossy();
    let is_link = input::is_link(&given) && !submission.exists();
    let text = if is_link { given.into() } else { input::read_text(submission)? };
    let holds_link = text.split_whitespace().count() == 1 && text.contains("://");
    if !is_link && !holds_link {
        return Ok(text);
    }
    let settings = Settings::from_link(&text);
    Ok(settings.get("code").ok_or("The link carries no code.")?.into())
}

fn line(Row { submission, verdict }: &Row) -> String {
    let outcome = if verdict.passed { "PASS" } else { "FAIL" };
    let names = if verdict.mistakes.is_empty() {
        String::new()
    } else {
        format!("[{}] ", verdict.mistakes.join(", "))
    };
    // A message may quote the submission, which must not break the line or command the terminal.
    format!("{outcome} {submission}: {names}{}", verdict.message).replace(char::is_control, " ")
}

/// A reader such as `head` may leave early, which is no error.
fn print(text: &str) -> io::Result<()> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}
