//! No definite integral, quadrature or comparison is wrong, however the problem is moved, cut or written.
//! Each may be refused. PROPTEST_CASES and PROPTEST_RNG_SEED lengthen and vary the run.

mod common;

use common::{read, seeded};
use proptest::prelude::*;
use proptest::sample::select;
use symintegration::{Agreement, Complex64, Domain, Error, Expr, Rule, Symbol};
use symintegration::{equivalent, evaluate_complex, integrate_definite, nintegrate, substitute};

/// What a result says about the integral.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Claim {
    /// A number, and its absolute error.
    Value(Complex64, f64),
    Diverges,
    Nothing,
}
use Claim::*;

fn claim(outcome: Result<Expr, Error>) -> Claim {
    match outcome {
        Err(Error::Divergent(_)) => Diverges,
        Ok(value) if value.to_string().contains("int(") => Nothing,
        Ok(value) if value.to_string().contains("Inf") => Diverges,
        Ok(value) => evaluate_complex(&value).map_or(Nothing, |z| Value(z, 1e-10 * z.norm())),
        Err(_) => Nothing,
    }
}

fn exact(f: &str, lower: &str, upper: &str) -> Claim {
    claim(integrate_definite(&read(f), &read("x"), &read(lower), &read(upper)))
}

/// A proved bound is taken at its word, and an estimate within a factor.
fn numeric(f: &str, lower: &str, upper: &str) -> Claim {
    match nintegrate(&read(f), &read("x"), &read(lower), &read(upper)) {
        Ok(found) => Value(found.value, found.error * if found.is_bound { 1.0 } else { 100.0 }),
        Err(error) => claim(Err(error)),
    }
}

fn fit(a: Claim, b: Claim) -> bool {
    match (a, b) {
        (Value(a, first), Value(b, second)) => (a - b).norm() <= first + second,
        _ => a == b || a == Nothing || b == Nothing,
    }
}

fn is_near(claim: Claim, wanted: f64) -> bool {
    claim != Nothing
        && fit(claim, Value(wanted.into(), 1e-10 * wanted.abs()))
        && matches!(claim, Value(_, error) if error <= 1e-6 * wanted.abs())
}

/// `text` with the integers m and n.
fn with_integers(text: &str) -> Expr {
    let integer = |name| Rule::new(Expr::symbol(name), Symbol::new(name).with_domain(Domain::Integer));
    substitute(&read(text), &["m", "n"].map(integer)).unwrap()
}

/// The values are by mpmath.
#[test]
fn small_and_distant_values_are_found() {
    for (f, lower, upper, wanted) in [
        ("x^3/(e^x-1)", "30", "Inf", 2.796_619_200_467_699e-9),
        ("x^3/(e^x-1)", "0", "1/2000", 4.165_885_468_75e-11),
        ("1/(x^2+1-erf(6))", "-1", "1", 677_222_524.916_533_5),
        ("e^(-(x-3700)^4)", "-Inf", "Inf", 1.812_804_954_110_954),
        ("e^(-x^2+7400*x-13690000)", "0", "Inf", 1.772_453_850_905_516),
        ("erf(x)-erf(x-1)", "-100", "1000", 2.0),
        ("floor(x*floor(x))", "0", "4", 15.5),
    ] {
        assert!(is_near(exact(f, lower, upper), wanted), "{f}: {:?}", exact(f, lower, upper));
    }
    for (f, lower, upper, wanted) in [
        ("e^(-(x-3700)^4)", "0", "10000", 1.812_804_954_110_954),
        ("sin(x)^2000", "0", "60", 1.064_815_220_899_325),
        ("1+e^(-(1000*(x^2-2))^4)", "0", "100", 100.000_640_923_358),
        ("x^1000*e^(-x)/gamma(1001)", "0", "Inf", 1.0),
        ("sin(x/1000)/x", "0", "Inf", std::f64::consts::FRAC_PI_2),
    ] {
        assert!(is_near(numeric(f, lower, upper), wanted), "{f}: {:?}", numeric(f, lower, upper));
    }
    assert_eq!(numeric("e^(-x^2)", "30", "Inf"), Nothing);
}

