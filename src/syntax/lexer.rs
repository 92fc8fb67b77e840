//! Text to tokens. Typographic signs become their ASCII twins here.

use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Integer;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Expr),
    Name(String),
    /// A symbol's name between backquotes, in which a backquote is doubled.
    Quoted(String),
    Sign(char),
    End,
}

pub(super) fn syntax_error<T>(column: usize, message: impl Into<String>) -> Result<T> {
    Err(Error::Syntax { column, message: message.into() })
}

fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|(raised, _)| *raised == c).map(|(_, plain)| plain)
}

pub(super) fn starts_name(c: char) -> bool {
    c == '_' || (c.is_alphabetic() && c != 'π')
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || ('₀'..='₉').contains(&c) || ('\u{300}'..='\u{36f}').contains(&c)
}

/// The tokens with their columns, ending in [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<(Token, usize)>> {
    let chars: Vec<char> = text.trim_start_matches('\u{feff}').chars().collect();
    let run_end =
        |from: usize, test: &dyn Fn(char) -> bool| from + chars[from..].iter().take_while(|&&c| test(c)).count();
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(&c) = chars.get(at) {
        let (column, next) = (at + 1, chars.get(at + 1).copied().unwrap_or(' '));
        let mut end = at + 1;
        let token = match c {
            _ if c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2061}' | '\u{feff}') => {
                at += 1;
                continue;
            }
            _ if c.is_ascii_digit() || (c == '.' && next.is_ascii_digit()) => {
                end = number_end(&chars, at);
                Token::Number(number(&chars[at..end].iter().collect::<String>(), column)?)
            }
            _ if starts_name(c) || (c == '%' && starts_name(next)) => {
                end = run_end(at + 1, &continues_name);
                let name: String = chars[at..end].iter().collect();
                match name.as_str() {
                    "%e" | "%pi" | "%i" => Token::Name(name[1..].into()),
                    _ if c == '%' => {
                        return syntax_error(column, format!("unknown constant {name}: use %e, %pi or %i"));
                    }
                    _ => Token::Name(name),
                }
            }
            _ if superscript(c).is_some() => {
                end = run_end(at, &|c| superscript(c).is_some());
                found.push((Token::Sign('^'), column));
                let digits: String = chars[at..end].iter().filter_map(|&c| superscript(c)).collect();
                Token::Number(number(&digits, column)?)
            }
            '`' => {
                let mut name = String::new();
                while chars.get(end) != Some(&'`') || chars.get(end + 1) == Some(&'`') {
                    let Some(&c) = chars.get(end) else { return syntax_error(column, "expected a closing '`'") };
                    name.push(c);
                    end += if c == '`' { 2 } else { 1 };
                }
                end += 1;
                Token::Quoted(name)
            }
            '*' if next == '*' => {
                end += 1;
                Token::Sign('^')
            }
            'π' => Token::Name("pi".into()),
            '∞' => Token::Name("Inf".into()),
            '½' => Token::Number(Expr::HALF),
            '−' | '–' | '‐' => Token::Sign('-'),
            '×' | '·' | '⋅' | '∗' | '\u{2062}' => Token::Sign('*'),
            '÷' | '∕' | '⁄' => Token::Sign('/'),
            _ if "+-*/^()[],|!√~".contains(c) => Token::Sign(c),
            _ => return syntax_error(column, format!("unexpected character {c:?}")),
        };
        found.push((token, column));
        at = end;
    }
    found.push((Token::End, chars.len() + 1));
    Ok(found)
}

fn number_end(chars: &[char], start: usize) -> usize {
    let digits_end = |from: usize| from + chars[from..].iter().take_while(|c| c.is_ascii_digit()).count();
    let mut end = digits_end(start);
    if chars.get(end) == Some(&'.') {
        end = digits_end(end + 1);
    }
    match chars[end..] {
        ['e' | 'E', '0'..='9', ..] => digits_end(end + 1),
        ['e' | 'E', '+' | '-' | '−', '0'..='9', ..] => digits_end(end + 2),
        _ => end,
    }
}

fn number(text: &str, column: usize) -> Result<Expr> {
    if !text.contains(['.', 'e', 'E']) {
        return text.parse::<Integer>().map(Expr::from).or_else(|error| syntax_error(column, error.to_string()));
    }
    match text.replace('−', "-").parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value.into()),
        _ => syntax_error(column, format!("{text} does not fit a double")),
    }
}
