//! The calls of SymPy, Maxima and Mathematica that differ from ours by more than the case of their letters.

use super::operations::{is_derivative, is_integral};
use super::{Parser, names};
use crate::error::Result;
use crate::expr::{Args, Expr, Function};
use crate::syntax::lexer::{Token, syntax_error};

/// The names, their parameters, and what the call means. Each keeps the convention of its own system.
const SPELLINGS: &[(&str, &str, &str)] = &[
    ("Eq", "a, b", "a = b"),
    ("Rational", "a, b", "a/b"),
    ("Power", "a, b", "a^b"),
    ("root", "x, n", "x^(1/n)"),
    ("CubeRoot", "x", "sign(x)*abs(x)^(1/3)"),
    ("ArcTan", "x, y", "atan2(y, x)"),
    ("sinc Sinc", "x", "cases(sin(x)/x, nonzero(x), 1)"),
    ("ceiling Ceiling", "x", "ceil(x)"),
    ("FractionalPart", "x", "sign(x)*frac(abs(x))"),
    ("Ramp", "x", "max(x, 0)"),
    ("Clip", "x", "clamp(x, -1, 1)"),
    ("Clip", "x, [a, b]", "clamp(x, a, b)"),
    ("HeavisideTheta hstep", "x", "heaviside(x)"),
    ("Heaviside", "x, a", "heaviside(x) + (a - 1/2)*cases(0, nonzero(x), 1)"),
    ("UnitStep", "x", "step(0, x)"),
    ("unit_step", "x", "1 - step(x, 0)"),
    ("DiracDelta delta", "x", "dirac(x)"),
    ("DiracDelta", "x, n", "dirac(x, n)"),
    ("realpart", "z", "re(z)"),
    ("imagpart", "z", "im(z)"),
    ("conjugate Conjugate", "z", "re(z) - i*im(z)"),
    ("InverseErf inverse_erf", "x", "erfinv(x)"),
    ("erfcinv InverseErfc inverse_erfc", "x", "erfinv(1 - x)"),
    ("fresnel_s", "z", "fresnels(z)"),
    ("fresnel_c", "z", "fresnelc(z)"),
    ("ExpIntegralEi expintegral_ei", "z", "Ei(z)"),
    ("ExpIntegralE expintegral_e", "n, z", "expint(n, z)"),
    ("E1 expintegral_e1", "z", "expint(1, z)"),
    ("LogIntegral expintegral_li", "z", "li(z)"),
    ("SinIntegral expintegral_si", "z", "Si(z)"),
    ("CosIntegral expintegral_ci", "z", "Ci(z)"),
    ("SinhIntegral expintegral_shi", "z", "Shi(z)"),
    ("CoshIntegral expintegral_chi", "z", "Chi(z)"),
    ("Gamma gamma_incomplete", "a, z", "uppergamma(a, z)"),
    ("lowergamma gamma_incomplete_lower", "a, z", "gamma(a) - uppergamma(a, z)"),
    ("log_gamma", "z", "loggamma(z)"),
    ("digamma PolyGamma", "z", "polygamma(0, z)"),
    ("trigamma", "z", "polygamma(1, z)"),
    ("ProductLog lambert_w", "z", "lambertw(z)"),
    ("ProductLog generalized_lambert_w", "k, z", "lambertw(z, k)"),
    ("bessel_j", "n, z", "besselj(n, z)"),
    ("bessel_y", "n, z", "bessely(n, z)"),
    ("bessel_i", "n, z", "besseli(n, z)"),
    ("bessel_k", "n, z", "besselk(n, z)"),
    ("hankel1 hankel_1 HankelH1", "n, z", "besselj(n, z) + i*bessely(n, z)"),
    ("hankel2 hankel_2 HankelH2", "n, z", "besselj(n, z) - i*bessely(n, z)"),
    ("airy_ai", "z", "airyai(z)"),
    ("airy_bi", "z", "airybi(z)"),
    ("airy_dai", "z", "airyaiprime(z)"),
    ("airy_dbi", "z", "airybiprime(z)"),
    ("EllipticF", "p, m", "elliptic_f(p, m)"),
    ("EllipticE", "p, m", "elliptic_e(p, m)"),
    ("EllipticE elliptic_ec", "m", "elliptic_e(m)"),
    ("EllipticK elliptic_kc", "m", "elliptic_k(m)"),
    ("EllipticPi", "n, p, m", "elliptic_pi(n, p, m)"),
    ("EllipticPi elliptic_pi", "n, m", "elliptic_pi(n, pi/2, m)"),
    ("Hypergeometric1F1 kummer_m", "a, b, z", "hyp1f1(a, b, z)"),
    ("HypergeometricU kummer_u", "a, b, z", "hyperu(a, b, z)"),
    ("Hypergeometric2F1", "a, b, c, z", "hyp2f1(a, b, c, z)"),
    ("hyper hypergeometric HypergeometricPFQ", "a, b, z", "hyp_pfq(a, b, z)"),
];

pub(super) fn is_spelling(name: &str) -> bool {
    SPELLINGS.iter().any(|(names, ..)| names.split(' ').any(|own| own == name))
}

/// Gives the names in `pattern` the values in their places, if the shapes agree.
fn bind(pattern: &[Expr], values: &[Expr], bindings: &mut Vec<(String, Expr)>) -> bool {
    pattern.len() == values.len()
        && pattern.iter().zip(values).all(|(name, value)| match name.as_call(Function::List) {
            Some(names) => value.as_call(Function::List).is_some_and(|values| bind(names, values, bindings)),
            None => {
                bindings.push((name.to_string(), value.clone()));
                true
            }
        })
}

