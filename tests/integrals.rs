//! Antiderivatives of rational, algebraic and trigonometric integrands, by family.

mod common;

use common::{compare_slope, read};
use symintegration::{
    Budget, Error, Expr, Options, Outcome, differentiate, evaluate, evaluate_real, expand, integrate, integrate_with,
    nintegrate,
};

fn answer(text: &str) -> Expr {
    let result = integrate_with(&read(text), &read("x"), &Options::default()).unwrap();
    assert_eq!(result.outcome, Outcome::Solved, "{text}");
    result.value
}

/// Each integrand is solved, rightly, with the function `wanted` and with none of `unwanted`.
fn assert_family(integrands: &[&str], wanted: &str, unwanted: &[&str]) {
    for text in integrands {
        let answer = answer(text);
        let outcome = compare_slope(&answer, &read(text), &read("x"));
        assert!(outcome.as_ref().is_ok_and(|points| *points > 0), "{text}: {outcome:?}");
        let written = answer.to_string().replace("pi)", "π)");
        assert!(written.contains(wanted) && !unwanted.iter().any(|name| written.contains(name)), "{text}: {written}");
    }
}

const NOT_ELEMENTARY: [&str; 6] = ["elliptic", "hyp", "appell", "rootsum", "*i*", "i)"];

#[test]
fn answers_look_like_those_of_a_table() {
    for (integrand, expected) in [
        ("1/x", "ln(x)"),
        ("1/(1-x^2)", "atanh(x)"),
        ("1/(x^2+x-2)", "ln(x-1)/3-ln(x+2)/3"),
        ("1/(x^2+x+1)", "2*atan((2*x+1)/sqrt(3))/sqrt(3)"),
        ("x*(2*c+3*d*x)*(c*x^2+d*x^3)^7", "x^16*(c+d*x)^8/8"),
        ("sqrt(1-x^2)", "x*sqrt(1-x^2)/2+asin(x)/2"),
        ("1/sqrt(x^2+a^2)", "ln(x+sqrt(x^2+a^2))"),
        ("x*sqrt(x+1)", "2*(x+1)^(3/2)*(3*x-2)/15"),
        ("sin(x)^3", "cos(x)^3/3-cos(x)"),
        ("tan(x)^3", "tan(x)^2/2+ln(cos(x))"),
        ("1/(1+cos(x))", "tan(x/2)"),
        ("1/(2+cos(x))", "x/sqrt(3)-2*atan(sin(x)/(cos(x)+sqrt(3)+2))/sqrt(3)"),
        ("csc(a*x)^n*cot(a*x)", "-csc(a*x)^n/(a*n)"),
        ("1/(1+e^x)", "x-ln(e^x+1)"),
        ("x^2*e^x", "(x^2-2*x+2)*e^x"),
        ("4*x*e^(x^2+e^(x^2))", "2*e^(e^(x^2))"),
        ("ln(abs(x))", "x*ln(abs(x))-x"),
    ] {
        assert_eq!(answer(integrand), read(expected), "{integrand}");
    }
}

#[test]
fn antiderivatives_of_smooth_periodic_integrands_do_not_jump() {
    let (x, a, b) = (read("x"), read("-5"), read("8"));
    for text in [
        "1/(2+cos(x))",
        "1/(3*sin(2*x+1)-5)",
        "1/(6+3*cos(x)+4*sin(x))",
        "sin(x)/(3+sin(x))^2",
        "1/(1+sin(x)^2)",
        "1/(2+sin(x))",
        "cos(x)^2/(3-sin(x))",
        "1/(2+cot(x)^2)",
        "1/(cos(x)^2+sin(x)*cos(x)+sin(x)^2)",
    ] {
        let at = |end: &Expr| evaluate(&answer(text), &[(x.clone(), evaluate_real(end).unwrap().into())]).unwrap();
        let area = nintegrate(&read(text), &x, &a, &b).unwrap().value;
        assert!((at(&b) - at(&a) - area).norm() < 1e-9, "{text}: {}", answer(text));
    }
}

#[test]
fn a_long_sum_has_the_answers_of_its_terms_on_any_number_of_threads() {
    let x = read("x");
    let f = Expr::sum((1..=200).flat_map(|k| [(k + 1) * x.pow(k), k * (k * &x).cos()]));
    let expected = Expr::sum((1..=200).flat_map(|k| [x.pow(k + 1), (k * &x).sin()]));
    let mut options = Options::default();
    for threads in [0, 2] {
        options.threads = threads;
        assert_eq!(integrate_with(&f, &x, &options).unwrap().value, expected);
        let partial = integrate_with(&(&f + x.sin().sin()), &x, &options).unwrap();
        assert_eq!(partial.value, &expected + read("int(sin(sin(x)),x)"));
    }
}