/// Quadrature parts a ray at powers of 2.
#[test]
fn a_peak_on_the_border_of_two_panels_is_found() {
    let wanted = std::f64::consts::FRAC_PI_2 + std::f64::consts::PI.sqrt();
    for centre in ["8180", "8191", "8192", "8200", "1024", "2^20", "1/4096"] {
        let f = "1/(1+x^2)+1000/sqrt(C*x)*e^(-2000^2*(sqrt(x)-sqrt(C))^2/C)".replace('C', &format!("({centre})"));
        assert!(is_near(numeric(&f, "0", "Inf"), wanted), "{centre}: {:?}", numeric(&f, "0", "Inf"));
    }
}

#[test]
fn a_pole_without_a_closed_form_is_told_from_a_near_miss() {
    assert_eq!(exact("1/(x+e^x-2)^2", "0", "1"), Diverges);
    assert_eq!(numeric("1/(x+e^x-2)", "0", "1"), Diverges);
    assert!(is_near(exact("(1+e^x)/((x+e^x-2)^2+10^(-20))", "0", "1"), 31_415_926_534.315_956));
    assert!(is_near(exact("(1-cos(x))/sqrt(x-sin(x))", "0", "7"), 2.0 * (7.0 - 7f64.sin()).sqrt()));
}

#[test]
fn a_pole_is_found_where_a_part_of_the_integrand_is_complex() {
    for (f, lower, upper) in [
        ("sin(sqrt(x))/sqrt(x)/(cos(sqrt(x))-2)^2", "-4", "-1"),
        ("1/(x*(ln(x)^2+pi^2))", "-2", "-1/2"),
        ("exp(sqrt(x))/sqrt(x)/(exp(sqrt(x))+1)^2", "-12", "-1"),
        ("1/(x^(2/3)-x^(1/3)+1)^2", "-2", "-1/2"),
    ] {
        assert!(!matches!(exact(f, lower, upper), Value(..)), "{f}");
    }
}

#[test]
fn fourier_coefficients_have_a_case_for_each_exception() {
    for (f, upper, wanted) in [
        ("cos(n*x)", "pi", "cases(0, nonzero(n), pi)"),
        ("cos((2*n+1)*x)", "pi", "0"),
        ("sin(x)*sin(n*x)", "pi", "cases(0, [nonzero(n - 1), nonzero(n + 1)], pi/2, nonzero(n + 1), -pi/2)"),
    ] {
        let value = integrate_definite(&with_integers(f), &read("x"), &Expr::ZERO, &read(upper)).unwrap();
        assert_eq!(value.to_string(), wanted);
    }
    for f in ["sin(m*x)*sin(2*n*x)", "sin(x)^4*cos(n*x)", "x*cos(m*x)*cos(n*x)"] {
        let value = integrate_definite(&with_integers(f), &read("x"), &Expr::ZERO, &Expr::PI).unwrap();
        assert!(!value.to_string().contains("int("), "{value}");
    }
}

/// The values are by mpmath.
#[test]
fn a_pole_of_a_hypergeometric_function_makes_a_case() {
    for (f, a, wanted) in [("x^a*atan(a/x)", "2", 2.098_674_024_13), ("x^a/(1+x)", "-2", 0.5 + 0.75f64.ln())] {
        let general = integrate_definite(&read(f), &read("x"), &read("1"), &read("2")).unwrap();
        assert!(is_near(claim(substitute(&general, &[Rule::new(read("a"), read(a))])), wanted), "{general}");
    }
}

