//! Boolean formulas as Bryant's reduced, ordered decision diagrams, so that equivalent formulas
//! have the same number.

use crate::interner::Interner;

/// A formula, as the index of its top node in one [`Formulas`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Formula(pub u32);

impl Formula {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    pub fn of(value: bool) -> Self {
        Self(value as u32)
    }

    #[inline(always)]
    pub fn is_constant(self) -> bool {
        self.0 < 2
    }
}

/// The variable in the node of a constant. It sorts after every real variable.
const NO_VARIABLE: u32 = u32::MAX;
/// Making a node takes about as long as following this many edges of an NFA.
const STEPS_PER_NODE: usize = 32;

/// The formulas `[test, high, low]`, meaning "if `test` then `high`, else `low`".
type Choice = [u32; 3];

pub struct Formulas {
    /// Each node is a variable, then the formulas for when it is true and when it is false.
    nodes: Interner,
    depths: Vec<usize>,
    /// The choices met so far. `answers` has the result of each, once it is known.
    choices: Interner,
    answers: Vec<Option<Formula>>,
    /// The steps spent so far. Callers add their own, so that one count covers a whole
    /// construction.
    pub steps: usize,
    most_steps: usize,
}

impl Formulas {
    pub fn new(most_steps: usize) -> Self {
        let mut nodes = Interner::new();
        for constant in 0..2 {
            nodes.intern(&[NO_VARIABLE, constant, constant]);
        }
        Self {
            nodes,
            depths: vec![0; 2],
            choices: Interner::new(),
            answers: Vec::new(),
            steps: 0,
            most_steps,
        }
    }

    pub fn variable(&mut self, variable: u32) -> Formula {
        self.node(variable, Formula::TRUE, Formula::FALSE)
    }

    /// The first variable of `formula`, and the formulas left if it is true and if it is false.
    /// `None` for a constant.
    pub fn parts(&self, formula: Formula) -> Option<(u32, Formula, Formula)> {
        let node = self.nodes.get(formula.0 as usize);
        (!formula.is_constant()).then(|| (node[0], Formula(node[1]), Formula(node[2])))
    }

    /// The most variables that must be tested to decide `formula`.
    pub fn depth(&self, formula: Formula) -> usize {
        self.depths[formula.0 as usize]
    }

    pub fn and(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(a, b, Formula::FALSE)
    }

    pub fn or(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(a, Formula::TRUE, b)
    }

    pub fn and_not(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(b, Formula::FALSE, a)
    }

    /// `high` where `test` holds, and `low` elsewhere.
    pub fn choose(&mut self, test: Formula, high: Formula, low: Formula) -> Formula {
        self.steps += 1;
        let wanted = [test.0, high.0, low.0];
        if let Some(answer) = self.known(wanted) {
            return answer;
        }
        let mut pending = vec![wanted];
        let mut answer = Formula::FALSE;
        while let Some(&choice) = pending.last() {
            self.steps += STEPS_PER_NODE;
            if self.steps > self.most_steps {
                return Formula::FALSE;
            }
            let (variable, high, low) = self.split(choice);
            match (self.known(high), self.known(low)) {
                (None, _) => pending.push(high),
                (_, None) => pending.push(low),
                (Some(high), Some(low)) => {
                    answer = self.node(variable, high, low);
                    let number = self.choices.intern(&choice);
                    self.answers[number] = Some(answer);
                    pending.pop();
                }
            }
        }
        answer
    }

    fn known(&mut self, choice: Choice) -> Option<Formula> {
        match choice {
            [1, answer, _] | [0, _, answer] | [answer, 1, 0] => Some(Formula(answer)),
            [_, high, low] if high == low => Some(Formula(high)),
            _ => {
                self.steps += STEPS_PER_NODE / 8;
                let number = self.choices.intern(&choice);
                if number == self.answers.len() {
                    self.answers.push(None);
                }
                self.answers[number]
            }
        }
    }

    /// The first variable of `choice`, and the choices left if that holds and if not.
    fn split(&self, choice: Choice) -> (u32, Choice, Choice) {
        let [a, b, c] = choice;
        let node = |formula: u32| self.nodes.get(formula as usize);
        let nodes = [node(a), node(b), node(c)];
        let variable = nodes[0][0].min(nodes[1][0]).min(nodes[2][0]);
        let (mut high, mut low) = (choice, choice);
        for part in 0..3 {
            if nodes[part][0] == variable {
                (high[part], low[part]) = (nodes[part][1], nodes[part][2]);
            }
        }
        (variable, high, low)
    }

    fn node(&mut self, variable: u32, high: Formula, low: Formula) -> Formula {
        if high == low {
            return high;
        }
        let number = self.nodes.intern(&[variable, high.0, low.0]);
        if number == self.depths.len() {
            self.depths.push(1 + self.depth(high).max(self.depth(low)));
        }
        Formula(number as u32)
    }
}
