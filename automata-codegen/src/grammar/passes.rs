//! The plan's optional passes. Tests and benchmarks turn them off with the hidden setting
//! `#[recognizer(__without(keywords, runs))]`.

/// An optimisation that can be left out. Each is a file of the same name in `plan/scanner/passes`,
/// or a method in `plan/whole.rs`.
#[derive(Clone, Copy)]
pub enum Pass {
    Keywords,
    Rewinds,
    Behind,
    Blanks,
    OneByte,
    Runs,
    Literals,
    Dispatch,
    Shape,
    HeadAndRun,
    Shift,
}

impl Pass {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "keywords" => Self::Keywords,
            "rewinds" => Self::Rewinds,
            "behind" => Self::Behind,
            "blanks" => Self::Blanks,
            "one_byte" => Self::OneByte,
            "runs" => Self::Runs,
            "literals" => Self::Literals,
            "dispatch" => Self::Dispatch,
            "shape" => Self::Shape,
            "head_and_run" => Self::HeadAndRun,
            "shift" => Self::Shift,
            _ => return None,
        })
    }
}

/// The passes that run: by default, all.
#[derive(Clone, Copy, Default)]
pub struct Passes {
    left_out: u16,
}

impl Passes {
    pub fn has(self, pass: Pass) -> bool {
        self.left_out >> pass as u16 & 1 == 0
    }

    pub fn leave_out(&mut self, pass: Pass) {
        self.left_out |= 1 << pass as u16;
    }
}