#[test]
fn a_constant_between_non_commuting_factors_keeps_its_place() {
    let found = integrate(&read("3*~D*~A[x]*~B*~C[x]"), &read("x"));
    assert_eq!(found, Ok(read("3*~D*int(~A[x]*~B*~C[x],x)")));
}

#[test]
fn rational_functions_have_real_forms() {
    let integrands = [
        "(p*x+q)/(a*x^2+b*x+c)^3",
        "x^2/((a+b*x)^3*(c+d*x)^2)",
        "1/(x^4+a^4)",
        "x/(x^5+a^5)",
        "1/(x^8-4)",
        "1/(x^4+x^2+3)",
        "x/(x^6+x^3+1)",
        "1/(a+b*x^2+c*x^4)",
    ];
    assert_family(&integrands, "", &NOT_ELEMENTARY[..4]);
    assert_family(&["1/(x^5+x+3)"], "rootsum", &[]);
}

#[test]
fn radicals_of_genus_zero_are_elementary() {
    let integrands = [
        "x^2/((d+e1*x)^2*sqrt(a+b*x+c*x^2))",
        "sqrt(a+b*x)/(x*sqrt(c+d*x))",
        "(c+d*x)^(1/3)/(a+b*x)^(4/3)",
        "1/((x^2+x+4)*sqrt(x^2+2))",
        "1/(1-x^3)^(1/3)",
        "x^(13/2)/sqrt(1+x^5)",
        "sqrt(a^2+2*a*b*x+b^2*x^2)/x",
        "1/(x+sqrt(1+x+x^2))",
        "(x+sqrt(a+x^2))^n",
        "1/(sqrt(x)-x^(1/3))",
        "x^(2*n-1)*(a+b*x^n)^p",
        "(a+b*x)^m*(c+d*x)^(-m-3)",
        "x/(a+b*(c*x^n)^(1/n))^2",
        "1/((a+b*x^2+c*x^4)*sqrt(1+x^2))",
    ];
    assert_family(&integrands, "", &NOT_ELEMENTARY);
}

#[test]
fn pseudo_elliptic_integrals_are_elementary() {
    let integrands = [
        "(1+x)/((x-2)*sqrt(1+x^3))",
        "sqrt(1+x^4)/(1-x^4)",
        "(1-x^2)/((1+x^2)*sqrt(1+x^4))",
        "x/sqrt(x^4+10*x^2-96*x-71)",
    ];
    assert_family(&integrands, "", &NOT_ELEMENTARY);
}

#[test]
fn integrands_that_are_rational_in_a_multiple_of_their_radical_are_elementary() {
    let integrands = [
        "(x^4-6)/((x^4+5*x^3+2)*(x^5+2*x)^(1/4))",
        "(4*x^5-3*a)*(2*x^5+a)^(2/3)/(x^3*(2*x^5+x^3+a))",
        "1/((x-2)*(x^3+4*x)^(1/4))",
        "(3*x^2+1)/sqrt((x^3+x)^2+7)",
        "sqrt(x^2+sqrt(x^4+9))/sqrt(x^4+9)",
        "1/(x^4+5)^(1/4)",
    ];
    assert_family(&integrands, "", &[&NOT_ELEMENTARY[..], &["sign"]].concat());
}

#[test]
fn large_integrands_are_rewritten_before_they_are_taken_apart() {
    for (integrand, expected) in [
        ("(301*x^300+1)/(x^602+2*x^302+x^2+1)", "atan(x^301+x)"),
        ("(x^1203-1)/(x^401-1)", "x^803/803+x^402/402+x"),
        ("(tan(100*x)+tan(101*x))*cos(100*x)*cos(101*x)", "-cos(201*x)/201"),
    ] {
        assert_eq!(answer(integrand), read(expected), "{integrand}");
    }
    assert_family(&["ln(x)*((x/e)^(2*x)+(e/x)^x)"], "", &NOT_ELEMENTARY);
}

#[test]
fn the_derivative_of_a_tower_comes_back_about_as_short_as_it_was() {
    let x = read("x");
    for text in [
        "x^5*exp(3*x)",
        "(x-2*exp(x))^2",
        "exp(x^2*(x+1)^2/(x+3)^2)",
        "x^3*(x-ln(x)-4)^2+exp(x)",
        "ln(x-ln(x))^2/ln(x+exp(x))",
        "exp(exp(x^2+10^20))",
    ] {
        let tower = read(text);
        let slope = expand(&differentiate(&tower, &x, 1).unwrap()).unwrap();
        let found = integrate(&slope, &x).unwrap();
        assert_eq!(expand(&(differentiate(&found, &x, 1).unwrap() - &slope)).unwrap(), Expr::ZERO, "{text}: {found}");
        assert!(found.to_string().len() <= 2 * tower.to_string().len(), "{text}: {found}");
    }
}

