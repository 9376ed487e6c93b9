//! Masks, inlining and the tidying of registers, against a plain interpreter: random programs of ints,
//! in which every sample takes its own way.

use super::*;

/// The variables: four globals in an array, and two parameters of each function.
type State = [i32; 6];
const NAMES: [&str; 6] = ["g[0]", "g[1]", "g[2]", "g[3]", "a", "b"];
const FUNCTIONS: usize = 3;

enum Term {
    Number(i32),
    Variable(usize),
    Element(Box<Term>),
    Increment(usize),
    Binary(&'static str, Box<[Term; 2]>),
    Choose(Box<[Term; 3]>),
    /// The second argument is `inout`.
    Call(usize, Box<Term>, usize),
}

enum Step {
    Assign(usize, Term),
    Put(Term, Term),
    /// `{ int kept = term; steps; variable += kept; }`
    Keep(Term, Vec<Step>, usize),
    If(Term, Vec<Step>, Vec<Step>),
    /// At most three rounds, and only while the term is not 0.
    For(Term, Vec<Step>),
    /// At most twice, and again only if the term is odd.
    Do(Vec<Step>, Term),
    /// On the term's two low bits: `case 2`, `default` and `case 0`.
    Switch(Term, [Vec<Step>; 3]),
    Leave(Exit),
    Return(Term),
}

#[derive(Clone, Copy)]
enum Exit {
    Break,
    Continue,
    Return(i32),
}

/// A function may call the `callable` ones before it.
fn term(dice: &mut Dice, depth: usize, callable: usize) -> (Term, String) {
    let kind = dice.roll(if depth == 0 { 4 } else { 11 });
    let variable = dice.roll(6);
    let operator = dice.pick(&["+", "-", "*", "^", "<", "&&", "||"]);
    let function = dice.roll(callable);
    let mut inner = || term(dice, depth - 1, callable);
    match kind {
        0 => (Term::Number(variable as i32), variable.to_string()),
        1..4 => (Term::Variable(variable), NAMES[variable].into()),
        4 => (Term::Increment(variable), format!("({}++)", NAMES[variable])),
        5 => {
            let (index, text) = inner();
            (Term::Element(index.into()), format!("g[{text} & 3]"))
        }
        6 => {
            let [(a, x), (b, y), (c, z)] = [inner(), inner(), inner()];
            (Term::Choose([a, b, c].into()), format!("(odd({x}) ? {y} : {z})"))
        }
        7 if callable > 0 => {
            let (argument, text) = inner();
            (
                Term::Call(function, argument.into(), variable),
                format!("f{function}({text}, {})", NAMES[variable]),
            )
        }
        _ => {
            let [(a, x), (b, y)] = [inner(), inner()];
            let side = if operator.len() == 2 { "odd" } else { "" };
            (Term::Binary(operator, [a, b].into()), format!("int({side}({x}) {operator} {side}({y}))"))
        }
    }
}

fn steps(dice: &mut Dice, depth: usize, callable: usize, in_loop: bool) -> (Vec<Step>, String) {
    let step = |_| {
        let kind = dice.roll(if depth == 0 { 7 } else { 19 });
        let variable = dice.roll(6);
        let (value, text) = term(dice, 2, callable);
        let mut inner = |in_loop| steps(dice, depth - 1, callable, in_loop);
        match kind {
            0 if in_loop => (Step::Leave(Exit::Break), "break;".into()),
            1 if in_loop => (Step::Leave(Exit::Continue), "continue;".into()),
            2 if depth < 2 => (Step::Return(value), format!("return {text};")),
            3 => {
                let (index, index_text) = term(dice, 1, callable);
                (Step::Put(index, value), format!("g[{index_text} & 3] = {text};"))
            }
            ..7 => (Step::Assign(variable, value), format!("{} = {text};", NAMES[variable])),
            7..9 => {
                let (body, body_text) = inner(in_loop);
                (
                    Step::Keep(value, body, variable),
                    format!("{{ int kept = {text}; {body_text} {} += kept; }}", NAMES[variable]),
                )
            }
            9..13 => {
                let [(yes, x), (no, y)] = [inner(in_loop), inner(in_loop)];
                (Step::If(value, yes, no), format!("if (odd({text})) {{ {x} }} else {{ {y} }}"))
            }
            16 => {
                let (body, body_text) = inner(true);
                (
                    Step::Do(body, value),
                    format!("{{ int n = 0; do {{ {body_text} }} while (++n < 2 && odd({text})); }}"),
                )
            }
            17.. => {
                let [(a, x), (b, y), (c, z)] = [inner(in_loop), inner(in_loop), inner(in_loop)];
                (
                    Step::Switch(value, [a, b, c]),
                    format!("switch ({text} & 3) {{ case 2: {x} default: {y} case 0: {z} }}"),
                )
            }
            _ => {
                let (body, body_text) = inner(true);
                (
                    Step::For(value, body),
                    format!("for (int i = 0; i < 3 && {text} != 0; i++, a++) {{ {body_text} }}"),
                )
            }
        }
    };
    (0..[1, 2, 2, 4][depth]).map(step).unzip()
}

struct Interpreter(Vec<Vec<Step>>);

impl Interpreter {
    fn value(&self, term: &Term, state: &mut State) -> i32 {
        match term {
            Term::Number(number) => *number,
            Term::Variable(variable) => state[*variable],
            Term::Element(index) => state[self.value(index, state) as usize & 3],
            Term::Increment(variable) => {
                state[*variable] = state[*variable].wrapping_add(1);
                state[*variable].wrapping_sub(1)
            }
            Term::Choose(terms) => {
                let side = 2 - (self.value(&terms[0], state) & 1);
                self.value(&terms[side as usize], state)
            }
            Term::Binary(operator, terms) => match (*operator, self.value(&terms[0], state)) {
                ("&&", a) if a & 1 == 0 => 0,
                ("||", a) if a & 1 == 1 => 1,
                (_, a) => match (*operator, self.value(&terms[1], state)) {
                    ("+", b) => a.wrapping_add(b),
                    ("-", b) => a.wrapping_sub(b),
                    ("*", b) => a.wrapping_mul(b),
                    ("^", b) => a ^ b,
                    ("<", b) => i32::from(a < b),
                    (_, b) => b & 1,
                },
            },
            Term::Call(function, argument, variable) => {
                let a = self.value(argument, state);
                let mut own = [state[0], state[1], state[2], state[3], a, state[*variable]];
                let result = if let Err(Exit::Return(result)) = self.run(&self.0[*function], &mut own) {
                    result
                } else {
                    own[4]
                };
                state[..4].copy_from_slice(&own[..4]);
                state[*variable] = own[5];
                result
            }
        }
    }

