//! Worked steps, LaTeX, comparison, rewriting and user tables.

mod common;

use std::sync::Arc;

use common::{compare_slope, read};

use symintegration::*;

fn assert_true_equation(step: &Step, problem: &str) {
    let is_integral = step.operation == Operation::Integral;
    let (primitive, slope) = if is_integral { (&step.result, &step.operand) } else { (&step.operand, &step.result) };
    let outcome = compare_slope(primitive, slope, &step.variable);
    assert!(outcome.as_ref().is_ok_and(|points| *points > 0), "{problem}: {outcome:?} in\n{step}");
    step.steps.iter().for_each(|next| assert_true_equation(next, problem));
}

#[test]
fn every_step_across_the_core_corpus_is_true() {
    for line in include_str!("data/core.tsv").lines().skip(1) {
        let (f, x) = (read(line.split('\t').nth(1).unwrap()), read("x"));
        let solution = explain(&f, &x).unwrap();
        assert_eq!(solution.result, integrate(&f, &x).unwrap());
        assert_true_equation(&solution, line);
        assert_true_equation(&explain_derivative(&f, &x).unwrap(), line);
    }
}

#[test]
fn parts_show_their_choices_and_what_is_left() {
    let solution = explain(&read("x^2*sin(x)"), &read("x")).unwrap();
    assert_eq!(solution.method, "parts");
    assert_eq!(solution.choices, [(read("u"), read("x^2")), (read("dv"), read("sin(x)"))]);
    assert_eq!(solution.after, read("-x^2*cos(x)-int(-2*x*cos(x),x)"));
}

#[test]
fn an_unsolved_integral_shows_no_abandoned_attempt() {
    let solution = explain(&read("x^x"), &read("x")).unwrap();
    assert_eq!((solution.method, solution.steps.len()), ("no elementary antiderivative exists", 0));
}

#[test]
fn latex_is_conventional_and_names_stay_text() {
    for (text, latex) in [
        ("x^2/2-sqrt(x)", r"\frac{x^{2}}{2} - \sqrt{x}"),
        ("2*3^x*sin(θ)^2", r"2 \cdot 3^{x} \sin^{2}\left(\theta\right)"),
        ("(x1+1)/(alpha-1)", r"\frac{{x}_{1} + 1}{\alpha - 1}"),
        ("[[1,x],[0,pi]]", r"\left(\begin{array}{cc}1 & x \\{} 0 & \pi\end{array}\right)"),
        (r"`\input{a}%`", r"\text{\texttt{\char92 }input\{a\}\%}"),
        ("df(y[x],x,x)", r"\frac{d^{2} y\left(x\right)}{d x^{2}}"),
    ] {
        assert_eq!(to_latex(&read(text)).unwrap(), latex);
    }
}

#[test]
fn comparisons_tell_proof_from_agreement_and_give_a_witness() {
    let x = read("x");
    assert_eq!(equivalent(&read("sin(2*x)"), &read("2*sin(x)*cos(x)")), Ok(Agreement::Proved));
    assert_eq!(equivalent(&read("atan(x)+atan(1/x)"), &read("sign(x)*pi/2")), Ok(Agreement::Numerical));
    assert!(equivalent(&read("ln(tan(a*x/2))/a"), &read("ln(csc(a*x)-cot(a*x))/a")).unwrap().holds());
    assert_eq!(differ_by_constant(&read("sin(n*x)^2/(2*n)"), &read("-cos(n*x)^2/(2*n)"), &x), Ok(Agreement::Proved));
    assert!(!differ_by_constant(&read("x^2"), &read("x^2+x/1000"), &x).unwrap().holds());
    assert!(!equivalent(&read("[[1,x]]"), &read("[[1,-x]]")).unwrap().holds());
    let Ok(Agreement::Differs(witness)) = equivalent(&read("sqrt(x^2)"), &x) else { panic!("sqrt(x^2) is not x") };
    assert!(witness[0].0 == x && witness[0].1.re < 0.0);
}

