//! The grammar of statements.

use super::syntax::*;
use super::{Kind, Parser};
use crate::problem::Checked;

impl<'a> Parser<'a> {
    pub(super) fn block(&mut self) -> Checked<Vec<Statement<'a>>> {
        self.expect("{")?;
        let opening = self.last_span();
        let mut statements = Vec::new();
        while !self.take("}") {
            if self.peek(0).kind == Kind::End {
                return opening.refuse("this { is never closed with a }");
            }
            statements.push(self.nested(Self::statement)?);
        }
        Ok(statements)
    }

    /// The body of an `if` or a loop, with or without braces.
    fn body(&mut self) -> Checked<Vec<Statement<'a>>> {
        if self.sees("{") { self.block() } else { Ok(vec![self.nested(Self::statement)?]) }
    }

    fn statement(&mut self) -> Checked<Statement<'a>> {
        let keyword = self.peek(0).span;
        let statement = match self.peek(0).text {
            "{" => return self.block().map(Statement::Block),
            "if" => return self.if_statement(),
            "for" | "while" => return self.loop_statement(),
            "else" => return keyword.refuse("this else has no if before it"),
            _ if self.take("break") => Statement::Break(keyword),
            _ if self.take("continue") => Statement::Continue(keyword),
            _ if self.take("return") => Statement::Return(keyword, self.expression_before(";")?),
            _ => return self.simple_statement(),
        };
        self.expect(";")?;
        Ok(statement)
    }

    fn simple_statement(&mut self) -> Checked<Statement<'a>> {
        if self.skip_empty()? {
            return Ok(Statement::Block(Vec::new()));
        }
        if self.sees_declaration() {
            return self.declaration().map(Statement::Declaration);
        }
        let expression = self.expression()?;
        self.expect(";")?;
        Ok(Statement::Expression(expression))
    }

    fn expression_before(&mut self, end: &str) -> Checked<Option<Expression<'a>>> {
        if self.sees(end) { Ok(None) } else { self.expression().map(Some) }
    }

    fn if_statement(&mut self) -> Checked<Statement<'a>> {
        self.next();
        self.expect("(")?;
        let condition = self.expression()?;
        self.expect(")")?;
        let then = self.body()?;
        Ok(Statement::If(condition, then, if self.take("else") { self.body()? } else { Vec::new() }))
    }

    fn loop_statement(&mut self) -> Checked<Statement<'a>> {
        let keyword = self.next();
        self.expect("(")?;
        let (start, condition, step) = if keyword.text == "for" {
            let start = self.simple_statement()?;
            let condition = self.expression_before(";")?;
            self.expect(";")?;
            (Some(start), condition, self.expression_before(")")?)
        } else {
            (None, Some(self.expression()?), None)
        };
        self.expect(")")?;
        let body = self.body()?;
        Ok(Statement::Loop(Box::new(Loop { keyword: keyword.span, start, condition, step, body })))
    }
}
