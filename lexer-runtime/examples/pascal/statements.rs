//! Statements.

use crate::parser::{Parsed, Parser};
use crate::token::Kind;

impl Parser<'_> {
    pub fn compound(&mut self) -> Parsed {
        self.tokens.expect(Kind::Begin)?;
        self.line("begin");
        self.sequence(Kind::End, Self::statement)
    }

    /// Items with `;` between them, and the token that closes them. An error spoils only its item.
    fn sequence(&mut self, closing: Kind, item: fn(&mut Self) -> Parsed) -> Parsed {
        loop {
            self.recovering([Kind::Semicolon, Kind::End, closing], |p| {
                item(p)?;
                p.before([Kind::Semicolon, closing])
            });
            if !self.tokens.eat(Kind::Semicolon) {
                return Ok(self.tokens.expect(closing).map(drop)?);
            }
        }
    }

    fn statement(&mut self) -> Parsed {
        self.inside(|p| {
            if p.tokens.kind() == Some(Kind::Integer) {
                let label = p.label()?;
                p.tokens.expect(Kind::Colon)?;
                p.line(&format!("{label}:"));
            }
            match p.tokens.kind() {
                Some(Kind::Identifier) => p.assignment_or_call(),
                Some(Kind::Begin) => p.compound(),
                Some(Kind::If) => p.conditional(),
                Some(Kind::While) => p.head(Self::expression, Kind::Do).statement(),
                Some(Kind::For) => p.head(Self::counting, Kind::Do).statement(),
                Some(Kind::With) => p.head(|p| p.list(Self::designator), Kind::Do).statement(),
                Some(Kind::Case) => p
                    .head(Self::expression, Kind::Of)
                    .sequence(Kind::End, Self::arm),
                Some(Kind::Repeat) => p.repetition(),
                Some(Kind::Goto) => p.jump(),
                // A statement may be empty.
                Some(Kind::Semicolon | Kind::End | Kind::Until | Kind::Else) => Ok(()),
                _ => Err(p.wanted("a statement")),
            }
        })
    }

    /// A keyword, and what follows it up to its `partner`. After an error there, the rest of the
    /// statement is still parsed.
    fn head(&mut self, parse: fn(&mut Self) -> Parsed<String>, partner: Kind) -> &mut Self {
        let keyword = self.keyword();
        self.recovering([partner, Kind::Semicolon, Kind::End], |p| {
            let text = parse(p)?;
            p.line(&format!("{keyword} {text}"));
            p.before(partner)
        });
        self.tokens.eat(partner);
        self
    }

    fn assignment_or_call(&mut self) -> Parsed {
        let mut text = self.designator()?;
        if self.tokens.eat(Kind::Assign) {
            text = text + " := " + &self.expression()?;
        }
        self.line(&text);
        Ok(())
    }

    /// A chain of `else if` is a loop, so that its length is no depth.
    fn conditional(&mut self) -> Parsed {
        loop {
            self.head(Self::expression, Kind::Then).statement()?;
            if !self.tokens.eat(Kind::Else) {
                return Ok(());
            }
            self.line("else");
            if !self.tokens.at(Kind::If) {
                return self.statement();
            }
        }
    }

    fn counting(&mut self) -> Parsed<String> {
        let name = self.name()?;
        self.tokens.expect(Kind::Assign)?;
        let first = self.expression()?;
        self.before([Kind::To, Kind::Downto])?;
        Ok(format!(
            "{name} := {first} {} {}",
            self.keyword(),
            self.expression()?
        ))
    }

    fn arm(&mut self) -> Parsed {
        if self.tokens.at(Kind::End) {
            return Ok(());
        }
        let labels = self.list(Self::range)?;
        self.tokens.expect(Kind::Colon)?;
        self.line(&format!("{labels}:"));
        self.statement()
    }

    fn repetition(&mut self) -> Parsed {
        let keyword = self.keyword();
        self.line(&keyword);
        self.sequence(Kind::Until, Self::statement)?;
        let condition = self.expression()?;
        self.line(&format!("until {condition}"));
        Ok(())
    }

    fn jump(&mut self) -> Parsed {
        let text = format!("{} {}", self.keyword(), self.label()?);
        self.line(&text);
        Ok(())
    }

    pub fn label(&mut self) -> Parsed<String> {
        let (_, span) = self.tokens.expect(Kind::Integer)?;
        Ok(self.tokens.source()[span].to_owned())
    }
}