#[test]
fn rewriting_respects_assumptions_unless_forced() {
    let p = Expr::from(Symbol::new("p").with_domain(Domain::Positive));
    let with_positive_p = |text: &str| substitute(&read(text), &[Rule::new(read("p"), &p)]).unwrap();
    for (how, force, text, expected) in [
        (Rewrite::ExpandLogarithms, false, "ln(p^3*x*y)", "3*ln(p)+ln(x*y)"),
        (Rewrite::ExpandLogarithms, false, "ln(x^2)", "ln(x^2)"),
        (Rewrite::ExpandLogarithms, true, "ln(x^2/y)", "2*ln(x)-ln(y)"),
        (Rewrite::CombineLogarithms, false, "2*ln(p)+ln(x)+ln(y)", "ln(p^2*x)+ln(y)"),
        (Rewrite::CombineLogarithms, true, "ln(x)-2*ln(y)", "ln(x/y^2)"),
        (
            Rewrite::ExpandTrigonometric,
            false,
            "sin(2*x)+cosh(x+y)+tan(x)",
            "2*sin(x)*cos(x)+cosh(x)*cosh(y)+sinh(x)*sinh(y)+tan(x)",
        ),
        (Rewrite::CombineTrigonometric, false, "sin(x)^2+2*sin(x)*cos(y)", "1/2-cos(2*x)/2+sin(x+y)+sin(x-y)"),
        (Rewrite::ToSinesAndCosines, false, "tan(x)*sech(x)", "sin(x)/(cos(x)*cosh(x))"),
        (Rewrite::ToExponentials, false, "cosh(x)", "(e^x+e^(-x))/2"),
    ] {
        assert_eq!(rewrite(&with_positive_p(text), how, force).unwrap(), read(expected), "{text}");
    }
}

fn solve(table: &Context, text: &str) -> Antiderivative {
    table.integrate_with(&table.parse(text).unwrap(), &read("x"), &Options::default()).unwrap()
}

#[test]
fn one_declared_antiderivative_serves_a_family() {
    let (mut table, x) = (Context::default(), read("x"));
    table.declare_function("f", &x, Some(&read("sin(sin(x))")), None).unwrap();
    table.declare_function("g", &x, Some(&read("h[x]")), Some(Arc::new(f64::sin))).unwrap();
    table.declare_function("h", &x, Some(&read("-g[x]")), Some(Arc::new(f64::cos))).unwrap();
    table.declare_function("gd", &x, Some(&read("sech(x)")), None).unwrap();
    table.declare_antiderivative(&read("sech(x)"), &x, &read("gd[x]")).unwrap();
    table.declare_antiderivative(&read("g[x]"), &x, &read("-h[x]")).unwrap();
    table.declare_antiderivative(&read("h[x]"), &x, &read("g[x]")).unwrap();
    table.declare_antiderivative(&read("sin(sin(x))"), &x, &read("f[x]")).unwrap();
    for (integrand, expected) in [
        ("x*sech(x^2+1)", "gd[x^2+1]/2"),
        ("g(a*x+b)", "-h[a*x+b]/a"),
        ("x*g(x^2)", "-h[x^2]/2"),
        ("x*g(x)", "g[x]-x*h[x]"),
        ("g(x)^3*h(x)", "g[x]^4/4"),
        ("sin(sin(2*x+1))", "f[2*x+1]/2"),
        ("e^x*sin(sin(e^x))", "f[e^x]"),
    ] {
        assert_eq!(solve(&table, integrand).value, read(expected), "{integrand}");
    }
    let second = differentiate(&table.parse("g(2*x)").unwrap(), &x, 2).unwrap();
    assert!((evaluate(&second, &[(x.clone(), 0.5.into())]).unwrap().re + 4.0 * 1f64.sin()).abs() < 1e-12);
    assert_eq!(integrate(&read("g[x]"), &x).unwrap(), read("int(g[x],x)"));
}

#[test]
fn rules_are_checked_conditional_and_bounded() {
    let (mut table, [x, a, b, c]) = (Context::default(), ["x", "a", "b", "c"].map(read));
    let (pattern, answer) = (read("c/(a*x^2+b)"), read("c*atan(x*sqrt(a/b))/sqrt(a*b)"));
    let wildcards = [a.clone(), b.clone(), c];
    let refusal = table.declare_rule(&pattern, &x, &answer, &wildcards, &[]).unwrap_err();
    assert!(refusal.to_string().starts_with("rule refused"), "{refusal}");
    table.declare_rule(&pattern, &x, &answer, &wildcards, &[a, b]).unwrap();
    let method = |text: &str| table.explain(&read(text), &x).unwrap().method;
    assert_eq!(
        [method("1/(3*x^2+2)"), method("1/(x^2+2)"), method("1/(x^2-2)")],
        ["declared rule", "declared rule", "partial fractions"]
    );

    table.declare_function("w", &x, Some(&read("w[x]")), None).unwrap();
    let raising = read("x^(n+1)*w[x]/(n+1)-int(x^(n+1)*w[x],x)/(n+1)");
    table.declare_rule(&read("x^n*w[x]"), &x, &raising, &[read("n")], &[]).unwrap();
    assert_eq!(solve(&table, "x^(1/3)*w(x)").outcome, Outcome::OutOfBudget);
}
