//! The program, its declarations and their types.

use crate::parser::{Parsed, Parser};
use crate::token::Kind;

impl Parser<'_> {
    pub fn program(&mut self) {
        self.declaration(|p| {
            p.tokens.expect(Kind::Program)?;
            let name = p.name()?;
            p.line(&format!("program {name}"));
            if p.tokens.eat(Kind::OpenParenthesis) {
                p.list(Self::name)?;
                p.tokens.expect(Kind::CloseParenthesis)?;
            }
            Ok(())
        });
        self.recovering([], |p| {
            p.inside(Self::block)?;
            p.tokens.expect(Kind::Dot)?;
            if p.tokens.at_end() {
                Ok(())
            } else {
                Err(p.tokens.unexpected().into())
            }
        });
    }

    /// Parses something with a `;` after it. After an error, it goes on there or at the next section.
    fn declaration(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) {
        let is_whole = self.recovering((Kind::Semicolon, Kind::Section), |p| {
            parse(p)?;
            Ok(p.tokens.expect(Kind::Semicolon).map(drop)?)
        });
        if !is_whole {
            self.tokens.eat(Kind::Semicolon);
        }
    }

    fn block(&mut self) -> Parsed {
        while !self.tokens.at(Kind::Begin) {
            if self.tokens.eat(Kind::Label) {
                self.declaration(|p| {
                    p.list(Self::label)
                        .map(|labels| p.line(&format!("label {labels}")))
                });
            } else if self.tokens.eat(Kind::Const) {
                self.definitions("const", Kind::Equal, Self::expression);
            } else if self.tokens.eat(Kind::Type) {
                self.definitions("type", Kind::Equal, Self::type_);
            } else if self.tokens.eat(Kind::Var) {
                self.definitions("var", Kind::Colon, Self::type_);
            } else if self.tokens.at(Kind::Routine) {
                self.routine();
            } else if self.tokens.span().is_empty() {
                return Err(self.tokens.unexpected().into());
            } else {
                self.recovering(Kind::Section, |p| Err(p.tokens.unexpected().into()));
            }
        }
        self.compound()
    }

    fn definitions(&mut self, section: &str, sign: Kind, value: fn(&mut Self) -> Parsed<String>) {
        loop {
            self.declaration(|p| {
                let names = if sign == Kind::Colon {
                    p.list(Self::name)?
                } else {
                    p.name()?
                };
                let (_, span) = p.tokens.expect(sign)?;
                let value = value(p)?;
                p.line(&format!(
                    "{section} {names} {} {value}",
                    &p.tokens.source()[span]
                ));
                Ok(())
            });
            if !self.tokens.at(Kind::Identifier) {
                break;
            }
        }
    }

    fn routine(&mut self) {
        self.declaration(|p| p.heading().map(|heading| p.line(&heading)));
        // A directive, such as `forward`, stands in place of the block.
        self.declaration(|p| {
            if p.tokens.eat(Kind::Identifier) {
                Ok(())
            } else {
                p.inside(Self::block)
            }
        });
    }

    fn heading(&mut self) -> Parsed<String> {
        let mut text = self.keyword() + " " + &self.name()?;
        if self.tokens.eat(Kind::OpenParenthesis) {
            let mut parameters = Vec::new();
            loop {
                self.recovering(
                    [Kind::Semicolon, Kind::CloseParenthesis, Kind::Begin],
                    |p| p.inside(Self::parameters).map(|text| parameters.push(text)),
                );
                if !self.tokens.eat(Kind::Semicolon) {
                    break;
                }
            }
            self.tokens.expect(Kind::CloseParenthesis)?;
            text += &format!("({})", parameters.join("; "));
        }
        if self.tokens.eat(Kind::Colon) {
            text = text + ": " + &self.name()?;
        }
        Ok(text)
    }

    fn parameters(&mut self) -> Parsed<String> {
        if self.tokens.at(Kind::Routine) {
            return self.heading();
        }
        let passing = if self.tokens.eat(Kind::Var) {
            "var "
        } else {
            ""
        };
        Ok(passing.to_owned() + &self.typed_names()?)
    }

    fn typed_names(&mut self) -> Parsed<String> {
        let names = self.list(Self::name)?;
        self.tokens.expect(Kind::Colon)?;
        Ok(format!("{names}: {}", self.type_()?))
    }

    fn type_(&mut self) -> Parsed<String> {
        self.inside(|p| {
            let packed = if p.tokens.eat(Kind::Packed) {
                "packed "
            } else {
                ""
            };
            Ok(packed.to_owned() + &p.unpacked_type()?)
        })
    }

    fn unpacked_type(&mut self) -> Parsed<String> {
        if self.tokens.eat(Kind::Caret) {
            Ok(format!("^{}", self.name()?))
        } else if self.tokens.eat(Kind::Array) {
            self.tokens.expect(Kind::OpenBracket)?;
            let indices = self.list(Self::type_)?;
            self.tokens.expect(Kind::CloseBracket)?;
            self.elements(&format!("array [{indices}]"))
        } else if self.tokens.eat(Kind::Set) {
            self.elements("set")
        } else if self.tokens.eat(Kind::File) {
            self.elements("file")
        } else if self.tokens.eat(Kind::Record) {
            self.fields(Kind::End)
                .map(|fields| format!("record {fields} end"))
        } else if self.tokens.eat(Kind::OpenParenthesis) {
            let names = self.list(Self::name)?;
            self.tokens.expect(Kind::CloseParenthesis)?;
            Ok(format!("({names})"))
        } else if self
            .tokens
            .at(([Kind::Identifier, Kind::Integer, Kind::String], Kind::Sign))
        {
            self.range()
        } else {
            Err(self.wanted("a type"))
        }
    }

    fn elements(&mut self, container: &str) -> Parsed<String> {
        self.tokens.expect(Kind::Of)?;
        Ok(format!("{container} of {}", self.type_()?))
    }

    /// The fields of a record or of a variant, and the token that closes them.
    fn fields(&mut self, closing: Kind) -> Parsed<String> {
        let (mut fields, mut has_variants) = (Vec::new(), false);
        while !self.tokens.at(closing) {
            self.recovering([Kind::Semicolon, Kind::End, closing], |p| {
                if !has_variants && p.tokens.eat(Kind::Case) {
                    has_variants = true;
                    // Only the token after a name tells a tag from the tag's type.
                    let has_tag = p.tokens.kind_at(1) == Some(Kind::Colon);
                    let tag = if has_tag { p.typed_names()? } else { p.name()? };
                    p.tokens.expect(Kind::Of)?;
                    fields.push(format!("case {tag} of {}", p.variant()?));
                } else {
                    fields.push(if has_variants {
                        p.variant()?
                    } else {
                        p.typed_names()?
                    });
                }
                p.before([Kind::Semicolon, closing])
            });
            if !self.tokens.eat(Kind::Semicolon) {
                break;
            }
        }
        self.tokens.expect(closing)?;
        Ok(fields.join("; "))
    }

    fn variant(&mut self) -> Parsed<String> {
        let labels = self.list(Self::range)?;
        self.tokens.expect(Kind::Colon)?;
        self.tokens.expect(Kind::OpenParenthesis)?;
        Ok(format!(
            "{labels}: ({})",
            self.inside(|p| p.fields(Kind::CloseParenthesis))?
        ))
    }
}