#[test]
fn a_divisor_that_cancels_still_makes_a_case() {
    for f in ["abs(a)/(a^2+x^2)", "a^2/(1+a^2*x)^2", "sin(a*x)^2", "a*sin(x)"] {
        let general = integrate_definite(&read(f), &read("x"), &Expr::ZERO, &Expr::INFINITY).unwrap();
        assert_eq!(substitute(&general, &[Rule::new(read("a"), 0)]), Ok(Expr::ZERO), "{general}");
    }
}

#[test]
fn a_slow_beat_or_tail_refutes_no_value() {
    assert!(is_near(exact("sin(x)*cos(x*(1-10^(-12)))/x", "0", "Inf"), std::f64::consts::FRAC_PI_2));
    assert!(is_near(exact("1/(x*ln(x)^(101/100))", "e", "Inf"), 100.0));
}

#[test]
fn a_narrow_region_or_a_small_term_is_a_difference() {
    for (a, b) in [
        ("abs((x-1)^2-10^(-40))", "(x-1)^2-10^(-40)"),
        ("abs(sin(x)-999999/1000000)", "999999/1000000-sin(x)"),
        ("abs((x-5)^2+(y-7)^2-1/100)", "(x-5)^2+(y-7)^2-1/100"),
        ("floor(x+10^(-9))", "floor(x)"),
        ("abs(x-e^100)", "e^100-x"),
        ("1+e^(-(x-3700)^4)", "1"),
        ("x*(1+10^(-20))", "x"),
        ("(-1)^(m*n)", "1"),
        ("sign(n)^2", "1"),
    ] {
        assert!(matches!(equivalent(&with_integers(a), &with_integers(b)), Ok(Agreement::Differs(_))), "{a}");
    }
    for (a, b) in [("abs(cos(x)+1-10^(-40))", "cos(x)+1-10^(-40)"), ("tanh(x^2+5000)", "1")] {
        assert!(!equivalent(&read(a), &read(b)).unwrap().holds(), "{a}");
    }
    for (a, b) in [("sqrt(1-cos(x))", "sqrt(2)*abs(sin(x/2))"), ("floor(x)+floor(x+1/2)", "floor(2*x)")] {
        assert!(equivalent(&read(a), &read(b)).unwrap().holds(), "{a}");
    }
}

const FACTORS: [&str; 39] = [
    "X",
    "X^2",
    "(X+A)",
    "1/(X+A)",
    "1/(X+A)^2",
    "1/(X^2+K)",
    "1/(X^2+A*X+A)",
    "1/(X^4+K)",
    "sqrt(X^2+K)",
    "sqrt(X+A)",
    "1/sqrt(abs(X+A))",
    "abs(X+A)",
    "abs(X^2-K)",
    "sign(X+A)",
    "floor(X)",
    "e^(A*X)",
    "e^(-X^2/K)",
    "e^(-abs(X+A))",
    "1/(e^X+A)",
    "1/cosh(X)",
    "tanh(X)",
    "sin(K*X)",
    "cos(K*X+A)",
    "sin(X)^2",
    "abs(sin(X))",
    "tan(X)",
    "1/(A+cos(X))",
    "1/(K+sin(X)^2)",
    "sqrt(1+cos(X))",
    "ln(X^2+K)",
    "ln(abs(X+A))",
    "atan(K*X)",
    "atan(1/X)",
    "erf(X+A)",
    "1/(X+e^X+A)",
    "(X^2)^(1/3)",
    "K^2/(1+K^2*X^2)",
    "sin(A*X)^2",
    "e^(-K^2*abs(X))",
];

/// A product of one or two of [`FACTORS`], in X, with `parameter` for some of its numbers.
fn integrand(parameter: &'static str) -> impl Strategy<Value = String> {
    let factor = (select(&FACTORS[..]), -3..=3, 1..=3, any::<bool>()).prop_map(move |(shape, a, k, is_free)| {
        let [a, k] =
            [a, k].map(|n: i32| if is_free && !parameter.is_empty() { parameter.into() } else { format!("({n})") });
        shape.replace('A', &a).replace('K', &k)
    });
    proptest::collection::vec(factor, 1..=2).prop_map(|factors| factors.join("*"))
}

