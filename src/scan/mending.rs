//! Keeps the cursor of a text in step with what recovery inserts, deletes and gives up.

use clr1_encoding::forms::Traits;

use super::choice::Flaw;
use super::context::{Context, Line};
use super::input::starts_line_end;
use super::language::{Judge, Scan};
use super::levels::Margin;
use super::memory::Memory;
use super::situation::Tiers;
use super::steps;
use super::text::{Packed, Text, View, pack, unpack};
use crate::engine::source::{Blocks, Cursor, Lexeme, Lookahead, Scanned};
use crate::engine::table::Column;

impl<G, L: Judge<G>> Lookahead<G> for Text<'_, L> {
    const HORIZON: usize = usize::MAX;

    /// After an error, any shortcut may come to the same unfinished token again.
    #[inline(always)]
    fn recovering_view(&self) -> Self::View {
        View { text: self.chooser.walker.text, tiers: Tiers::Recovering }
    }

    fn peek(
        &mut self,
        grammar: &G,
        cursor: Cursor<Packed<L>>,
        mut accepts: impl FnMut(Column) -> bool,
    ) -> Scanned<Packed<L>> {
        // One copy serves all who look ahead.
        let accepts: &mut dyn FnMut(Column) -> bool = &mut accepts;
        self.scan_fully(grammar, cursor, accepts)
    }

    fn keep_skipped(&mut self, offset: usize, token: Lexeme) {
        self.chooser.skipped = offset..token.start;
    }

    fn on_wrong_line(&self, token: Lexeme) -> Option<Column> {
        let is_invalid = token.terminal == self.chooser.walker.language.table().invalid();
        match self.chooser.flaw {
            Flaw::OnNewLine(terminal) if L::USES.line_ends && is_invalid => Some(terminal),
            _ => None,
        }
    }

    fn has_empty_tokens(&self) -> bool {
        let forms = self.chooser.walker.language.forms();
        forms.layout.is_some() || forms.implied.is_some()
    }

    fn swallows_lines(&self, token: Lexeme) -> bool {
        let walker = &self.chooser.walker;
        L::CONTEXTUAL
            && walker.language.takes_anything(token.terminal)
            && walker.bytes()[token.span()].trim_ascii_end().iter().copied().any(starts_line_end)
    }

    fn blocks(&self) -> Option<Blocks> {
        let layout = self.chooser.walker.language.forms().layout?;
        Some(Blocks { indent: layout.indent, dedent: layout.dedent })
    }

    fn after_deleting(
        &mut self,
        cursor: Cursor<Packed<L>>,
        next: Scanned<Packed<L>>,
    ) -> Cursor<Packed<L>> {
        let Context { previous, brackets, line, .. } = L::Memory::unpack(cursor.memory);
        let line = steps::aligned(&self.chooser.walker.language.forms(), line);
        let mut memory = Context { previous, brackets, line, ..self.hide_block(next) };
        // An implied token would only come again.
        if self.chooser.walker.language.forms().implied == Some(next.token.terminal) {
            memory = L::Memory::unpack(next.after.memory);
        }
        pack::<L>(Cursor { offset: next.after.offset, memory })
    }

    fn after_inserting(
        &mut self,
        cursor: Cursor<Packed<L>>,
        terminal: Column,
    ) -> Cursor<Packed<L>> {
        let language = self.chooser.walker.language;
        let mut context = L::Memory::unpack(cursor.memory);
        steps::note(language, &mut context, terminal);
        if let Some(layout) = language.forms().layout
            && context.level == context.target
        {
            context.line = match context.line {
                _ if context.brackets > 0 => Line::Open,
                // The token joins the line that is to come.
                Line::Start => Line::Start,
                _ if terminal == layout.newline => Line::Aligned,
                _ => Line::Open,
            };
        }
        pack::<L>(Cursor { offset: cursor.offset, memory: context })
    }

    /// Invalid text is no token, so an `after` does not see it. But it parts two implied tokens.
    fn after_skipping(
        &mut self,
        cursor: Cursor<Packed<L>>,
        next: Scanned<Packed<L>>,
    ) -> Cursor<Packed<L>> {
        let mut memory = self.hide_block(next);
        let language = self.chooser.walker.language;
        let previous = L::Memory::unpack(cursor.memory).previous;
        if next.token.terminal == language.table().invalid()
            && language.forms().implied != Some(Column::new(previous))
        {
            memory.previous = previous;
        }
        pack::<L>(Cursor { offset: next.after.offset, memory })
    }

    /// A bracket that is never closed would hide all later line ends. So brackets count as closed
    /// before a line that is no deeper than its block, unless a closer starts it.
    fn while_lost(&mut self, grammar: &G, cursor: Cursor<Packed<L>>) -> Cursor<Packed<L>> {
        let context = L::Memory::unpack(cursor.memory);
        if context.brackets == 0 {
            return cursor;
        }
        let token = self.scan_fully(grammar, cursor, &mut |_| false).token;
        let walker = &mut self.chooser.walker;
        let gap = &walker.bytes()[cursor.offset..token.start];
        let block = walker.store().levels.get(context.level).margin;
        let starts_statement =
            gap.iter().copied().rposition(starts_line_end).is_some_and(|line_end| {
                let mut margin = Margin::NONE;
                margin.extend(gap, line_end + 1);
                !margin.is_deeper_than(block)
                    && !walker.language.forms().traits(token.terminal).has(Traits::CLOSER)
            });
        if starts_statement || token.terminal == walker.language.table().end() {
            return pack::<L>(Cursor {
                offset: cursor.offset,
                memory: Context { brackets: 0, ..context },
            });
        }
        cursor
    }

    fn after_resuming(
        &mut self,
        lost_at: Cursor<Packed<L>>,
        given_up: impl Iterator<Item = Column>,
        next: Scanned<Packed<L>>,
    ) -> Cursor<Packed<L>> {
        let mut after = unpack::<L>(next.after);
        if after.memory.brackets > 0 {
            // No more can be open than the parser has on its stack.
            let language = self.chooser.walker.language;
            let mut kept = L::Memory::unpack(lost_at.memory);
            for terminal in given_up.filter(|&symbol| symbol < language.table().end()) {
                let traits = language.forms().traits(terminal);
                let reopened = kept.brackets.saturating_add(traits.has(Traits::CLOSER).into());
                kept.brackets = reopened.saturating_sub(traits.has(Traits::OPENER).into());
            }
            steps::note(language, &mut kept, next.token.terminal);
            after.memory.brackets = after.memory.brackets.min(kept.brackets);
        }
        pack::<L>(after)
    }
}

impl<L: Scan> Text<'_, L> {
    fn scan_fully<G>(
        &mut self,
        grammar: &G,
        cursor: Cursor<Packed<L>>,
        accepts: &mut dyn FnMut(Column) -> bool,
    ) -> Scanned<Packed<L>>
    where
        L: Judge<G>,
    {
        self.scan((grammar, self.chooser.walker.bytes(), Tiers::Full), cursor, accepts)
    }

    /// The context after a token that the parser has not seen. A block that it begins is hidden.
    fn hide_block(&mut self, next: Scanned<Packed<L>>) -> Context {
        let mut context = L::Memory::unpack(next.after.memory);
        let layout = self.chooser.walker.language.forms().layout;
        if layout.is_some_and(|layout| layout.indent == next.token.terminal) {
            let levels = &mut self.chooser.walker.store().levels;
            let level = levels.get(context.level);
            context.level = levels.open(level.outer, level.margin, true);
            context.target = context.level;
        }
        context
    }
}
