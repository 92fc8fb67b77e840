//! Worked steps, LaTeX, comparison, rewriting and user tables.

mod common;

use std::sync::Arc;

use common::{compare_slope, read};

use symintegration::*;

fn assert_true_equation(step: &Step, problem: &str) {
    let is_integral = step.operation == Operation::Integral;
    let x = &step.variable;
    if step.result.to_string().contains("int(") {
        let slope = differentiate(&step.result, x, 1).unwrap();
        assert!(equivalent(&slope, &step.operand).unwrap().holds(), "{problem}:\n{step}");
    } else {
        let (primitive, slope) =
            if is_integral { (&step.result, &step.operand) } else { (&step.operand, &step.result) };
        let outcome = compare_slope(primitive, slope, x);
        assert!(outcome.as_ref().is_ok_and(|points| *points > 0), "{problem}: {outcome:?} in\n{step}");
    }
    if matches!(step.method, "identity" | "long division") {
        assert!(step.working.iter().all(|(a, b)| equivalent(a, b).unwrap().holds()), "{problem}:\n{step}");
    }
    step.steps.iter().for_each(|next| assert_true_equation(next, problem));
}

/// Whether each step is a rule of a first-year textbook, and shows what the book shows with it.
fn is_taught(step: &Step) -> bool {
    const BY_HEART: &str = "1/x e^x sin(x) cos(x) sec(x)^2 csc(x)^2 sec(x)*tan(x) csc(x)*cot(x) sinh(x) cosh(x) \
        sech(x)^2 csch(x)^2 sech(x)*tanh(x) csch(x)*coth(x) 1/(1+x^2) 1/sqrt(1-x^2)";
    let (f, x) = (&step.operand, &step.variable);
    let shows = |name: &str| step.working.iter().any(|(left, _)| left.to_string().eq_ignore_ascii_case(name));
    let has_differential = || step.working.iter().any(|(left, _)| left.to_string().starts_with('d'));
    let is_leaf = step.steps.is_empty();
    let is_shown = match step.method {
        "constant" => !f.has(x),
        "power rule" => f == x || matches!(f.kind(), Kind::Power(base, n) if base == x && !n.has(x)),
        "table" => {
            BY_HEART.split_whitespace().any(|known| read(&known.replace('x', &x.to_string())) == *f)
                || matches!(f.kind(), Kind::Power(base, n) if n == x && !base.has(x))
                || !step.working.is_empty()
        }
        "constant factor" | "sum rule" | "multiply out" | "common denominator" => !is_leaf,
        "identity" | "long division" | "factor" | "reduction formula" => !is_leaf && !step.working.is_empty(),
        "substitution" | "trigonometric substitution" => !is_leaf && has_differential() && !step.back.is_empty(),
        "complete the square" => !is_leaf && has_differential() && step.working.len() > 1,
        "parts" => step.choices.len() == 2 && shows("du") && shows("v"),
        "partial fractions" => !is_leaf && shows("A") && shows("B"),
        "as above" => true,
        _ => false,
    };
    is_shown && step.steps.iter().all(is_taught)
}

#[test]
fn every_step_across_the_core_corpus_is_true_and_nine_in_ten_problems_are_taught() {
    let (mut count, mut untaught) = (0, Vec::new());
    for line in include_str!("data/core.tsv").lines().skip(1) {
        let (f, x) = (read(line.split('\t').nth(1).unwrap()), read("x"));
        let solution = explain(&f, &x).unwrap();
        assert_eq!(solution.result, integrate(&f, &x).unwrap());
        assert_true_equation(&solution, line);
        assert_true_equation(&explain_derivative(&f, &x).unwrap(), line);
        count += 1;
        untaught.extend((!is_taught(&solution)).then(|| f.to_string()));
    }
    println!("{} of {count} are taught; the others are {untaught:?}", count - untaught.len());
    assert!(10 * untaught.len() <= count, "{untaught:?}");
}

