//! Text to tokens. Typographic signs become their ASCII twins here.

use crate::budget::charge;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Integer;

/// Keeps the tokens of the longest text within some 170 MB.
const MAX_TOKENS: usize = 4_000_000;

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
    if c.is_ascii() {
        return None;
    }
    let mut pairs = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜⁱᵏᵐⁿᵖᵗˣʸᶻ".chars().zip("0123456789+-()abcikmnptxyz".chars());
    pairs.find(|(raised, _)| *raised == c).map(|(_, plain)| plain)
}

/// The character that a typographic one stands for.
fn twin(c: char) -> char {
    let shifted = |first: char, plain: char| char::from_u32(c as u32 - first as u32 + plain as u32).unwrap_or(c);
    match c {
        '{' | '｛' => '(',
        '}' | '｝' => ')',
        '−' | '‐'..='—' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '∣' => '|',
        // Full-width forms, and the italic letters of equation editors.
        '！'..='～' if c != '｀' => shifted('！', '!'),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        'ℎ' => 'h',
        'ℯ' | 'ⅇ' => 'e',
        'ⅈ' => 'i',
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        _ => c,
    }
}

/// The characters with their twins in place, except between backquotes.
fn plain_characters(text: &str) -> Vec<char> {
    let mut quoted = false;
    let plain = |c| {
        quoted ^= c == '`';
        if quoted { c } else { twin(c) }
    };
    text.trim_start_matches('\u{feff}').chars().map(plain).collect()
}

pub(super) fn starts_name(c: char) -> bool {
    c == '_' || (c.is_alphabetic() && c != 'π' && twin(c) == c && superscript(c).is_none())
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || ('₀'..='₉').contains(&c) || ('\u{300}'..='\u{36f}').contains(&c)
}

/// The tokens with their columns, ending in [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<(Token, usize)>> {
    let chars = plain_characters(text);
    let run_end =
        |from: usize, test: &dyn Fn(char) -> bool| from + chars[from..].iter().take_while(|&&c| test(c)).count();
    let mut found = Vec::new();
    let (mut at, mut new_line) = (0, false);
    while let Some(&c) = chars.get(at) {
        charge(1);
        if found.len() >= MAX_TOKENS {
            return Err(Error::TooLarge("the text has more than 4,000,000 numbers, names and signs"));
        }
        let (column, next) = (at + 1, chars.get(at + 1).copied().unwrap_or(' '));
        let mut end = at + 1;
        let token = match c {
            _ if c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2061}' | '\u{feff}') => {
                new_line |= matches!(c, '\n' | '\r');
                at += 1;
                continue;
            }
            _ if c.is_ascii_digit() || (c == '.' && next.is_ascii_digit()) => {
                end = number_end(&chars, at);
                if chars.get(end) == Some(&'_') {
                    return syntax_error(end + 1, "unexpected '_': write a number without separators");
                }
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
                push_exponent(&chars[at..end], column, &mut found)?;
                Token::Sign(')')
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
            '=' if next == '=' => {
                end += 1;
                Token::Sign('=')
            }
            '!' | '-' | '&' if matches!((c, next), ('!', '=') | ('-', '>') | ('&', '&')) => {
                end += 1;
                Token::Sign(match c {
                    '!' => '≠',
                    '-' => '→',
                    _ => '&',
                })
            }
            '"' | '″' | '”' | '‴' => {
                found.extend(std::iter::repeat_n((Token::Sign('\''), column), if c == '‴' { 2 } else { 1 }));
                Token::Sign('\'')
            }
            '′' | '’' | '´' => Token::Sign('\''),
            ';' if chars[end..].iter().all(|c| c.is_whitespace()) => break,
            '<' | '>' if next == '=' => {
                end += 1;
                Token::Sign(if c == '<' { '≤' } else { '≥' })
            }
            '½' => Token::Number(Expr::HALF),
            '⅓' => Token::Number(Expr::ratio(1, 3)),
            '⅔' => Token::Number(Expr::ratio(2, 3)),
            '¼' => Token::Number(Expr::ratio(1, 4)),
            '¾' => Token::Number(Expr::ratio(3, 4)),
            _ if "+-*/^()[],|!√~=<>≤≥≠&→'".contains(c) => Token::Sign(c),
            _ => return syntax_error(column, format!("unexpected character {c:?}{}", advice(c))),
        };
        if std::mem::take(&mut new_line) && found.last().is_some_and(|(last, _)| are_adjacent_factors(last, &token)) {
            return syntax_error(column, "expected an operator at the line break: a text holds one formula");
        }
        found.push((token, column));
        at = end;
    }
    found.push((Token::End, chars.len() + 1));
    Ok(found)
}

/// Pushes `^(` and the tokens of raised characters, where each letter is a name.
fn push_exponent(raised: &[char], column: usize, found: &mut Vec<(Token, usize)>) -> Result<()> {
    const LONGEST: usize = 256;
    if raised.len() > LONGEST {
        return Err(Error::TooLarge("a raised exponent has more than 256 characters"));
    }
    found.extend([(Token::Sign('^'), column), (Token::Sign('('), column)]);
    let plain: Vec<char> = raised.iter().filter_map(|&c| superscript(c)).collect();
    for run in plain.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()) {
        let token = match run[0] {
            '0'..='9' => Token::Number(number(&String::from_iter(run), column)?),
            letter @ 'a'..='z' => Token::Name(letter.into()),
            sign => Token::Sign(sign),
        };
        found.push((token, column));
    }
    Ok(())
}

fn are_adjacent_factors(left: &Token, right: &Token) -> bool {
    matches!(left, Token::Number(_) | Token::Name(_) | Token::Quoted(_) | Token::Sign(')' | ']' | '!'))
        && matches!(right, Token::Number(_) | Token::Name(_) | Token::Quoted(_) | Token::Sign('(' | '√' | '~'))
}

fn advice(unexpected: char) -> &'static str {
    match unexpected {
        '\\' | '$' => ": LaTeX is not read",
        '∫' => ": give the integrand alone",
        '°' => ": angles are in radians",
        '\0' | '\u{fffd}' => ": the text has to be UTF-8",
        _ => "",
    }
}

fn number_end(chars: &[char], start: usize) -> usize {
    let digits_end = |from: usize| from + chars[from..].iter().take_while(|c| c.is_ascii_digit()).count();
    let mut end = digits_end(start);
    if chars.get(end) == Some(&'.') {
        end = digits_end(end + 1);
    }
    match chars[end..] {
        ['e' | 'E', '0'..='9', ..] => digits_end(end + 1),
        ['e' | 'E', '+' | '-', '0'..='9', ..] => digits_end(end + 2),
        _ => end,
    }
}

fn number(text: &str, column: usize) -> Result<Expr> {
    if !text.contains(['.', 'e', 'E']) {
        return text.parse::<Integer>().map(Expr::from).or_else(|error| syntax_error(column, error.to_string()));
    }
    let is_zero = || text.bytes().take_while(|byte| !byte.is_ascii_alphabetic()).all(|byte| b"0.".contains(&byte));
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() && (value != 0.0 || is_zero()) => Ok(value.into()),
        _ => syntax_error(column, format!("{text} does not fit a double")),
    }
}
