//! Seeded properties of limits, roots and initial value problems. A refusal passes; a wrong claim does not.
//!
//! `PROPTEST_CASES` sets the number of problems of each kind and `PROPTEST_RNG_SEED` the seed.

mod common;

use common::{read, setting};
use symintegration::ode::{Verdict, check_ode, solve_ode};
use symintegration::*;

const DEFAULT_CASES: u64 = 100;

/// A SplitMix64 generator.
struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % count as u64) as usize
    }

    /// One of the words of `choices`.
    fn pick<'a>(&mut self, choices: &'a str) -> &'a str {
        let words: Vec<_> = choices.split_whitespace().collect();
        words[self.below(words.len())]
    }

    /// `pattern` with a formula of the given depth for each `#`.
    fn fill(&mut self, pattern: &str, depth: u32, leaves: &str) -> String {
        pattern
            .chars()
            .map(|c| if c == '#' { format!("({})", self.formula(depth, leaves)) } else { c.into() })
            .collect()
    }

    fn formula(&mut self, depth: u32, leaves: &str) -> String {
        if depth == 0 || self.below(6) == 0 {
            return self.pick(leaves).into();
        }
        let pattern = self.pick(
            "#+# #+# #-# #-# #*# #*# #/# #/# #/# #^2 sqrt# #^(1/3) (1+#)^# exp# exp# ln# ln# sin# cos# tan# atan# asin# \
             tanh# asinh# acosh# atanh# abs# sign# floor# erf# gamma# Ei# Si#",
        );
        self.fill(pattern, depth - 1, leaves)
    }
}

