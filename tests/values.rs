//! Values and signs of constants, and doubles. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make the properties run for long.

mod common;

use std::cmp::Ordering::{Equal, Greater, Less};

use common::{read, seeded};
use proptest::prelude::*;
use proptest::sample::select;
use symintegration::{Complex64, Expr, Rule, Side, evaluate, evaluate_complex, expand, limit, sign_of, substitute};

fn is_near(found: Complex64, wanted: Complex64) -> bool {
    (found - wanted).norm() <= 1e-10 * wanted.norm()
}

#[track_caller]
fn assert_value(f: &Expr, wanted: impl Into<Complex64>) {
    let (found, wanted) = (evaluate_complex(f), wanted.into());
    assert!(found.clone().is_ok_and(|found| is_near(found, wanted)), "{f} = {found:?}");
}

fn put(f: &str, values: &[(&str, &str)]) -> Expr {
    let rules: Vec<_> = values.iter().map(|(symbol, value)| Rule::new(read(symbol), read(value))).collect();
    substitute(&read(f), &rules).unwrap()
}

#[test]
fn a_hidden_part_gives_its_sign_at_every_scale() {
    for (text, sign) in [
        ("erf(30)-1", Less),
        ("erf(100)-1", Less),
        ("erf(10^5)-1", Less),
        ("tanh(10^4)-1", Less),
        ("zeta(10^4)-1", Greater),
        ("ln(1+e^(-10^4))", Greater),
        ("cos(10^(-2000))-1", Less),
        ("sqrt(10^2000+1)-10^1000", Greater),
        ("sin(tan(10^(-200)))-tan(sin(10^(-200)))", Less),
        ("polylog(5000,1/2)-1/2", Greater),
        ("uppergamma(500,1)-gamma(500)", Less),
        ("e^(-10^20)", Greater),
        ("sqrt(2+sqrt(3))-(sqrt(6)+sqrt(2))/2", Equal),
        ("atan(1/2)+atan(1/3)-pi/4", Equal),
        ("gamma(1/3)*gamma(2/3)-2*pi/sqrt(3)", Equal),
        ("ln(2+i)+ln(2-i)-ln(5)", Equal),
    ] {
        for scale in ["1", "10^(-20)", "10^(-400)", "10^400"] {
            let scaled = expand(&(read(text) * read(scale))).unwrap();
            assert_eq!(sign_of(&scaled), Ok(Some(sign)), "{text} times {scale}");
        }
    }
}

#[test]
fn what_cannot_be_told_has_no_sign() {
    for text in [
        "zeta(10^9)-1",
        "sin(1+e^(-10^20))-sin(1)",
        "1+i*10^(-2000)",
        "polylog(40,2)",
        "int(x^x,x,0,1)-int(t^t,t,0,1/2)-int(t^t,t,1/2,1)",
        "appellf1(1/2,1,1,3/2,1/3,1/5)-appellf1(1/2,1,1,3/2,1/5,1/3)",
    ] {
        assert_eq!(sign_of(&read(text)), Ok(None), "{text}");
        assert!(evaluate_complex(&read(text)) != Ok(0.0.into()), "{text}");
    }
}

/// The values are by mpmath.
#[test]
fn small_values_have_their_digits() {
    for (text, wanted) in [
        ("zeta(45)-1", 2.842_170_976_889_302e-14),
        ("elliptic_k(10^(-20))-pi/2", 3.926_990_816_987_241e-21),
        ("1-cos(1e-10)", 5e-21),
        ("sqrt(1+1e-20)-1", 5e-21),
        ("0.7^2-0.49", 0.0),
    ] {
        assert_value(&read(text), wanted);
    }
}

#[test]
fn a_function_of_the_reciprocal_has_its_value_at_zero() {
    let at_zero = |f: &str| evaluate(&read(f), &[(read("x"), 0.0.into())]).unwrap();
    assert!(is_near(at_zero("acot(x)+acoth(x)"), Complex64::new(1.0, 1.0) * std::f64::consts::FRAC_PI_2));
}