    fn run(&self, steps: &[Step], state: &mut State) -> Result<(), Exit> {
        for step in steps {
            match step {
                Step::Assign(variable, term) => state[*variable] = self.value(term, state),
                Step::Put(index, term) => {
                    let index = self.value(index, state) as usize & 3;
                    state[index] = self.value(term, state);
                }
                Step::Keep(term, body, variable) => {
                    let kept = self.value(term, state);
                    self.run(body, state)?;
                    state[*variable] = state[*variable].wrapping_add(kept);
                }
                Step::If(term, yes, no) => {
                    self.run(if self.value(term, state) & 1 == 1 { yes } else { no }, state)?
                }
                Step::For(term, body) => {
                    for _ in 0..3 {
                        match (self.value(term, state) != 0).then(|| self.run(body, state)) {
                            None | Some(Err(Exit::Break)) => break,
                            Some(Err(exit @ Exit::Return(_))) => return Err(exit),
                            _ => state[4] = state[4].wrapping_add(1),
                        }
                    }
                }
                Step::Do(body, term) => {
                    for is_last in [false, true] {
                        match self.run(body, state) {
                            Err(exit @ Exit::Return(_)) => return Err(exit),
                            Err(Exit::Break) => break,
                            _ if is_last || self.value(term, state) & 1 == 0 => break,
                            _ => {}
                        }
                    }
                }
                Step::Switch(term, cases) => {
                    let first = [2, 1, 0, 1][self.value(term, state) as usize & 3];
                    match cases[first..].iter().try_for_each(|case| self.run(case, state)) {
                        Err(Exit::Break) => {}
                        other => other?,
                    }
                }
                Step::Leave(exit) => return Err(*exit),
                Step::Return(term) => return Err(Exit::Return(self.value(term, state))),
            }
        }
        Ok(())
    }
}

#[test]
fn random_programs_give_what_an_interpreter_gives() {
    let mut dice = Dice(0);
    let mut compared = 0;
    for _ in 0..400 {
        let (bodies, texts): (Vec<_>, Vec<_>) =
            (0..FUNCTIONS).map(|i| steps(&mut dice, if i == 1 { 2 } else { 3 }, i, false)).unzip();
        let functions = texts
            .iter()
            .enumerate()
            .map(|(i, body)| format!("int f{i}(int a, inout int b) {{ {body} return a; }}\n"));
        let before = format!(
            "int g[4]; bool odd(int n) {{ return (n & 1) == 1; }}\n{}",
            functions.collect::<String>()
        );
        let body = "int x = pixelCoord.x; g[0] = x / 2; g[1] = x / 4; g[2] = x / 8; int r = f2(x, x);
            return vec4(ivec4(r, x, g[0] ^ 3 * g[1], g[2] ^ 3 * g[3]) & 0xffff);";
        let text = filter(&before, body);
        let interpreter = Interpreter(bodies);
        if Program::compile(&text).is_err_and(|problem| problem.message.contains("too large")) {
            continue;
        }
        for (x, result) in (0..).zip(run(&text, 67)) {
            let mut g = [x / 2, x / 4, x / 8, 0, x, x];
            let r = interpreter.value(&Term::Call(2, Term::Variable(4).into(), 5), &mut g);
            let wanted = [r, g[5], g[0] ^ g[1].wrapping_mul(3), g[2] ^ g[3].wrapping_mul(3)]
                .map(|n| (n & 0xffff) as f32);
            if !result.as_ref().is_err_and(|message| message.contains("has not ended")) {
                assert_eq!(result, Ok(wanted.into()), "sample {x} of\n{text}");
                compared += 1;
            }
        }
    }
    assert!(compared > 20_000, "{compared}");
}