#[test]
fn exercises_take_the_way_of_the_book() {
    fn methods(step: &Step) -> Vec<&'static str> {
        [step.method].into_iter().chain(step.steps.iter().flat_map(methods)).collect()
    }
    for (f, way, working) in [
        ("x*cos(x^2)", "substitution, table", "du = 2*x*dx"),
        ("sin(x)^3*cos(x)^2", "substitution, multiply out, power rule, power rule", "sin(x)^2 = 1 - cos(x)^2"),
        ("tan(x)^2", "identity, constant, table", "tan(x)^2 = sec(x)^2 - 1"),
        ("1/(x^2-x)", "partial fractions, table, substitution, table", "A = -1"),
        ("1/(x^2+2*x+5)", "complete the square, table", "x^2 + 2*x + 5 = (x+1)^2 + 4"),
        ("1/(x^2*sqrt(4-x^2))", "trigonometric substitution, table", "sqrt(4-x^2) = 2*cos(theta)"),
        ("e^sqrt(x)", "substitution, parts, table", "dx = 2*u*du"),
        ("2^x*3^x", "identity, table", "2^x*3^x = 6^x"),
        ("e^x*sin(x)", "parts, parts", "v = e^x"),
    ] {
        let solution = explain(&read(f), &read("x")).unwrap();
        assert_eq!(methods(&solution).join(", "), way, "{solution}");
        assert!(solution.working.iter().any(|(a, b)| Expr::equation(a, b) == read(working)), "{solution}");
    }
}

#[test]
fn an_even_quartic_is_factored_over_the_reals() {
    let solution = explain(&read("(x+2)/(x^4+1)"), &read("x")).unwrap();
    assert!(is_taught(&solution), "{solution}");
    assert_eq!(solution.working[0].1, read("(x^2 + sqrt(2)*x + 1)*(x^2 - sqrt(2)*x + 1)"));
    assert_true_equation(&solution, "");
}

#[test]
fn parts_show_their_choices_and_what_is_left() {
    let solution = explain(&read("x^2*sin(x)"), &read("x")).unwrap();
    assert_eq!(solution.method, "parts");
    assert_eq!(solution.choices, [(read("u"), read("x^2")), (read("dv"), read("sin(x)"))]);
    assert_eq!(solution.working, [(read("du"), read("2*x*dx")), (read("v"), read("-cos(x)"))]);
    assert_eq!(solution.after, read("-x^2*cos(x)+2*int(x*cos(x),x)"));
}

#[test]
fn definite_integrals_show_their_pieces_and_ends() {
    let explained =
        |f: &str, lower: &str, upper: &str| explain_definite(&read(f), &read("x"), &read(lower), &read(upper));
    for (f, lower, upper, method, value) in [
        ("x^2", "0", "3", "fundamental theorem", "9"),
        ("1/(2+cos(x))", "0", "2*pi", "fundamental theorem", "2*sqrt(3)*pi/3"),
        ("ln(x)", "0", "1", "improper integral", "-1"),
        ("abs(x-1)", "0", "3", "split the interval", "5/2"),
        ("1/x^2", "-1", "1", "split the interval", "Inf"),
        ("1/x", "-1", "-2", "reverse the bounds", "ln(2)"),
        ("ln(sin(x))/sqrt(x^x)", "0", "1", "not found", "int(ln(sin(x))/sqrt(x^x),x,0,1)"),
    ] {
        let solution = explained(f, lower, upper).unwrap();
        assert_eq!((solution.method, &solution.result), (method, &read(value)), "{solution}");
        assert_eq!(solution.bounds, Some((read(lower), read(upper))));
    }
    let improper = explained("e^(-x)", "0", "Inf").unwrap();
    assert_eq!(improper.working, [(read("limit(F[x],x,Inf,0)"), read("0")), (read("F[0]"), read("-1"))]);
    assert!(matches!(explained("1/x", "-1", "1"), Err(Error::Divergent(_))));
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