fn interval() -> impl Strategy<Value = (&'static str, &'static str)> {
    const ENDS: [&str; 12] = ["-Inf", "-7/2", "-pi", "-1", "-1/3", "0", "1/2", "1", "2", "pi", "13/2", "Inf"];
    proptest::sample::subsequence(&ENDS[..], 2).prop_map(|ends| (ends[0], ends[1]))
}

const SHIFTS: [&str; 5] = ["0", "37", "(-810)", "3700", "1000001"];
const SCALES: [&str; 5] = ["1", "7", "1000", "(1/1000)", "10^(-6)"];

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn moving_stretching_and_scaling_change_nothing(
        f in integrand(""), (lower, upper) in interval(), shift in select(&SHIFTS[..]), scale in select(&SCALES[..]), power in -1..=1,
    ) {
        let plain = f.replace('X', "x");
        let moved = format!("{}*10^(20*{power})/{scale}", f.replace('X', &format!("((x-{shift})/{scale})")));
        let [a, b] = [lower, upper].map(|end| if end.contains("Inf") { end.into() } else { format!("({end})*{scale}+{shift}") });
        let unscaled = |claim| match claim {
            Value(z, error) => Value(z * 1e-20f64.powi(power), (error + 1e-15 * z.norm()) * 1e-20f64.powi(power)),
            other => other,
        };
        let claims = [exact(&plain, lower, upper), numeric(&plain, lower, upper), unscaled(exact(&moved, &a, &b)), unscaled(numeric(&moved, &a, &b))];
        prop_assert!(claims.iter().all(|a| claims.iter().all(|b| fit(*a, *b))), "{claims:?}");
    }

    #[test]
    fn the_parts_of_an_interval_add_up(f in integrand(""), (lower, upper) in interval(), share in 1..100, power in 0..12) {
        let (f, share) = (f.replace('X', "x"), format!("({share}/100/10^{power})"));
        let cut = match (lower.contains("Inf"), upper.contains("Inf")) {
            (false, false) => format!("{lower}+(({upper})-({lower}))*{share}"),
            (false, true) => format!("{lower}+10*{share}"),
            (true, false) => format!("{upper}-10*{share}"),
            (true, true) => share,
        };
        let [whole, first, second] = [exact(&f, lower, upper), exact(&f, lower, &cut), exact(&f, &cut, upper)];
        let sum = match (first, second) {
            (Value(a, first), Value(b, second)) => Value(a + b, first + second),
            _ if first == Diverges || second == Diverges => Diverges,
            _ => Nothing,
        };
        prop_assert!(fit(whole, sum) && fit(first, numeric(&f, lower, &cut)), "{whole:?}, {first:?}, {second:?}");
    }

    #[test]
    fn a_parameter_goes_in_before_or_after(
        f in integrand("a"), (lower, upper) in interval(), value in select(&["0", "1", "-1", "2", "-1/2", "10^(-9)", "40"][..]),
    ) {
        let (f, rule) = (read(&f.replace('X', "x")), [Rule::new(read("a"), read(value))]);
        let integral = |f: &Expr| integrate_definite(f, &read("x"), &read(lower), &read(upper));
        let after = claim(integral(&f).and_then(|general| substitute(&general, &rule)));
        let before = claim(substitute(&f, &rule).and_then(|f| integral(&f)));
        prop_assert!(fit(before, after), "{before:?}, {after:?}");
    }

    #[test]
    fn a_harmonic_of_a_broken_line_goes_in_before_or_after(
        line in select(&["max(x,a)", "abs(x-a)", "heaviside(x-a)", "min(a*x,1)"][..]),
        wave in select(&["cos(n*x)", "sin(n*x)", "sin(x)*sin(n*x)"][..]),
        a in select(&["-1", "1", "4"][..]),
        n in -1..=2,
    ) {
        let rules = [Rule::new(with_integers("n"), n), Rule::new(read("a"), read(a))];
        let integral = |f: &Expr| integrate_definite(f, &read("x"), &Expr::ZERO, &Expr::PI);
        let f = with_integers(&format!("{line}*{wave}"));
        let after = claim(integral(&f).and_then(|general| substitute(&general, &rules)));
        let before = claim(substitute(&f, &rules).and_then(|f| integral(&f)));
        prop_assert!(fit(before, after), "{before:?}, {after:?}");
    }

    #[test]
    fn a_break_and_a_bound_go_in_before_or_after(
        switch in select(&[
            "abs(x-a)", "sign(x)", "heaviside(x-a)", "max(x,a)", "min(x^2,a)", "max(a*x,1)", "clamp(x,0,a)", "step(x,a)",
            "floor(x)", "frac(x+a)", "abs(sin(x))", "max(0,cos(x))", "abs(x)^a", "min(1,1/x)", "dirac(x-a)",
        ][..]),
        factor in select(&["1", "x", "x^a", "1/x", "1/(x-a)", "1/(x^2+a)", "e^(a*x)", "sin(a*x)", "ln(x^2)", "sqrt(x-a)", "tan(x)"][..]),
        lower in select(&["0", "-1", "a", "-b"][..]),
        a in select(&["-3", "-2", "-1", "-1/2", "0", "1/2", "1", "2"][..]),
        b in select(&["-2", "-1", "0", "1/2", "1", "2", "5"][..]),
    ) {
        let rules = [Rule::new(read("a"), read(a)), Rule::new(read("b"), read(b))];
        let [f, lower, upper] = [&format!("{switch}*{factor}"), lower, "b"].map(read);
        let at = |f: &Expr| substitute(f, &rules);
        let after = claim(integrate_definite(&f, &read("x"), &lower, &upper).and_then(|general| at(&general)));
        let before = claim(at(&f).and_then(|f| integrate_definite(&f, &read("x"), &at(&lower)?, &at(&upper)?)));
        prop_assert!(fit(before, after), "{before:?}, {after:?}");
    }

    #[test]
    fn an_integer_goes_in_before_or_after(
        weight in select(&["1", "x", "x^2", "abs(x)", "e^x", "sin(x)", "cos(x)^2", "abs(sin(x))", "sin(m*x)", "cos(2*m*x)", "x*cos(m*x)"][..]),
        wave in select(&["sin(n*x)", "cos(n*x)", "cos(n*x)^2", "sin((n+1)*x)", "cos(n*x/2)", "e^(i*n*x)", "x^n"][..]),
        (lower, upper) in select(&[("0", "pi"), ("-pi", "pi"), ("0", "2*pi"), ("0", "n*pi"), ("-1", "1")][..]),
        m in -2..=2, n in -4..=4,
    ) {
        let rules = [Rule::new(with_integers("m"), m), Rule::new(with_integers("n"), n)];
        let [f, lower, upper] = [&format!("{weight}*{wave}"), lower, upper].map(with_integers);
        let at = |f: &Expr| substitute(f, &rules);
        let after = claim(integrate_definite(&f, &read("x"), &lower, &upper).and_then(|general| at(&general)));
        let before = claim(integrate_definite(&at(&f).unwrap(), &read("x"), &lower, &at(&upper).unwrap()));
        prop_assert!(fit(before, after), "{before:?}, {after:?}");
    }

    #[test]
    fn a_double_is_its_fraction(f in integrand("P"), digits in 1..1000, places in 0..7, upper in 1..40) {
        let written = |number: String, upper: String| exact(&f.replace('X', "x").replace('P', &number), "1/4", &upper);
        let double = written(format!("({digits}.0e-{places})"), format!("{upper}.0e-1"));
        let fraction = written(format!("({digits}/10^{places})"), format!("{upper}/10"));
        prop_assert!(fit(double, fraction), "{double:?}, {fraction:?}");
    }

    #[test]
    fn a_positive_integrand_has_a_positive_integral(f in integrand(""), start in -60..60i32, power in -12..3, is_ray in any::<bool>()) {
        let f = format!("abs({})*e^(-x^2/40)", f.replace('X', "x"));
        let upper = if is_ray { "Inf".into() } else { format!("{start}+10^({power})") };
        let is_null = !is_ray && start == 0 && power <= 0 && f.contains("floor") || f.contains("sin((0)");
        for claim in [exact(&f, &start.to_string(), &upper), numeric(&f, &start.to_string(), &upper)] {
            prop_assert!(is_null || !matches!(claim, Value(z, _) if z.re <= 0.0), "{claim:?}");
        }
    }

    /// The peak is u'·g(u) with a steep u, so its area is known wherever it lies.
    #[test]
    fn quadrature_misses_no_peak(
        inner in select(&["x^2-C^2", "x^3+x-C^3-C", "ln(x)-ln(C)", "sqrt(x)-sqrt(C)", "atan(x/C)-pi/4", "x+sin(x)/2-C-sin(C)/2"][..]),
        (peak, area) in select(&[("e^(-U^2)", 1.772_453_850_905_516), ("e^(-U^4)", 1.812_804_954_110_954), ("(1/cosh(U)^2)", 2.0), ("(erf(U)-erf(U-1))", 2.0)][..]),
        ground in select(&["0", "1/(1+x^2)", "e^(-x)/sqrt(x)", "1/(1+x)^2"][..]),
        digits in 11..999, places in -2..5, steepness in 3..7, is_ray in any::<bool>(),
    ) {
        let (x, centre) = (read("x"), format!("({digits}/10^({places}))"));
        let inner = read(&inner.replace('C', &centre));
        let slope = substitute(&symintegration::differentiate(&inner, &x, 1).unwrap(), &[Rule::new(&x, read(&centre))]).unwrap();
        let u = inner * Expr::integer(10).pow(steepness) / (slope * read(&centre));
        let f = format!("{ground}+({})*{}", symintegration::differentiate(&u, &x, 1).unwrap(), peak.replace('U', &format!("({u})")));
        let upper = if is_ray { "Inf".into() } else { format!("317*{centre}") };
        let Value(rest, _) = exact(ground, "0", &upper) else { panic!("{ground}") };
        let found = numeric(&f, "0", &upper);
        prop_assert!(fit(found, Value(rest + area, 1e-13)), "{f}: {found:?}");
    }

    #[test]
    fn a_comparison_misses_no_region(
        switch in select(&["X^2-W", "cosh(X)-1-W", "X^4+X^2-W", "ln(1+X^2)-W", "X^2+(y-3)^2-W", "1-W-e^(-X^2)"][..]),
        (a, b) in select(&[("abs(U)", "U"), ("sqrt(U^2)", "U"), ("sign(U)", "1"), ("ln(U^2)", "2*ln(U)"), ("atan(U)+atan(1/U)", "pi/2")][..]),
        shift in select(&SHIFTS[..]), scale in select(&SCALES[..]), power in 1..30,
    ) {
        let u = format!("({})", switch.replace('X', &format!("((x-{shift})/{scale})")).replace('W', &format!("10^(-{power})")));
        prop_assert!(!equivalent(&read(&a.replace('U', &u)), &read(&b.replace('U', &u))).unwrap().holds());
    }
}

#[test]
fn a_comparison_misses_no_region_whose_constants_repeat() {
    let u = "(cosh(10^6*(x-1000001))-1000001/10^6)";
    assert!(!equivalent(&read(&format!("sqrt({u}^2)")), &read(u)).unwrap().holds());
}
