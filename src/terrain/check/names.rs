//! Resolving variables, and the names in cells.

use super::{Checker, Typed, Variable};
use crate::{
    source::{Diagnostic, Span, is_blank},
    terrain::{
        Binding, Cell, Kind, Robot,
        operator::Reason,
        syntax::{Expression, Item, Keyword, Tag},
    },
};

impl Checker<'_> {
    pub(super) fn bind(
        &mut self,
        bindings: &[(Span, Expression)],
        body: &Expression,
    ) -> Option<Typed> {
        let source = self.scope.source.clone();
        let errors_before = self.diagnostics.errors();
        for &(name, ref expression) in bindings {
            let value = self.expression(expression);
            let text = source.slice(name).to_owned();
            if let Some(Typed { id, .. }) = value {
                self.bindings.push(Binding { name: text.clone(), term: id, site: self.site(name) });
            }
            self.scope.variables.entry(text).or_default().push(Variable {
                name,
                value,
                used: false,
            });
        }
        let checked = self.expression(body);
        // A use may be in a part that could not be read.
        let is_whole = checked.is_some() && self.diagnostics.errors() == errors_before;
        for &(name, _) in bindings.iter().rev() {
            let text = source.slice(name);
            let variable = self.scope.variables.get_mut(text).and_then(Vec::pop);
            if let Some(Variable { name, value: Some(_), used: false }) = variable
                && is_whole
                && !text.starts_with('_')
            {
                let warning = source.warning(name, format!("`{text}` is never used"));
                let help = "remove it, or start its name with `_` to keep it";
                self.diagnostics.push(warning.help(help).fix_part("", "_"));
            }
        }
        checked
    }

    pub(super) fn variable(&mut self, span: Span) -> Option<Typed> {
        let name = self.scope.source.slice(span);
        if let Some(variable) =
            self.scope.variables.get_mut(name).and_then(|shadowed| shadowed.last_mut())
        {
            variable.used = true;
            return variable.value;
        }
        let mut error = self.error(span, format!("`{name}` is not bound here"));
        if self.palette.cell(name, None).is_some() {
            let cell = format!("{{{name}}}");
            error = error.help(format!("a cell is written in braces: `{cell}`")).fix(cell);
        } else if !self.diagnostics.is_full() {
            let bound = self.scope.variables.iter().filter(|(_, shadowed)| !shadowed.is_empty());
            let mut known: Vec<_> = bound.map(|(name, _)| name.as_str()).collect();
            known.sort_unstable();
            error = error
                .did_you_mean(name, known.into_iter().chain(Keyword::ALL.map(|(word, _)| word)));
        }
        self.refuse(error)
    }

    pub(super) fn cell(&mut self, items: &[Item]) -> Option<Cell> {
        let mut cell = Some(Cell::EMPTY);
        for item in items {
            let layered = self.item(item).and_then(|top| {
                let full = || self.error(item.name, Reason::TooManyRobots.message());
                cell.unwrap_or_default().under(top).ok_or_else(full)
            });
            cell = cell.and(self.diagnostics.accept(layered));
        }
        cell
    }

    fn item(&self, item: &Item) -> Result<Cell, Diagnostic> {
        let name = self.scope.source.slice(item.name).replace(is_blank, " ");
        let error = |message| self.error(item.name, message);
        let robot = Robot::ALL.into_iter().find(|robot| robot.name().eq_ignore_ascii_case(&name));
        let (kind, noun) = match item.tag {
            Some(Tag::Robot) => {
                let unknown = || {
                    error(format!("there is no robot named `{name}`"))
                        .help("the robots are `dwarf` and `player`")
                };
                return robot.map(Cell::of_robot).ok_or_else(unknown);
            }
            Some(Tag::Terrain) => (Some(Kind::Terrain), "terrain"),
            Some(Tag::Entity) => (Some(Kind::Entity), "entity"),
            None => (None, "terrain or entity"),
        };
        if name.is_empty() {
            return Err(error("a name is missing here".into())
                .help("the empty cell is `{blank}`")
                .fix("blank"));
        }
        self.palette.cell(&name, kind).ok_or_else(|| {
            let error = error(format!("there is no {noun} named `{name}`"));
            if robot.is_some() {
                error.help(format!("a robot needs its tag: `{{robot: {name}}}`")).fix_part("", "robot: ")
            } else if self.palette.cell(&name, None).is_some() {
                error.help("the name exists, but as the other kind; leave the tag out")
            } else if self.diagnostics.is_full() {
                error
            } else {
                let known = self.palette.entries().iter().map(|entry| entry.name.as_str());
                error
                    .help("declare it in the scenario's `palette` (Names, in the level editor), or with --entity")
                    .did_you_mean(&name, known.chain(["blank", "erase"]))
            }
        })
    }
}