impl Parser<'_> {
    /// The value of another system's call, if `name` and the bracket at hand are one.
    pub(super) fn foreign_call(&mut self, name: &str, column: usize) -> Result<Option<Expr>> {
        if Function::named(name, 1).is_some() {
            return Ok(None);
        }
        let rows = || SPELLINGS.iter().filter(|(names, ..)| names.split(' ').any(|own| own == name));
        let is_limit = name.eq_ignore_ascii_case("limit");
        let is_piecewise = name.eq_ignore_ascii_case("piecewise");
        let is_known = is_limit || is_piecewise || is_derivative(name) || is_integral(name) || rows().next().is_some();
        if !is_known || if is_limit { !self.is_foreign_limit() } else { self.has_older_meaning(name, column) } {
            return Ok(None);
        }
        let closer = if *self.peek() == Token::Sign('(') { ')' } else { ']' };
        self.at += 1;
        let outer = std::mem::replace(&mut self.inside_bars, false);
        let value = match () {
            () if is_limit => self.limit(closer)?,
            () if is_piecewise => self.piecewise(closer)?,
            () => {
                let args = self.tuple(closer, rows().any(|row| row.2.starts_with("hyp_pfq")))?;
                match () {
                    () if is_derivative(name) => self.derivative(&args, column)?,
                    () if is_integral(name) => self.integral(name, &args, column)?,
                    () => self.translated(name, rows(), &args, column)?,
                }
            }
        };
        self.inside_bars = outer;
        Ok(Some(value))
    }

    /// Maxima's `li[n](z)` and `psi[n](z)`, which stored text reads as products.
    pub(super) fn indexed_call(&mut self, name: &str) -> Result<Option<Expr>> {
        let function = match name {
            "li" => Function::PolyLog,
            "psi" => Function::PolyGamma,
            _ => return Ok(None),
        };
        let next = self.tokens.get(self.at + self.group().count() + 1);
        if !next.is_some_and(|(next, _)| *next == Token::Sign('(')) || !self.take('[') {
            return Ok(None);
        }
        let order = self.enclosed(']')?;
        self.close('(')?;
        Ok(Some(Expr::call(function, [order, self.enclosed(')')?])))
    }

    /// Whether `name` and the bracket at hand are a call of ours, a product or an unknown function.
    fn has_older_meaning(&self, name: &str, column: usize) -> bool {
        let is_square = *self.peek() == Token::Sign('[');
        let own = names::function_name(name).or_else(|| Some(names::shared_name(name)?.name()));
        if own.is_some_and(|own| Function::named(own, self.argument_count()).is_some()) {
            return true;
        }
        match () {
            () if names::function_name(name).is_some() => false,
            () if is_square && self.is_typed => !name.starts_with(char::is_uppercase),
            () if is_square => !self.has_tuple(),
            () if self.meanings.is_declared(name) => true,
            () if self.group_has_comma() => false,
            () if name == "D" => true,
            () => self.is_factor_before_parenthesis(name, column) && !self.encloses_call_of(name),
        }
    }

    /// Whether an argument in the bracket at hand is a tuple, or a tuple of tuples.
    fn has_tuple(&self) -> bool {
        let mut opens_tuple = Vec::new();
        let mut previous = &Token::End;
        self.group().any(|(depth, token)| {
            if matches!(token, Token::Sign('(' | '[')) {
                opens_tuple.truncate(depth as usize - 1);
                opens_tuple.push(*token == Token::Sign('(') && matches!(previous, Token::Sign(',' | '(' | '[')));
            }
            previous = token;
            *token == Token::Sign(',') && opens_tuple[depth as usize - 1]
        })
    }

    /// Whether the last `name` before a parenthesis closes is called. `a(a+1)` is a product; `a(a(x))` is none.
    fn encloses_call_of(&self, name: &str) -> bool {
        let inside = self.tokens[self.at..].windows(2).take_while(|pair| pair[0].0 != Token::Sign(')'));
        let last = inside.filter(|pair| matches!(&pair[0].0, Token::Name(own) if own == name)).last();
        last.is_some_and(|pair| pair[1] == (Token::Sign('('), pair[0].1 + name.len()))
    }

    /// Arguments up to `closer`, among which `(a, b)` and `{a, b}` are lists. With `leading_lists`, so are `(a)` and `()`
    /// before a comma.
    fn tuple(&mut self, closer: char, leading_lists: bool) -> Result<Args> {
        let mut items = Args::new();
        while !self.take(closer) {
            let is_whole_argument = |parser: &Self| {
                parser.tokens.get(parser.at + parser.group().count() + 1).is_some_and(|next| next.0 == Token::Sign(','))
            };
            if *self.peek() == Token::Sign('(') && (self.group_has_comma() || leading_lists && is_whole_argument(self))
            {
                self.at += 1;
                items.push(Expr::list(self.nested(|parser| parser.tuple(')', false))?));
            } else {
                items.push(self.formula()?);
            }
            if !self.take(',') {
                self.close(closer)?;
                break;
            }
        }
        Ok(items)
    }

    fn translated<'r>(
        &self,
        name: &str,
        rows: impl Iterator<Item = &'r (&'r str, &'r str, &'r str)>,
        args: &[Expr],
        column: usize,
    ) -> Result<Expr> {
        let mut forms = Vec::new();
        for (_, parameters, meaning) in rows {
            let pattern = Parser::new(&format!("{parameters})"), self.meanings)?.list(')')?;
            let mut parser = Parser::new(meaning, self.meanings)?;
            if bind(&pattern, args, &mut parser.symbols) {
                return parser.formula();
            }
            forms.push(format!("{name}({parameters})"));
        }
        syntax_error(column, format!("write {}", forms.join(" or ")))
    }
}
