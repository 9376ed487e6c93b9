//! `#define`, the one directive that there is: a name that stands for some tokens.

use super::lexer::{Kind, Token};
use crate::problem::{Checked, Span};
use std::collections::HashMap;

/// Names that stand for two of each other double the text each time.
const MAX_TOKENS: usize = 30_000;
const MAX_DEPTH: usize = 32;

#[derive(Default)]
struct Expander<'t, 'a> {
    macros: HashMap<&'a str, &'t [Token<'a>]>,
    /// The names that are being replaced. As in C, none is replaced within itself.
    open: Vec<&'a str>,
    visited: usize,
    tokens: Vec<Token<'a>>,
}

pub fn expand<'a>(tokens: &[Token<'a>]) -> Checked<Vec<Token<'a>>> {
    let mut expander = Expander::default();
    for line in tokens.chunk_by(|_, next| !next.starts_line) {
        if line[0].text == "#" {
            expander.define(line)?;
        } else {
            line.iter().try_for_each(|&token| expander.add(token, token.span))?;
        }
    }
    Ok(expander.tokens)
}

impl<'t, 'a> Expander<'t, 'a> {
    fn define(&mut self, line: &'t [Token<'a>]) -> Checked<()> {
        let (name, body) = match line {
            [_] => return Ok(()),
            [hash, word, ..] if word.text != "define" => {
                let words = format!("#{} is not supported here: the only directive is #define", word.text);
                return hash.span.until(word.span).refuse(words);
            }
            [_, _, name, body @ ..] if name.kind == Kind::Word => (name, body),
            _ => return line[1].span.refuse("#define needs a name, as in #define TAPS 4"),
        };
        match body.first() {
            Some(next) if next.text == "(" && next.span.from == name.span.to => {
                return name.span.refuse("a #define with parameters is not supported here: write a function");
            }
            Some(next) if next.text == "=" => return next.span.refuse("#define takes no ="),
            _ => {}
        }
        match self.macros.insert(name.text, body) {
            Some(old) if !old.iter().map(|token| token.text).eq(body.iter().map(|token| token.text)) => {
                name.span.refuse(format!("{} is already defined", name.text))
            }
            _ => Ok(()),
        }
    }

    /// What a name stands for takes the name's own place in the text.
    fn add(&mut self, token: Token<'a>, span: Span) -> Checked<()> {
        self.visited += 1;
        if self.visited > MAX_TOKENS || self.open.len() > MAX_DEPTH {
            return span.refuse("the #define names expand to too much text");
        }
        match self.macros.get(token.text).filter(|_| !self.open.contains(&token.text)) {
            Some(&body) => {
                self.open.push(token.text);
                body.iter().try_for_each(|&inner| self.add(inner, span))?;
                self.open.pop();
            }
            None => self.tokens.push(Token { span, ..token }),
        }
        Ok(())
    }
}
