use crate::budget::guarded;
use crate::expr::Expr;
use crate::integrate::{Integrator, Options, Outcome, integrate_with};
use crate::numeric::{Verdict, check_antiderivative};
use crate::parse;

/// Checks that `method` finds each function again from its derivative, without `i`.
fn recovers(method: fn(&mut Integrator, &Expr, &Expr) -> Option<Expr>, functions: &[&str]) {
    let x = Expr::symbol("x");
    for text in functions {
        let f = crate::together(&parse(text).unwrap().diff(&x)).unwrap();
        let found = guarded(|| Ok(method(&mut Integrator::new(Options::default()), &f, &x))).unwrap();
        let found = found.unwrap_or_else(|| panic!("{text} is not found"));
        assert_eq!(guarded(|| Ok(check_antiderivative(&f, &found, &x))), Ok(Verdict::Agrees), "{text}: {found}");
        assert!(!found.has_imaginary_unit(), "{text}: {found}");
    }
}

#[test]
fn risch_inverts_differentiation() {
    recovers(
        super::integrate,
        &[
            "e^(x^2)*ln(x)+ln(x+ln(x)^2)-ln(x)/(x+ln(x)^2)",
            "x*e^(1/ln(x))",
            "e^(1/(x^2-1))*(x+1)/(x-1)^2",
            "x^x*ln(x)",
            "sinh(cos(x))^2*e^sinh(2*x)",
            "ln(x)*e^(a*x)/(e^x+e^(2*a*x))",
            "atan(e^x/x)+atanh(ln(x)/x)",
            "atan((ln(x)^3+x)/(ln(x)+a))",
            "e^(x/2)/(e^x+x)^2",
            "ln(ln(x)+a)^2*x/(x+b)",
            "ln(x^2)*ln(x)/(x+1)",
            "x*tan(x)/(x+tan(x))",
            "e^x*sin(x)/(1+cos(x))+ln(x+sin(x))",
            "e^sin(x)*x/cos(x)",
            "atan(x)^2*e^atan(x)/(x+2)",
            "x^5*e^(-5*ln(x+1)+1/x)",
            "erf(x)^2*x+e^(x+e^x)/x",
        ],
    );
}

#[test]
fn the_ansatz_inverts_differentiation() {
    recovers(
        super::ansatz,
        &[
            "x*sqrt(e^x+x)",
            "(sin(x)-x*cos(x))/(cos(x)+x*sin(x))",
            "x^2/lambertw(x)+x*lambertw(x)",
            "sqrt(1+x^2)*atan(x)-ln(x+sqrt(1+x^2))",
            "x*(x^3+x+1)^(1/3)/(x+a)",
        ],
    );
}

fn outcome(text: &str) -> Outcome {
    let options = Options { elementary: true, ..Options::default() };
    integrate_with(&parse(text).unwrap(), &Expr::symbol("x"), &options).unwrap().outcome
}

#[test]
fn non_elementary_integrals_are_proved_so() {
    for text in
        ["e^(x^2)", "x^x", "sin(x)/x", "1/ln(x)", "ln(x)/(1+x)", "e^(e^x)", "x*tan(x)", "1/(x+e^x)", "sin(a*x^2)"]
    {
        assert_eq!(outcome(text), Outcome::NonElementary, "{text}");
    }
}

#[test]
fn a_hidden_zero_gives_no_proof() {
    for text in [
        "(ln(4)-2*ln(2))*x^x+x",
        "(sin(1)^2+cos(1)^2-1)*e^(x^2)+e^x",
        "(ln(2*x)-ln(x)-ln(2))*e^(x^2)",
        "(ln(4)-2*ln(2))*x^x",
        "x+(e^(a/2)+1)*(e^(a/2)-1)*x^x-(e^a-1)*x^x",
        "e^((ln(6)-ln(2)-ln(3))*x^2)",
        "e^((sqrt(3+2*sqrt(2))-1-sqrt(2))*x^2)",
    ] {
        assert_ne!(outcome(text), Outcome::NonElementary, "{text}");
    }
}

#[test]
fn integers_and_symbols_that_do_not_commute_give_no_proof() {
    use crate::expr::{Domain, Symbol};
    let (x, n) = (Expr::symbol("x"), Expr::from(Symbol::new("n").with_domain(Domain::Integer)));
    let [a, b] = ["A", "B"].map(|name| Expr::from(Symbol::new(name).with_commuting(false)));
    let options = Options { elementary: true, ..Options::default() };
    for f in [x.pow(n.pow(2)) * x.exp(), (&a * x.pow(2)).exp(), (&a * &b - &b * &a) * x.pow(&x), &a * x.pow(&x)] {
        assert_ne!(integrate_with(&f, &x, &options).map(|found| found.outcome), Ok(Outcome::NonElementary), "{f}");
    }
}

#[test]
fn few_residues_give_real_logarithms_of_a_high_degree_denominator() {
    let found = crate::integrate(&parse("(x^4-3*x^2+6)/(x^6-5*x^4+5*x^2+4)").unwrap(), &Expr::symbol("x")).unwrap();
    let [low, high] = [1, 2].map(|end| crate::evaluate_real(&found.replace(&Expr::symbol("x"), &end.into())).unwrap());
    assert!((high - low - 2.819_842_099_193_151).abs() < 1e-12, "{found}");
}