#[test]
fn the_side_of_a_cut_is_exact() {
    for tiny in ["10^(-20)", "10^(-400)", "e^(-1000)"] {
        for call in [
            "ln(z-1)",
            "sqrt(z-4)",
            "asin(z+2)",
            "atanh(z+2)",
            "Ei(z-1)",
            "polylog(2,z+3)",
            "lambertw(z-1)",
            "loggamma(z-1/2)",
            "elliptic_k(z+2)",
            "hyp2f1(1/2,1/2,2,z+2)",
        ] {
            for side in ["i", "-i"] {
                let beside = evaluate_complex(&put(call, &[("z", &format!("{side}/10^13"))])).unwrap();
                assert_value(&put(call, &[("z", &format!("{side}*{tiny}"))]), beside);
            }
        }
    }
}

#[test]
fn a_constant_condition_is_decided_exactly() {
    for (condition, value, holds) in [
        ("nonzero(a)", "10^(-30)", true),
        ("positive(erf(a)-1)", "6", false),
        ("nonzero(erf(a)-1)", "6.0", true),
        ("nonzero((a+1)*(a-1)-1)", "sqrt(2)", false),
        ("nonzero(sin(a)^2+cos(a)^2-1)", "0.3", false),
        ("positive(ln(a))", "1+10^(-30)", true),
        ("nonzero(3*a-0.3)", "0.1", false),
        ("positive(sin(a))", "10^30", false),
    ] {
        assert_eq!(
            put(&format!("cases(1,{condition},2)"), &[("a", value)]),
            read(if holds { "1" } else { "2" }),
            "{condition}"
        );
    }
}

#[test]
fn a_substitution_keeps_its_digits() {
    let moment = "6/a^4-e^(-a*x)*(x^3/a+3*x^2/a^2+6*x/a^3+6/a^4)";
    assert_value(&put(moment, &[("a", "1e-4"), ("x", "1")]), 0.249_980_000_833_309_5);
    let later = put(moment, &[("a", "3e-7")]).to_string();
    assert_value(&put(&later, &[("x", "1.0")]), 0.249_999_940_000_007_5);
    assert_value(&put(&put("x-x*cos(a)+1", &[("a", "1e-9")]).to_string(), &[("x", "2*10^18")]), 2.0);
    assert_value(&put("(1+a)^1000000000", &[("a", "1e-9")]), 2.718_281_827_099_904);
    assert_value(&put("(a-Si(a))/a^3", &[("a", "1e-7")]), 1.0 / 18.0);
    assert_eq!(put("pi*x+y/3", &[("x", "0.5")]).to_string(), read("0.5*pi+y/3").to_string());
}

#[test]
fn a_limit_takes_a_folded_double_for_its_function() {
    let (x, point) = (read("x"), Expr::from(0.7));
    for (f, slope) in [("sin(x)", 0.7f64.cos()), ("sqrt(x)", 0.5 / 0.7f64.sqrt()), ("x^3", 1.47), ("1/x", -1.0 / 0.49)]
    {
        let parsed = read(&format!("({f}-{})/(x-0.7)", f.replace('x', "0.7")));
        let folded = (read(f) - put(f, &[("x", "0.7")])) / (&x - &point);
        for quotient in [parsed, expand(&folded).unwrap(), folded] {
            assert_value(&limit(&quotient, &x, &point, Side::Both).unwrap(), slope);
        }
    }
}

/// Formulas in a and x that cancel for a small a.
const FORMULAS: [&str; 8] = [
    "(1-cos(a*x))/a^2",
    "(e^(a*x)-1-a*x)/a^2",
    "x/a-ln(1+a*x)/a^2",
    "sqrt(x+a)-sqrt(x)",
    "(erf(x+a)-erf(x))/a",
    "(e^(i*a*x)-1)/a-i*x",
    "(x+a)^3-x^3-3*a*x^2",
    "cases((sin(a*x)-a*x)/a^3,nonzero(a),-x^3/6)",
];

