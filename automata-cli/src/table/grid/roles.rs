//! Which states are the start and final, by marks, columns of flags and statements.

use super::Grid;
use crate::table::heading::{Column, Role};
use crate::table::legend::Statement;
use crate::table::line::Line;
use crate::table::row::Row;
use crate::table::{TableError, flags};

impl Grid<'_> {
    pub(super) fn has(&self, role: Role) -> bool {
        self.rows.iter().any(|row| *{ row.marks }.role(role))
    }

    /// Decides whether a column `F` is a symbol's or flags the final states. Cells such as `0` and
    /// `1` may be either, and then `prefers_symbol` tells.
    pub(super) fn settle_column_f(&mut self, prefers_symbol: bool) {
        let Some(at) = self
            .header
            .symbols
            .iter()
            .rposition(|&(_, cell)| matches!(cell, "F" | "f"))
        else {
            return;
        };
        let flags = Vec::from_iter(flags::each(&self.rows, at).flatten());
        let is_either = flags::names_states(&self.rows, at, &self.names);
        let is_stray = |(row, flag): (&Row, Option<bool>)| {
            flag.is_some() && self.names.targets(row.cells[at]).is_err()
        };
        let is_flags = match is_either {
            true => !prefers_symbol && flags.len() == self.rows.len() && flags.contains(&true),
            false => self
                .rows
                .iter()
                .zip(flags::each(&self.rows, at))
                .any(is_stray),
        };
        if !is_flags {
            return;
        }
        self.columns[at] = Column::Flags(Role::Final);
        if is_either {
            let cause = "the column F is read as marking the final states; head it with [F] for \
                the symbol";
            self.doubts
                .push(TableError::at(self.header.line.number, cause));
        }
    }

    pub(super) fn check_short_rows(&mut self, body: &[Line]) -> Result<(), TableError> {
        let last = self.columns.len() - 1;
        let is_flags = matches!(self.columns[last], Column::Flags(_));
        match self.rows.iter().position(|row| row.ends_early) {
            Some(at) if !is_flags || !flags::may_be_left_out(&self.rows, last, &self.names) => {
                self.header.may_end_early = false;
                Row::read(&body[at], &self.header).map(drop)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn apply_flags(&mut self, role: Role) -> Result<(), TableError> {
        let is_its = |column: &Column| matches!(column, Column::Flags(own) if *own == role);
        let Some(at) = self.columns.iter().position(is_its) else {
            return Ok(());
        };
        let (flags, is_marked) = (flags::read(&self.rows, at)?, self.has(role));
        for (row, flag) in self.rows.iter_mut().zip(flags) {
            if std::mem::replace(row.marks.role(role), flag) != flag && is_marked {
                let (name, heading) = (&row.name, self.header.symbols[at].1);
                let cause = format!("the mark on {name:?} and the column {heading:?} disagree");
                return Err(TableError::at(row.number, cause));
            }
        }
        Ok(())
    }

    /// Follows the statements if no row is marked, and otherwise doubts those that disagree.
    pub(super) fn apply_statements(
        &mut self,
        role: Role,
        statements: &[Statement],
    ) -> Result<(), TableError> {
        let is_marked = self.has(role);
        let (mut stated, mut last) = (vec![false; self.rows.len()], None);
        for statement in statements.iter().filter(|statement| statement.role == role) {
            // `{p,q}` is one start of a subset construction, but two final states.
            let whole = self.names.row(&statement.value).map(|row| vec![row]);
            let each = self.names.each(&statement.members());
            let each = each.map(|targets| targets.iter().map(|target| target.row).collect());
            let rows = match role {
                Role::Start => whole.map_or(each, Ok),
                Role::Final => each.or_else(|cause| whole.ok_or(cause)),
            };
            match rows {
                Ok(rows) => rows.into_iter().for_each(|row| stated[row] = true),
                Err(_) if is_marked => continue,
                Err(cause) => return Err(TableError::at(statement.line, cause)),
            }
            last = Some(statement.line);
        }
        let Some(line) = last else { return Ok(()) };
        let mut rows = self.rows.iter_mut().zip(stated);
        if !is_marked {
            rows.for_each(|(row, is_stated)| *row.marks.role(role) = is_stated);
        } else if rows.any(|(row, is_stated)| *row.marks.role(role) != is_stated) {
            let role = role.name();
            let cause =
                format!("the rows mark other {role} states than this line, and are followed");
            self.doubts.push(TableError::at(line, cause));
        }
        Ok(())
    }
}
