//! The preprocessor: the lines that begin with `#`.

use super::conditions;
use super::lexer::{Kind, Token};
use super::macros::Macros;
use crate::problem::{Checked, Span};

/// An `#if` that has not yet met its `#endif`.
struct Conditional {
    opening: Span,
    /// Whether the lines of its current branch count.
    is_active: bool,
    /// Whether a branch has counted, or none may.
    is_decided: bool,
    has_else: bool,
}

#[derive(Default)]
struct Preprocessor<'a> {
    macros: Macros<'a>,
    open: Vec<Conditional>,
}

pub fn preprocess<'a>(tokens: &[Token<'a>]) -> Checked<Vec<Token<'a>>> {
    let mut preprocessor = Preprocessor::default();
    let mut result = Vec::new();
    // A macro's arguments may run over several lines, so all up to the next directive is expanded at once.
    let mut waiting = Vec::new();
    for line in tokens.chunk_by(|_, next| !next.starts_line) {
        if line[0].text == "#" {
            result.extend(preprocessor.macros.expand(&std::mem::take(&mut waiting))?);
            preprocessor.directive(line)?;
        } else if preprocessor.is_active() {
            waiting.extend(line);
        }
    }
    if let Some(unclosed) = preprocessor.open.last() {
        return unclosed.opening.refuse("this is never closed with #endif");
    }
    result.extend(preprocessor.macros.expand(&waiting)?);
    Ok(result)
}

impl<'a> Preprocessor<'a> {
    fn is_active(&self) -> bool {
        self.open.last().is_none_or(|conditional| conditional.is_active)
    }

    fn directive(&mut self, line: &[Token<'a>]) -> Checked<()> {
        let [hash, word, rest @ ..] = line else { return Ok(()) };
        let span = hash.span.until(word.span);
        match word.text {
            "if" | "ifdef" | "ifndef" => {
                let is_decided = !self.is_active();
                self.open.push(Conditional { opening: span, is_active: false, is_decided, has_else: false });
                self.branch(word.text, rest, span)
            }
            "elif" | "else" => self.branch(word.text, rest, span),
            "endif" => self.open.pop().map(drop).ok_or_else(|| span.diagnostic("this has no #if before it")),
            _ if !self.is_active() => Ok(()),
            "version" | "extension" | "pragma" | "line" => Ok(()),
            "define" => self.macros.define(name_in(rest, span)?, &rest[1..]),
            "undef" => name_in(rest, span).map(|name| self.macros.forget(name.text)),
            "error" => {
                let words: Vec<_> = rest.iter().map(|token| token.text).collect();
                span.refuse(format!("#error {}", words.join(" ")))
            }
            "include" => span.refuse("there are no files to #include: paste what is needed of that one here"),
            other => span.refuse(format!("there is no directive called #{other}")),
        }
    }

    /// Begins a branch of the innermost conditional.
    fn branch(&mut self, word: &str, rest: &[Token<'a>], span: Span) -> Checked<()> {
        let Some(conditional) = self.open.last_mut() else { return span.refuse("this has no #if before it") };
        if conditional.has_else {
            return span.refuse("this comes after the #else");
        }
        conditional.has_else = word == "else";
        conditional.is_active = !conditional.is_decided
            && match word {
                "else" => true,
                "ifdef" => self.macros.has(name_in(rest, span)?.text),
                "ifndef" => !self.macros.has(name_in(rest, span)?.text),
                _ => conditions::holds(rest, span, &mut self.macros)?,
            };
        conditional.is_decided |= conditional.is_active;
        Ok(())
    }
}

fn name_in<'a>(rest: &[Token<'a>], directive: Span) -> Checked<Token<'a>> {
    let name = rest.first().filter(|name| name.kind == Kind::Word);
    name.copied().ok_or_else(|| directive.diagnostic("this needs a name after it, such as TAPS"))
}