/// Each is zero for all z off the real axis, and all s.
const IDENTITIES: [&str; 14] = [
    "gamma(z)*gamma(1-z)-pi/sin(pi*z)",
    "loggamma(z+1)-loggamma(z)-ln(z)",
    "polygamma(0,2*z)-polygamma(0,z)/2-polygamma(0,z+1/2)/2-ln(2)",
    "polygamma(1,z)+polygamma(1,1-z)-pi^2/sin(pi*z)^2",
    "polylog(2,z)+polylog(2,1-z)-pi^2/6+ln(z)*ln(1-z)",
    "polylog(s,z)+polylog(s,-z)-2^(1-s)*polylog(s,z^2)",
    "zeta(z)-2^z*pi^(z-1)*sin(pi*z/2)*gamma(1-z)*zeta(1-z)",
    "lambertw(z)*e^lambertw(z)-z",
    "elliptic_e(z)*elliptic_k(1-z)+elliptic_e(1-z)*elliptic_k(z)-elliptic_k(z)*elliptic_k(1-z)-pi/2",
    "hyp2f1(1/2,1/2,1,z)-2*elliptic_k(z)/pi",
    "uppergamma(s+1,9*z)-s*uppergamma(s,9*z)-(9*z)^s*e^(-9*z)",
    "expint(3,20*z)-(e^(-20*z)-20*z*expint(2,20*z))/2",
    "erf(2*z)-4*z*e^(-4*z^2)*hyp1f1(1,3/2,4*z^2)/sqrt(pi)",
    "elliptic_pi(z,pi/2,z)-elliptic_e(z)/(1-z)",
];

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_double_is_its_fraction(f in select(&FORMULAS[..]), digits in 1..9999, places in 0..30, tenths in 1..50) {
        let (a, x) = (format!("{digits}e-{}", places + 4), format!("{tenths}e-1"));
        let exact = put(f, &[("a", &format!("{digits}/10^{}", places + 4)), ("x", &format!("{tenths}/10"))]);
        let wanted = evaluate_complex(&exact).unwrap();
        let values = [(read("a"), a.parse::<f64>().unwrap().into()), (read("x"), x.parse::<f64>().unwrap().into())];
        prop_assert!(wanted != 0.0.into() && is_near(evaluate(&read(f), &values).unwrap(), wanted));
        assert_value(&put(f, &[("a", &a), ("x", &x)]), wanted);
        assert_value(&put(f, &[("x", &x), ("a", &a)]), wanted);
        assert_value(&substitute(&put(f, &[("a", &a)]), &[Rule::new(read("x"), read(&x))]).unwrap(), wanted);
    }

    /// The identity plus 10^-60 has that value, so both sides are right to 70 digits.
    #[test]
    fn identities_hold_at_high_precision(f in select(&IDENTITIES[..]), re in -40..40, im in 1..30, side in select(&["+", "-"][..]), s in -20..30) {
        let identity = put(f, &[("z", &format!("{re}/13{side}{im}*i/11")), ("s", &format!("{s}/4"))]);
        assert_value(&(identity + read("10^(-60)")), 1e-60);
    }
}

#[test]
fn a_call_of_a_double_reads_back() {
    for text in ["log2(75.75)", "log10(0.7)", "log(3,0.7)", "log(2.5,0.7)", "exp(0.7)", "sqrt(0.7)", "factorial(0.7)"] {
        let f = read(text);
        assert_eq!(read(&f.to_string()), f, "{text}");
    }
    assert_value(&read("log(2,75.75)"), 6.243_173_983_472_951);
}

#[test]
fn a_whole_double_multiplies_into_an_exponent() {
    let f = read("(x^1.5)^(-1.0)");
    assert_eq!(f, read("x^(-1.5)"));
    assert_eq!(read(&f.to_string()), f);
}