#[test]
fn roots_of_cubics_and_quartics_are_elliptic() {
    let integrands = [
        "1/sqrt(1+x^4)",
        "x/sqrt(a+b*x^3)",
        "x^2/sqrt(1-x^4)",
        "sqrt(a+b*x)/(sqrt(c+d*x)*sqrt(1+x))",
        "1/((x+3)*sqrt(x^3+1))",
        "1/sqrt(x^3+x+1)",
        "(a+b*x^2)^(1/4)",
        "sqrt(a+b*cos(x))",
        "sec(x)^(3/2)",
        "sqrt(1+3*sin(x)^2)",
        "sqrt(cos(x))*sqrt(a+b*cos(x))",
        "sqrt(x)/((x^2-4)*sqrt(c-d*x^2))",
    ];
    assert_family(&integrands, "elliptic", &["hyp", "appell"]);
}

#[test]
fn symbolic_exponents_are_hypergeometric() {
    assert_family(
        &["sin(x)^n", "csc(a*x)^n", "x^m*(a+b*x)^n", "x^m/(a-b*x^7)", "(a+b*x^n)^p", "(a+b*x)^m*(c+d*x)^(2-m)/(1+x)^2"],
        "hyp2f1",
        &["appell"],
    );
    // Far out, the argument of these answers is next to the singular point 1.
    assert_family(&["coth(a+b*x)^n", "1/(b*coth(c+d*x)^m)^(1/3)"], "hyp2f1", &["appell"]);
    assert_family(&["x^m*(1+x/20)^n*(1-x/30)^p"], "appellf1", &[]);
}

#[test]
fn functions_of_one_angle_are_elementary() {
    let integrands = [
        "sin(x)^4*cos(x)^6",
        "csc(2*x+1)^5*sec(2*x+1)^2",
        "1/(a+b*sin(x))^2",
        "1/(a+b*cos(x)+c*sin(x))",
        "tan(x)^2/(a+b*tan(x))",
        "sin(x)/sin(4*x)",
        "cos(a+x)*tan(x)",
        "sqrt(a+a*sec(x))",
        "sqrt(tan(x))",
        "tanh(x)^2/(a+b*cosh(x))",
        "sech(x)^5",
        "(a+b*tanh(x)^2)^(3/2)",
    ];
    assert_family(&integrands, "", &NOT_ELEMENTARY);
}

#[test]
fn kinks_leave_no_jump() {
    let x = read("x");
    for (integrand, lower, upper, area) in [
        ("x*abs(x-1)", -1, 3, 4.0),
        ("abs(x^2-1)", -2, 2, 4.0),
        ("sqrt((x-1)^2)", 0, 2, 1.0),
        ("sign(x)*x^2", -1, 2, 7.0 / 3.0),
    ] {
        let at = |point: i64| {
            evaluate_real(
                &symintegration::substitute(&answer(integrand), &[symintegration::Rule::new(&x, point)]).unwrap(),
            )
            .unwrap()
        };
        assert!((at(upper) - at(lower) - area).abs() < 1e-12, "{integrand}");
    }
}

#[test]
fn doubles_work_like_their_exact_twins() {
    assert_eq!(answer("2.06*(x+0.2)/(x+0.34)^2"), read("0.2884/(x+0.34)+2.06*ln(x+0.34)"));
    assert_family(
        &["x^2.0", "x^0.3/(1+x)", "sqrt(1+(0.53332*x)^2)", "sin(0.5*x)^2*e^(-1.5*x)", "sqrt(x^3-3.1*x+1)"],
        ".",
        &[],
    );
}

#[test]
fn high_powers_come_back_exact() {
    for text in ["sin(x)^200", "sec(x)^101", "x^200*e^x", "1/(x^2+1)^50"] {
        assert!(!answer(text).to_string().contains('.'), "{text}");
    }
    assert!(matches!(integrate(&read("sin(x)^1000000000"), &read("x")), Err(Error::TooLarge(_))));
}

#[test]
fn options_and_outcomes() {
    let with = |text: &str, real: bool, elementary: bool| {
        let mut options = Options::default();
        (options.real, options.elementary) = (real, elementary);
        integrate_with(&read(text), &read("x"), &options).unwrap()
    };
    assert_eq!(with("1/x+tan(x)", true, false).value, read("ln(abs(x))-ln(abs(cos(x)))"));
    assert_eq!(with("e^(x^2)", false, true).outcome, Outcome::NonElementary);
    assert_eq!(with("x^x", false, false).outcome, Outcome::NonElementary);
    assert_eq!(with("sqrt(1+x^3)", false, true).outcome, Outcome::NotFound);
    assert_eq!(with("x+2*y[x]", false, false).value, read("x^2/2+2*int(y[x],x)"));
    let (f, x, mut budget) = (read("sec(x)^101"), read("x"), Budget::default());
    budget.work = 2000;
    assert_eq!(budget.run(|| integrate_with(&f, &x, &Options::default())).unwrap().outcome, Outcome::OutOfBudget);
}
