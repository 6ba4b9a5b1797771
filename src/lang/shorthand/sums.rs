//! Reading what stands inside braces: names, lists and sums.

use super::{
    expression::{Expression, Term},
    reader::Reader,
    syntax::*,
};
use crate::source::{Diagnostic, Span, is_blank, unexpected_character};

const DEEPEST_BRACKET: usize = 64;
/// The later ones bind tighter.
const OPERATORS: &[&[char]] = &[&['+', '-'], &['*', '/', '%']];

impl<'a> Reader<'a> {
    /// Moves past white space and comments, and gives the letters and digits that come next.
    pub(super) fn word(&mut self) -> &'a str {
        loop {
            self.offset = self.source.text().len() - self.rest().trim_start_matches(is_blank).len();
            let Some(length) = self.comment_length() else { break };
            let comment = self.take(length, Lexeme::Comment);
            self.read.asides.push(comment);
        }
        self.rest().split(|symbol| !is_in_word(symbol)).next().unwrap_or_default()
    }

    /// Takes the next symbol if it is one of these.
    fn mark(&mut self, symbols: &[char]) -> Option<char> {
        self.word();
        let symbol = self.rest().chars().next().filter(|next| symbols.contains(next))?;
        self.take(1, Lexeme::Mark);
        Some(symbol)
    }

    pub(super) fn expect(&mut self, symbol: char) -> Result<(), Diagnostic> {
        self.mark(&[symbol]).map(drop).ok_or_else(|| self.expected(&format!("`{symbol}`")))
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let Some(found) = self.rest().chars().next() else {
            return self
                .source
                .error(self.source.end(), format!("expected {what}, but the text ends"));
        };
        let error = unexpected_character(self.source, self.offset, found);
        let message = format!("expected {what}, but found `{found}`");
        match found {
            _ if error.help.is_some() => error,
            '"' => Diagnostic { message, ..error }
                .help("a character stands in single quotes, as in `'A'`"),
            '<' | '>' | '[' => {
                Diagnostic { message, ..error }.help("a piece of program is named with `def`")
            }
            _ => Diagnostic { message, ..error },
        }
    }

    fn name(&mut self) -> Result<Span, Diagnostic> {
        let word = self.word();
        if is_name(word) {
            return Ok(self.take(word.len(), Lexeme::Name));
        }
        if KEYWORDS.contains(&word) {
            let span = self.take(word.len(), Lexeme::Keyword);
            return Err(self
                .source
                .error(span, format!("`{word}` is a keyword, and can't be a name")));
        }
        Err(self
            .expected("a name")
            .help("a name has letters, digits and `_`, and starts with no digit"))
    }

    pub(super) fn define(&mut self, meaning: Meaning) -> Result<usize, Diagnostic> {
        let name = self.name()?;
        self.read.definitions.push(Definition { name, span: name, meaning });
        Ok(self.read.definitions.len() - 1)
    }

    pub(super) fn mention(&mut self) -> Result<usize, Diagnostic> {
        let name = self.name()?;
        self.read.mentions.push(Mention { name, within: self.within, definition: None });
        Ok(self.read.mentions.len() - 1)
    }

    /// What stands in round brackets, parted by commas. It is empty if no bracket comes next.
    pub(super) fn list<T>(
        &mut self,
        one: impl Fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut all = Vec::new();
        if self.mark(&['(']).is_some() && self.mark(&[')']).is_none() {
            all.push(one(self)?);
            while self.mark(&[',']).is_some() {
                all.push(one(self)?);
            }
            self.expect(')')?;
        }
        Ok(all)
    }

    pub(super) fn expression(&mut self) -> Result<Expression, Diagnostic> {
        let mut terms = Vec::new();
        self.chain(OPERATORS, 0, &mut terms)?;
        Ok(Expression(terms))
    }

    /// Operands with the first of `levels` of operators between them.
    fn chain(
        &mut self,
        levels: &[&[char]],
        depth: usize,
        terms: &mut Vec<Term>,
    ) -> Result<(), Diagnostic> {
        let [operators, tighter @ ..] = levels else { return self.operand(depth, terms) };
        self.chain(tighter, depth, terms)?;
        while let Some(operator) = self.mark(operators) {
            self.chain(tighter, depth, terms)?;
            terms.push(Term::Operator(operator));
        }
        Ok(())
    }

    fn operand(&mut self, depth: usize, terms: &mut Vec<Term>) -> Result<(), Diagnostic> {
        let word = self.word();
        if depth > DEEPEST_BRACKET {
            let error = Diagnostic::over_limit("brackets nest deeper", DEEPEST_BRACKET, "");
            return Err(error.at(self.source, Span::new(self.offset, self.offset)));
        }
        match self.mark(&['-', '(']) {
            Some('-') => {
                terms.push(Term::Literal(0));
                self.operand(depth + 1, terms)?;
                terms.push(Term::Operator('-'));
            }
            Some(_) => {
                self.chain(OPERATORS, depth + 1, terms)?;
                self.expect(')')?;
            }
            None if self.rest().starts_with('\'') => terms.push(Term::Literal(self.character()?)),
            None if word.is_empty() => return Err(self.expected("a number or a name")),
            None if word.bytes().all(|byte| byte.is_ascii_digit()) => {
                let span = self.take(word.len(), Lexeme::Number);
                let overflow = |_| self.source.error(span, "this number does not fit in 64 bits");
                terms.push(Term::Literal(word.parse().map_err(overflow)?));
            }
            None => terms.push(Term::Name(self.mention()?)),
        }
        Ok(())
    }

    /// The code of the character in quotes.
    fn character(&mut self) -> Result<i64, Diagnostic> {
        let (meant, length) = match Vec::from_iter(self.rest().chars().take(4))[1..] {
            ['\\', 'n', '\''] => ('\n', 4),
            ['\\', escaped @ ('\'' | '\\'), '\''] => (escaped, 4),
            [plain, '\'', ..] if !"\\'\n".contains(plain) => (plain, 2 + plain.len_utf8()),
            _ => {
                let quote = Span::of_char(self.offset, '\'');
                let error = self.source.error(quote, "quotes have to hold one character");
                return Err(error.help(r"write it as `'A'`, `'\n'`, `'\''` or `'\\'`"));
            }
        };
        self.take(length, Lexeme::Number);
        Ok(u32::from(meant).into())
    }
}