/// Runs `property` on seeded problems. It gives `None` for one that says nothing, and otherwise the fault, if any.
fn hunt(property: impl Fn(&mut Dice) -> Option<std::result::Result<(), String>>) {
    let (cases, seed) = (setting("PROPTEST_CASES", DEFAULT_CASES), setting("PROPTEST_RNG_SEED", 0));
    let outcomes: Vec<_> = (0..cases).filter_map(|case| property(&mut Dice(seed.rotate_left(32) ^ case))).collect();
    let faults: Vec<_> = outcomes.iter().filter_map(|outcome| outcome.clone().err()).collect();
    assert!(faults.is_empty(), "{} of {} fail:\n{}", faults.len(), outcomes.len(), faults.join("\n"));
    assert!(outcomes.len() as u64 >= cases / 5, "only {} of {cases} problems said anything", outcomes.len());
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Option<std::result::Result<(), String>> {
    Some(if holds { Ok(()) } else { Err(fault()) })
}

fn at(f: &Expr, name: &str, value: &Expr) -> Result<Expr> {
    substitute(f, &[Rule::new(read(name), value)])
}

fn value_at(f: &Expr, x: f64) -> Option<Complex64> {
    evaluate(f, &[(read("x"), x.into())]).ok()
}

fn is_close(a: Complex64, b: Complex64, tolerance: f64) -> bool {
    (a - b).norm() <= tolerance * a.norm().max(b.norm())
}

#[derive(Clone, Copy, Debug)]
enum Claim {
    Finite(Complex64),
    /// With its direction, of modulus 1.
    Infinite(Complex64),
    NoLimit,
}

impl Claim {
    fn of(outcome: &Result<Expr>) -> Option<Claim> {
        match outcome {
            Err(Error::Undefined(why)) if why.contains("oscillates") || why.contains("from below") => {
                Some(Claim::NoLimit)
            }
            Ok(value) if value.to_string().contains("limit(") => None,
            Ok(value) if value.has(&Expr::INFINITY) && !value.to_string().contains("cases(") => {
                let direction = evaluate_complex(&read(&value.to_string().replace("Inf", "1"))).ok()?;
                Some(Claim::Infinite(direction / direction.norm()))
            }
            _ => evaluate_complex(outcome.as_ref().ok()?).ok().map(Claim::Finite),
        }
    }

    fn times(self, factor: f64) -> Claim {
        match self {
            Claim::Finite(value) => Claim::Finite(value * factor),
            Claim::Infinite(direction) => Claim::Infinite(direction * factor.signum()),
            Claim::NoLimit => self,
        }
    }

    fn agrees(self, other: Claim) -> bool {
        match (self, other) {
            (Claim::Finite(a), Claim::Finite(b)) | (Claim::Infinite(a), Claim::Infinite(b)) => is_close(a, b, 1e-9),
            (a, b) => matches!((a, b), (Claim::NoLimit, Claim::NoLimit)),
        }
    }
}

const LEAVES: &str = "x x x x 1/x -x x^2 1 2 -1 1/2 i*x";

#[test]
fn a_limit_is_where_the_values_settle() {
    hunt(|dice| {
        let f = parse(&dice.formula(3, LEAVES)).ok()?;
        let (point, side, sign, power) = [
            (Expr::ZERO, Side::Above, 1.0, -1),
            (Expr::ZERO, Side::Below, -1.0, -1),
            (Expr::INFINITY, Side::Both, 1.0, 1),
            (-Expr::INFINITY, Side::Both, -1.0, 1),
        ][dice.below(4)]
        .clone();
        let claim = Claim::of(&limit(&f, &read("x"), &point, side))?;
        // Large doubles are whole numbers, at which sin(πx) would seem to settle.
        let values = [(1.3e30, "x+3/7"), (1.7e45, "x+2/11"), (2.9e60, "x+9/13")].map(|(size, beside): (f64, _)| {
            let moved = if power > 0 { at(&f, "x", &read(beside)).ok()? } else { f.clone() };
            value_at(&moved, sign * size.powi(power))
        });
        let [Some(first), Some(second), Some(last)] = values else { return None };
        let is_steady = |a: Complex64, b: Complex64, c: Complex64| is_close(a, b, 1e-6) && is_close(b, c, 1e-9);
        let unit = |z: Complex64| z / z.norm();
        let holds = match claim {
            // Samples do not see the rare values that a step takes.
            Claim::NoLimit if ["floor", "sign", "abs"].iter().any(|name| f.to_string().contains(name)) => return None,
            _ if last.norm() < 1e-3 * second.norm() && second.norm() < 1e-3 * first.norm() && last.norm() < 1e-15 => {
                claim.agrees(Claim::Finite(0.0.into()))
            }
            _ if last.norm() > 1e3 * second.norm() && second.norm() > 1e3 * first.norm() && last.norm() > 1e15 => {
                matches!(claim, Claim::NoLimit) || matches!(claim, Claim::Infinite(to) if is_close(to, unit(last), 0.5))
            }
            _ if is_steady(first, second, last) && last.norm() > 1e-300 => {
                matches!(claim, Claim::Finite(value) if is_close(value, last, 1e-6))
            }
            _ => return None,
        };
        require(holds, || format!("{f} at {point} {side:?}: {claim:?}, but {values:?}"))
    });
}

#[test]
fn a_limit_moves_with_its_problem() {
    hunt(|dice| {
        let (text, x) = (dice.formula(3, LEAVES), read("x"));
        let [shift, stretch, scale] =
            ["0 10^6 -3700 1/3", "1 10^6 10^(-6) 3", "1 -1 10^(-20) 10^20"].map(|all| dice.pick(all));
        let f = parse(&text).ok()?;
        let moved = read(scale) * at(&f, "x", &(read(stretch) * (&x - read(shift)))).ok()?;
        let (from, to) = if dice.below(2) == 0 { (Expr::ZERO, read(shift)) } else { (Expr::INFINITY, Expr::INFINITY) };
        let plain = Claim::of(&limit(&f, &x, &from, Side::Both))?.times(evaluate_real(&read(scale)).ok()?);
        let found = Claim::of(&limit(&moved, &x, &to, Side::Both))?;
        require(found.agrees(plain), || format!("{moved} at {to}: {found:?}, not {plain:?}"))
    });
}

#[test]
fn a_parameter_may_be_put_in_before_or_after_a_limit() {
    hunt(|dice| {
        let f = parse(&dice.formula(3, "x x x 1/x a a a*x a+x a-1 1 2")).ok()?;
        let (x, point) = (read("x"), read(dice.pick("0 0 Inf 1")));
        let (side, domain) =
            ([Side::Above, Side::Both][dice.below(2)], [Domain::Plain, Domain::Integer][dice.below(2)]);
        let general = limit(&at(&f, "a", &Symbol::new("a").with_domain(domain).into()).ok()?, &x, &point, side);
        if general == Err(Error::DivisionByZero) {
            return None;
        }
        let mut outcome = None;
        for value in [0, 1, -1, 2, -2].map(Expr::integer) {
            let Ok(special) = at(&f, "a", &value) else { continue };
            let before = value_at(&special, 0.37).and_then(|_| Claim::of(&limit(&special, &x, &point, side)));
            let after = general.clone().and_then(|general| at(&general, "a", &value));
            let Some(before) = before else { continue };
            let holds = Claim::of(&after).map_or(after != Err(Error::DivisionByZero), |after| after.agrees(before));
            let own = require(holds, || format!("{f} at {point} {side:?}, a = {value}: {general:?}, not {before:?}"));
            outcome = outcome.filter(std::result::Result::is_err).or(own);
        }
        outcome
    });
}

#[test]
fn a_root_satisfies_its_equation_and_none_is_lost_unnoticed() {
    hunt(|dice| {
        let shape = dice.pick(
            "sqrt(u+3)-u sqrt(u)+sqrt(u+5) u*sqrt(u+1) ln(u)+ln(u+2) ln(u+1)-ln(u) exp(2*u)-3*exp(u) u^3-2*u u+1/u \
             u^4+u atan(u) asinh(u)^2 abs(u-1) 1/sqrt(u) sqrt(u^2+1)+u cosh(u) u^(1/3)+u^(2/3)",
        );
        let factor = dice.pick("1 1 ln(u) u/ln(u+1) (u-1)*atanh(u) u*ln(u) (u^2-2)/(u-sqrt(2)) sqrt(u)+1");
        let [shift, stretch, scale] =
            ["0 0 10^6 -7", "1 1 10^6 10^(-6)", "1 10^(-20) 10^20"].map(|all| read(dice.pick(all)));
        let (x, planted) = (read("x"), read(dice.pick("2 3 1/2 5/4")));
        let parts = [read(shape) - at(&read(shape), "u", &planted).ok()?, read(factor)];
        let f = scale * at(&(&parts[0] * &parts[1]), "u", &(&stretch * (&x - &shift))).ok()?;
        let solutions = solve(&f, &x).ok()?;
        let in_u = |root: &Expr| evaluate_complex(&(&stretch * (root - &shift))).ok();
        // At a root the equation has a value, which is small beside those nearby.
        let is_root = |root: &Expr| {
            let value = |part: &Expr, u: Complex64| Some((evaluate(&(part + 1), &[(read("u"), u)]).ok()? - 1.0).norm());
            let size = |u: Complex64| Some(value(&parts[0], u)? * value(&parts[1], u)?);
            in_u(root).and_then(|u| Some(size(u)? <= 1e-6 * size(u * 1.01 + 0.01)?)).unwrap_or(false)
        };
        let has_planted =
            solutions.found.iter().filter_map(in_u).any(|u| is_close(u, evaluate_complex(&planted).unwrap(), 1e-9));
        require(solutions.found.iter().all(is_root) && (has_planted || !solutions.complete), || {
            format!("{f}: {solutions:?}")
        })
    });
}

#[test]
fn radicals_hold_at_special_values_of_the_coefficients() {
    hunt(|dice| {
        let (x, degree) = (read("x"), 3 + dice.below(2) as i64);
        let f = (0..degree).fold(x.pow(degree), |sum, k| sum + read(dice.pick("0 0 a a b a-1 8 -8 1 3")) * x.pow(k));
        let roots = solve(&f, &x).ok().filter(|solutions| solutions.complete)?.found;
        let values = ["a", "b"].map(|name| Rule::new(read(name), read(dice.pick("0 0 0 1 1 -1 3 -3 2"))));
        let number = |value: &Expr| evaluate_complex(&substitute(value, &values).ok()?).ok();
        let product: Option<Complex64> = roots.iter().map(|root| number(&(read("73/10") - root))).product();
        let wanted = number(&at(&f, "x", &read("73/10")).ok()?)?;
        require(product.is_some_and(|product| is_close(product, wanted, 1e-7)), || {
            format!("{f} with {values:?}: {product:?}")
        })
    });
}

#[test]
fn a_planted_root_is_listed_whatever_is_complex_there() {
    hunt(|dice| {
        let (x, planted) = (read("x"), read(dice.pick("-3 -2 -1 -1/2 -5/4 1/2 2 5/2")));
        let inner = dice.pick("sqrt(x) ln(x) x^(1/3) acosh(x) asin(x) sqrt(1-x^2) x+i i*x x sign(x) max(x,0)");
        let outer = dice.pick("abs(#) abs(#-1) cos(#) cosh(#) sinh(#) exp(#) 2^(#) tanh(#) (#)^2 (#)^3 (#)^x erf(#)");
        let g = read(&outer.replace('#', inner));
        let (f, wanted) = (&g - at(&g, "x", &planted).ok()?, evaluate_complex(&planted).ok()?);
        let listed = real_roots(&f, &x, &read("-4"), &read("4")).ok();
        let is_listed = listed.as_ref().is_none_or(|all| all.iter().any(|root| is_close(root.into(), wanted, 1e-11)));
        let solved = solve(&f, &x).ok().filter(|solutions| solutions.complete && solutions.found != [x.clone()]);
        let is_planted = |root: &Expr| evaluate_complex(root).is_ok_and(|root| is_close(root, wanted, 1e-9));
        let is_solved = solved.as_ref().is_none_or(|solutions| solutions.found.iter().any(is_planted));
        (listed.is_some() || solved.is_some()).then_some(())?;
        require(is_listed && is_solved, || format!("{f}: {listed:?}, {solved:?}"))
    });
}

#[test]
fn a_system_keeps_its_planted_solution_or_says_that_some_are_missing() {
    hunt(|dice| {
        let terms = "x y x*y x^2 y^2 x/y sqrt(x) sqrt(x^2+y^2) y*sqrt(x^2+y^2) exp(x) exp(x*y) exp(x+y) ln(y) abs(x-y) \
                     abs(sqrt(x)) max(x,y) min(x,y) x^y y*ln(x) floor(y) sign(x)";
        let (unknowns, planted) = ([read("x"), read("y")], [(); 2].map(|()| read(dice.pick("-2 -1 0 1 2 1/2"))));
        let rules = [0, 1].map(|k| Rule::new(&unknowns[k], &planted[k]));
        let mut equation = || {
            let f = read(dice.pick(terms)) + read(dice.pick("0 0 1 -2")) * read(dice.pick(terms));
            // At the point itself a factor 0 may hide a pole, as in y·ln x.
            for k in 0..2 {
                let beside = [rules[k].clone(), Rule::new(&unknowns[1 - k], read("3/7"))];
                evaluate_complex(&substitute(&f, &beside).ok()?).ok()?;
            }
            substitute(&f, &rules).ok().filter(|level| evaluate_complex(level).is_ok()).map(|level| f - level)
        };
        let equations = [equation()?, equation()?];
        let found = solve_system(&equations, &unknowns).ok().filter(|solutions| solutions.complete)?.found;
        found.iter().flatten().all(|value| value.symbols().is_empty()).then_some(())?;
        let is_planted = |(value, wanted): (&Expr, &Expr)| {
            let [a, b] = [value, wanted].map(|value| evaluate_complex(&(value + 10)).unwrap_or_default());
            is_close(a, b, 1e-9)
        };
        require(found.iter().any(|values| values.iter().zip(&planted).all(is_planted)), || {
            format!("{equations:?}: {planted:?} is not in {found:?}")
        })
    });
}

/// The value at `to` of the solution of y' = slope(x, u) by Runge and Kutta's rule, if the slope stays real.
fn integrated(slope: &Expr, (from, start): (f64, f64), to: f64, steps: u32) -> Option<f64> {
    let (x, u, h) = (read("x"), read("u"), (to - from) / f64::from(steps));
    let f = |t: f64, y: f64| {
        evaluate(slope, &[(x.clone(), t.into()), (u.clone(), y.into())]).ok().filter(|z| z.im == 0.0).map(|z| z.re)
    };
    (0..steps).try_fold(start, |y, step| {
        let t = from + h * f64::from(step);
        let k1 = f(t, y)?;
        let k2 = f(t + h / 2.0, y + h * k1 / 2.0)?;
        let k3 = f(t + h / 2.0, y + h * k2 / 2.0)?;
        Some(y + h * (k1 + 2.0 * k2 + 2.0 * k3 + f(t + h, y + h * k3)?) / 6.0)
    })
}

#[test]
fn an_initial_value_problem_is_solved_on_both_sides_of_its_point() {
    hunt(|dice| {
        let pattern = dice.pick("F*u+G F*u+G F*u+G F*H F*H F*u+G*u^2 F sqrt(x-u+2) (x+u)^2-1 u/(x+3)+(u/(x+3))^2");
        let functions = "1 -1 x -x x^2 -x^2 x^3 sin(x) exp(x) exp(-x^4) 1/(1+x^2) 1/(2+cos(x)) 1/(x-3) atan(x) x/sqrt(x^2+1) sqrt(1-cos(x)) sqrt(x^4+x^2)";
        let [f, g, h] = [functions, functions, "u^2 1+u^2 exp(-u) u*(1-u) sqrt(u+3) 1/(u+3) cos(u)^2 u^3 sqrt(9-u^2)"]
            .map(|all| format!("({})", dice.pick(all)));
        let slope = read(&pattern.replace('F', &f).replace('G', &g).replace('H', &h));
        let [point, start, shift, stretch] =
            ["0 0 1/10 -1/10 1", "0 1 1 -1 1/2 2", "0 0 0 1000", "1 1 1 1000"].map(|all| read(dice.pick(all)));
        let (x, y, outer) = (read("x"), read("y[x]"), |inner: &Expr| inner / &stretch + &shift);
        let moved = at(&at(&slope, "x", &(&stretch * (&x - &shift))).ok()?, "u", &y).ok()?;
        let (ode, condition) = (read("df(y[x],x)") - &stretch * moved, at(&y, "x", &outer(&point)).ok()? - &start);
        let solution = solve_ode(&ode, &y, &x, std::slice::from_ref(&condition));
        let equations = solution.ok()?.equations;
        let [equation] = &equations[..] else { return require(false, || format!("{ode}, {condition}: {equations:?}")) };
        // Far out, the factors of an integral that stays in a solution exceed the range of doubles.
        if !shift.is_zero() && equation.to_string().contains("int(") {
            return None;
        }
        let initial = (evaluate_real(&point).ok()?, evaluate_real(&start).ok()?);
        let mut outcome = None;
        for step in ["0", "1/5", "-1/5"].into_iter().filter(|_| equation.args()[0] == y) {
            let end = &point + read(step);
            let [rough, fine] = [16, 32].map(|steps| integrated(&slope, initial, evaluate_real(&end).ok()?, steps));
            let Some((_, wanted)) = rough.zip(fine).filter(|(a, b)| is_close(a.into(), b.into(), 1e-6)) else {
                continue;
            };
            // The solutions are of size 1 and may pass through 0, so they are compared at a distance from there.
            let found = at(&equation.args()[1], "x", &outer(&end)).and_then(|value| evaluate_complex(&(value + 10)));
            let holds = found.as_ref().is_ok_and(|&found| is_close(found, (wanted + 10.0).into(), 1e-6));
            let own = require(holds, || {
                format!("{ode}, {condition}: {equation} + 10 is {found:?} at {end}, not {wanted} + 10")
            });
            outcome = outcome.filter(std::result::Result::is_err).or(own);
        }
        outcome
    });
}

#[test]
fn a_limit_keeps_its_phase_and_its_exceptions() {
    let found = |f: &str, point: &str| limit(&read(f), &read("x"), &read(point), Side::Both);
    for (f, point, wanted) in [
        ("exp(x+i*pi)", "Inf", "-Inf"),
        ("(-2)^x", "-Inf", "0"),
        ("exp(exp(polygamma(0,polygamma(0,x))))/x", "Inf", "e^(-1/2)"),
        ("sin(sqrt(x^2+1)+ln(x))-sin(x)*cos(ln(x))-cos(x)*sin(ln(x))", "Inf", "0"),
        ("sin(a*x)/(a*x+x^2)", "0", "cases(1,nonzero(a),0)"),
        ("x*zeta(a+x)", "0", "cases(0,nonzero(a-1),1)"),
        ("sin(a*x)/sin(b*x)", "0", "a/b"),
    ] {
        assert_eq!(found(f, point), Ok(read(wanted)), "{f}");
    }
    for f in ["(-x)^x", "x*sin(x/10^9)", "1+sin(x)/10^30", "floor(x+1/2)-floor(x)", "a+sin(x)"] {
        assert!(matches!(found(f, "Inf"), Err(Error::Undefined(_))), "{f}");
    }
    for f in ["floor(x+1/10^9)-floor(x)", "floor(x)+floor(-x)", "exp(x+sqrt(a))", "a*sin(x)", "sin(a*x)"] {
        assert_eq!(found(f, "Inf"), Ok(read(&format!("limit({f},x,Inf,0)"))));
    }
    let n = Expr::from(Symbol::new("n").with_domain(Domain::Integer));
    let of_sequence = |f: &str| Claim::of(&limit(&at(&read(f), "n", &n).unwrap(), &n, &Expr::INFINITY, Side::Both));
    assert!(matches!(of_sequence("(-1)^n*gamma(n+1)"), Some(Claim::NoLimit)));
    assert!(!matches!(of_sequence("sin(pi*sqrt(n^2+1))"), Some(Claim::NoLimit)));
}

#[test]
fn a_root_is_found_where_a_part_of_its_equation_is_complex() {
    let (x, pi) = (read("x"), std::f64::consts::PI);
    for (f, wanted) in [
        ("abs(sqrt(x))-1", vec![-1.0, 1.0]),
        ("abs(x+i)-2", vec![-(3f64.sqrt()), 3f64.sqrt()]),
        ("cos(sqrt(x))-2", vec![-2f64.acosh().powi(2)]),
        ("sinh(sqrt(x))", vec![-pi * pi, 0.0]),
        ("ln(x)^2+pi^2", vec![-1.0]),
        ("(-2)^x-4", vec![2.0]),
    ] {
        let found = real_roots(&read(f), &x, &read("-15"), &read("15")).unwrap();
        let agrees = found.iter().zip(&wanted).all(|(a, b)| is_close(a.into(), b.into(), 1e-11));
        assert!(agrees && found.len() == wanted.len(), "{f}: {found:?}");
    }
    assert_eq!(solve_completely(&read("abs(sqrt(x))-1"), &x), Ok(vec![read("1"), read("-1")]));
    for (f, root) in [("exp(sqrt(x))-2", "ln(2)^2"), ("exp(x^(1/3))-2", "ln(2)^3"), ("exp(asin(x))-2", "sin(ln(2))")] {
        assert_eq!(solve_completely(&read(f), &x), Ok(vec![read(root)]));
    }
    let roots = solve_completely(&read("(-2)^x-4"), &x).unwrap();
    assert!(is_close(evaluate_complex(&roots[0]).unwrap(), 2.0.into(), 1e-12), "{roots:?}");
    assert_eq!(solve_completely(&read("sin(max(x,0))-1/2"), &x).map(|families| families.len()), Ok(2));
    for f in [
        "exp(i*x)+1",
        "exp(sqrt(x))+1",
        "cosh(sqrt(x))-a",
        "sin(max(x,0))",
        "floor(x)-min(x,-1)-1",
        "exp(x*(2-floor(x)))-1",
    ] {
        assert!(!solve(&read(f), &x).unwrap().complete, "{f}");
    }
}

#[test]
fn a_coefficient_that_is_zero_in_disguise_is_no_pivot() {
    let (x, y) = (read("x"), read("y"));
    assert_eq!(solve(&read("(ln(4)-2*ln(2))*x^2+x-1"), &x).unwrap().found, [Expr::ONE]);
    let solutions = solve_system(&[read("(ln(4)-2*ln(2))*x+y-1"), read("x+y-3")], &[x, y]).unwrap();
    assert_eq!(solutions.found, [[Expr::integer(2), Expr::ONE]]);
}

#[test]
fn claims_about_differential_equations_are_proved() {
    let (x, y) = (read("x"), read("y[x]"));
    let solved = |ode: &str, conditions: &[&str]| {
        solve_ode(&read(ode), &y, &x, &conditions.iter().map(|text| read(text)).collect::<Vec<_>>())
            .map(|found| found.equations)
    };
    assert_eq!(solved("df(y[x],x)-sqrt(x-y[x])", &["y[2]-1"]), Ok(vec![read("y[x] = x-1")]));
    assert_eq!(solved("df(y[x],x)-y[x]*(1-y[x])*sqrt(1-cos(x))", &["y[0]-1"]), Ok(vec![read("y[x] = 1")]));
    assert_eq!(solved("df(y[x],x,x)+y[x]", &["y[0]", "y[pi]-10^(-30)"]), Ok(vec![]));
    assert!(matches!(solved("df(y[x],x,x)+y[x]", &["y[0]", "y[pi]-a"]), Err(Error::Unsolved(_))));
    assert!(solved("df(y[x],x)-y[x]^2", &["y[0]-1", "y[2]+1"]).is_err());
    for (ode, solution, condition) in [
        ("df(y[x],x)-y[x]", "1+x+x^2/2+x^3/6+x^4/24+x^5/120+x^6/720", "y[0]-1"),
        ("df(y[x],x)", "sign(x)", "y[0]"),
        ("df(y[x],x)-1", "abs(x-10^6)", "y[10^6-1]-1"),
        ("df(y[x],x)-sqrt(x-y[x])", "x+2*sqrt(x-y[x])+2*ln(sqrt(x-y[x])-1) = 4+2*ln(0)", "y[2]-1"),
    ] {
        let verdict = parse(solution).and_then(|solution| check_ode(&read(ode), &y, &x, &solution, &[read(condition)]));
        assert_ne!(verdict, Ok(Verdict::Agrees), "{solution}");
    }
}

/// The antiderivative of e^(-x⁴) by the incomplete gamma function jumps at 0. The values are by mpmath.
#[test]
fn no_method_carries_the_jump_of_an_antiderivative_into_a_solution() {
    let (x, y) = (read("x"), read("y[x]"));
    for (slope, condition, end, wanted) in [
        ("y[x]*(1-y[x])*exp(-x^4)", "y[-1/10]+1", "1/10", -1.568706056483),
        ("1000*y[x]*(1-y[x])*exp(-10^12*x^4)", "y[-1/10000]+1", "1/10000", -1.568706056483),
        ("-(y[x]+exp(-x^4))/(x+3)", "y[-1/10]-1", "1/10", 0.870969032222),
    ] {
        let solution = solve_ode(&(read("df(y[x],x)") - read(slope)), &y, &x, &[read(condition)]).unwrap();
        let [side, value] = solution.equations[0].args() else { panic!("{slope}") };
        let found = evaluate_complex(&at(value, "x", &read(end)).unwrap()).unwrap();
        assert!(*side == y && is_close(found, wanted.into(), 1e-9), "{slope}: {value} is {found}");
    }
}
