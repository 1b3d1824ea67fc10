//! Follows just enough of the syntax to tell a regex from a division, and a template's `}` from a
//! block's. Each open bracket remembers what will come after its closer.
//!
//! Two things take a parser. `await` is always taken for the operator, and a `/` that starts a line
//! after a declaration with no semicolon, such as `let a` or `import "a"`, for a division.

use std::mem;

use crate::token::Token;

/// What can come next.
#[derive(Clone, Copy, PartialEq)]
enum Next {
    Statement,
    Operand,
    Operator,
    /// After a dot, where a keyword is a name.
    Property,
}

/// What a pair of brackets holds.
#[derive(Clone, Copy, PartialEq)]
enum Inside {
    Statements,
    Expressions,
    /// The head of an `if` or a loop.
    Head,
    /// A template's `${ }`.
    Hole,
}

#[derive(Clone, Copy)]
struct Bracket {
    inside: Inside,
    after: Next,
    /// Whether `yield` is an operator here.
    yields: bool,
    /// How many `?` here still lack their `:`.
    conditionals: u32,
    /// The `after` and `yields` of the body of a function or class that has begun here.
    body: Option<(Next, bool)>,
}

impl Bracket {
    fn new(inside: Inside, after: Next, yields: bool) -> Self {
        Self {
            inside,
            after,
            yields,
            conditionals: 0,
            body: None,
        }
    }
}

/// What comes after a token wherever it stands. The match compiles to a table, and most tokens end here.
#[inline(always)]
fn always_after(token: Token) -> Option<Next> {
    use Token::*;
    match token {
        Name | PrivateName | Number | BigInt | String | Regex | Template => Some(Next::Operator),
        This | Super | Null | True | False => Some(Next::Operator),
        Break | Continue | Debugger | Export => Some(Next::Statement),
        Do | Else | Try | Catch | Finally => Some(Next::Statement),
        Dot | QuestionDot => Some(Next::Property),
        OpenParen | OpenBracket | OpenBrace | TemplateHead => None,
        CloseParen | CloseBracket | CloseBrace | TemplateTail => None,
        Increment | Decrement | Question | Colon | Semicolon | Star => None,
        Of | Yield | Async | Function | Class => None,
        _ => Some(Next::Operand),
    }
}

pub struct Context {
    next: Next,
    previous: Token,
    /// Whether the latest `async` stood where a declaration can.
    async_declares: bool,
    innermost: Bracket,
    outer: Vec<Bracket>,
}

impl Context {
    pub fn new() -> Self {
        Self {
            next: Next::Statement,
            previous: Token::Semicolon,
            async_declares: false,
            innermost: Bracket::new(Inside::Statements, Next::Statement, false),
            outer: Vec::new(),
        }
    }

    pub fn allows_regex(&self) -> bool {
        self.next != Next::Operator
    }

    pub fn is_in_hole(&self) -> bool {
        self.innermost.inside == Inside::Hole
    }

    pub fn is_in_template(&self) -> bool {
        self.is_in_hole() || self.outer.iter().any(|open| open.inside == Inside::Hole)
    }

    /// Moves past a token that is no comment.
    #[inline(always)]
    pub fn pass(&mut self, token: Token, on_new_line: bool) {
        use Token::*;
        let is_property = self.next == Next::Property && !matches!(token, OpenParen | OpenBracket);
        let token = if is_property { Name } else { token };
        self.next = match self.previous {
            // `for await (` opens a head as `for (` does.
            For if token == Await => return,
            Break | Continue if token == Name && !on_new_line => Next::Statement,
            _ => always_after(token).unwrap_or_else(|| self.after(token, on_new_line)),
        };
        self.previous = token;
    }

    /// What comes after a token for which that depends on its place.
    #[inline(always)]
    fn after(&mut self, token: Token, on_new_line: bool) -> Next {
        use Token::*;
        let (previous, here) = (self.previous, &mut self.innermost);
        if on_new_line && (previous == Return || previous == Yield && here.yields) {
            self.next = Next::Statement;
        }
        let among_statements = here.inside == Inside::Statements;
        let follows_operand = self.next == Next::Operator;
        match token {
            Increment | Decrement if follows_operand && !on_new_line => Next::Operator,
            Of if !(follows_operand && here.inside == Inside::Head) => Next::Operator,
            Yield if !here.yields => Next::Operator,

            OpenParen if matches!(previous, If | For | While | With) => {
                self.open(Inside::Head, Next::Statement)
            }
            OpenParen | OpenBracket => self.open(Inside::Expressions, Next::Operator),
            TemplateHead => self.open(Inside::Hole, Next::Operator),
            OpenBrace => self.open_brace(),
            CloseParen | CloseBracket | CloseBrace | TemplateTail => match self.outer.pop() {
                Some(outer) => mem::replace(here, outer).after,
                None => Next::Statement,
            },

            Question => {
                here.conditionals += 1;
                Next::Operand
            }
            Colon if here.conditionals > 0 => {
                here.conditionals -= 1;
                Next::Operand
            }
            Colon | Semicolon if among_statements => Next::Statement,

            Async => {
                self.async_declares = self.declares();
                Next::Operator
            }
            Function | Class => {
                let declares = match previous {
                    Async if !on_new_line => self.async_declares,
                    _ => self.declares(),
                };
                let after = if declares {
                    Next::Statement
                } else {
                    Next::Operator
                };
                // In a class, `yield` cannot be a name.
                self.innermost.body = Some((after, token == Class));
                Next::Operator
            }
            Star if previous == Function => {
                here.body = here.body.map(|(after, _)| (after, true));
                Next::Operand
            }
            // A generator among an object's methods.
            Star if matches!(previous, OpenBrace | Comma | Async) && !among_statements => {
                here.body = Some((Next::Operator, true));
                Next::Operand
            }
            _ => Next::Operand,
        }
    }

    /// Whether a function or class that starts here is a declaration, not an operand.
    fn declares(&self) -> bool {
        self.next != Next::Operand || self.previous == Token::Default
    }

    fn open_brace(&mut self) -> Next {
        if self.previous == Token::Arrow {
            return self.open(Inside::Statements, Next::Statement);
        }
        if self.next == Next::Operand {
            return self.open(Inside::Expressions, Next::Operator);
        }
        let block = (Next::Statement, self.innermost.yields);
        let (after, yields) = self.innermost.body.take().unwrap_or(block);
        let next = self.open(Inside::Statements, after);
        self.innermost.yields = yields;
        next
    }

    #[inline]
    fn open(&mut self, inside: Inside, after: Next) -> Next {
        let bracket = Bracket::new(inside, after, self.innermost.yields);
        self.outer.push(mem::replace(&mut self.innermost, bracket));
        match inside {
            Inside::Statements => Next::Statement,
            _ => Next::Operand,
        }
    }
}
