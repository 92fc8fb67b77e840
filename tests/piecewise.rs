//! Piecewise functions, and the continuity of antiderivatives.

mod common;

use common::{read, seeded};
use proptest::prelude::*;
use proptest::sample::select;
use symintegration::ode::{Verdict, check_ode, solve_ode};
use symintegration::vector::gradient;
use symintegration::{Context, Error, Expr, Rule, Side, compile, differentiate, evaluate, evaluate_complex, integrate};
use symintegration::{Domain, Function, Symbol};
use symintegration::{integrate_definite, limit, nintegrate, parse, substitute, to_latex};

fn put(f: &Expr, values: &[(&str, &str)]) -> Result<Expr, Error> {
    substitute(f, &values.iter().map(|(name, value)| Rule::new(read(name), read(value))).collect::<Vec<_>>())
}

fn is_near(value: &Expr, wanted: f64) -> bool {
    evaluate_complex(value).is_ok_and(|z| (z - wanted).norm() <= 1e-9 * wanted.abs())
}

fn is_closed(f: &Expr) -> bool {
    !f.to_string().contains("int(")
}

/// F(upper) - F(lower) by exact substitution.
fn increase(primitive: &Expr, lower: &str, upper: &str) -> Result<Expr, Error> {
    Ok(put(primitive, &[("x", upper)])? - put(primitive, &[("x", lower)])?)
}

/// Whether `value` is the area, where quadrature finds that.
fn is_area(value: &Expr, f: &Expr, lower: &str, upper: &str) -> bool {
    nintegrate(f, &read("x"), &read(lower), &read(upper)).ok().is_none_or(|area| {
        evaluate_complex(value).is_ok_and(|z| (z - area.value).norm() <= 1e-9 * area.value.norm() + 10.0 * area.error)
    })
}

#[test]
fn values_are_exact() {
    let values = [
        ("max(1,pi,3) + min(2,sqrt(2))", "pi + sqrt(2)"),
        ("clamp(5,0,2) + clamp(-1,0,2) + clamp(1,3,2)", "4"),
        ("step(1,1) + step(2,1) + heaviside(0)", "3/2"),
        ("smoothstep(1,3,3/2)", "5/32"),
        ("ceil(-5/2) + frac(-1/4) + mod(-7,3) + mod(7,-3)", "-5/4"),
        ("mod(0.3,0.1) + frac(1.1)", "0.1"),
        ("re(2 + 3*i) + im(pi - i)", "1"),
        ("dirac(2) + cases(1, 1 <= 1 < 2, 0) + cases(10, 2 > 2, 0)", "1"),
    ];
    for (text, value) in values {
        assert_eq!(read(text), read(value), "{text}");
    }
    assert!(parse("dirac(0)").is_err() && parse("dirac(x,-1)").is_err() && parse("mod(x,0)").is_err());
    assert_eq!(put(&read("re(z)"), &[("z", "1 + 2*i")]).unwrap(), Expr::ONE);
    assert_eq!(evaluate(&read("mod(x,y) + 1"), &[(read("x"), 6.0.into()), (read("y"), 3.0.into())]).unwrap().re, 1.0);
    assert_eq!(evaluate(&read("step(0.3,x)"), &[(read("x"), 0.3.into())]).unwrap().re, 1.0);
}

#[test]
fn text_reads_back_and_old_symbols_keep_their_meaning() {
    let text = "max(x,y) + clamp(x,0,1)*ceil(x) + dirac(x,2) + cases(1, 0 <= x < 1, mod(x,3)) + im(x)";
    assert_eq!(read(&read(text).to_string()), read(text));
    assert_eq!(to_latex(&read("ceil(x)")).unwrap(), "\\left\\lceil x\\right\\rceil");
    assert_eq!(read("min*step[t] + Re (x + 1)").to_string(), "Re*(x + 1) + min*step[t]");
    assert_eq!(read("Max(x,0)"), read("max (0,x)"));
    assert_eq!(read("(x*y)^(-1.0)"), read(&read("(x*y)^(-1.0)").to_string()));
    let mut context = Context::default();
    context.declare_function("step", &read("u"), Some(&read("2*u")), None).unwrap();
    assert_eq!(differentiate(&context.parse("step(x)").unwrap(), &read("x"), 1).unwrap(), read("2*x"));
}

#[test]
fn derivatives_have_the_impulses_of_steps() {
    let derivatives = [
        ("heaviside(2*x - 1)", "dirac(x - 1/2)"),
        ("x*heaviside(x)", "heaviside(x)"),
        ("dirac(x)", "dirac(x,1)"),
        ("frac(2*x) + ceil(x) + sign(x)", "2"),
        ("max(0,x)", "cases(0, x < 0, 1)"),
    ];
    for (f, derivative) in derivatives {
        assert_eq!(differentiate(&read(f), &read("x"), 1).unwrap(), read(derivative), "{f}");
    }
    let refusal = compile(&[read("x*dirac(x - 1)")], &[read("x")]).err().unwrap();
    assert!(refusal.to_string().contains("impulse"));
    assert!(nintegrate(&read("dirac(x)"), &read("x"), &read("-1"), &read("1")).is_err());
}

#[test]
fn a_modulus_and_a_phase_have_their_slopes() {
    let (x, z) = (read("x"), Expr::from(Symbol::new("z").with_domain(Domain::Complex)));
    let scaled = Expr::call(Function::Abs, [&z * &x]);
    for (f, wanted) in
        [(read("abs(1/(1+i*x))"), -2.0 / 125f64.sqrt()), (read("im(sign(1+i*x))"), 1.0 / 125f64.sqrt()), (scaled, 5.0)]
    {
        let by_rows = gradient(&f, std::slice::from_ref(&x)).unwrap().args()[0].clone();
        for slope in [differentiate(&f, &x, 1).unwrap(), by_rows] {
            let value = substitute(&slope, &[Rule::new(&x, 2), Rule::new(&z, read("3+4*i"))]).unwrap();
            assert!(is_near(&value, wanted), "{f}: {slope}");
        }
    }
}

#[test]
fn limits_take_the_piece_on_their_side() {
    let at = |f: &str, point: &str, side| limit(&read(f), &read("x"), &read(point), side);
    assert_eq!(at("ceil(sin(x))", "0", Side::Above).unwrap(), Expr::ONE);
    assert_eq!(at("mod(x,2)", "4", Side::Below).unwrap(), read("2"));
    assert_eq!(at("max(x,2*x)/min(x,x^2)", "Inf", Side::Both).unwrap(), read("2"));
    assert!(matches!(at("step(1,x)", "1", Side::Both), Err(Error::Undefined(_))));
}

#[test]
fn impulses_are_sifted() {
    let integrals = [
        ("dirac(2*x - 1)*x^2", "0", "1", "1/8"),
        ("dirac(x - 1,2)*x^3", "-Inf", "Inf", "6"),
        ("dirac(x^2 - 4,1)*x", "0", "5", "0"),
        ("dirac(sin(x))*x", "1", "10", "6*pi"),
        ("dirac(x)*cos(x) + 1", "2", "0", "-5/2"),
    ];
    for (f, lower, upper, value) in integrals {
        assert_eq!(integrate_definite(&read(f), &read("x"), &read(lower), &read(upper)).unwrap(), read(value), "{f}");
    }
    for f in ["dirac(x)^2", "dirac(x^2)", "dirac(x)/x", "abs(dirac(x))"] {
        assert!(!is_closed(&integrate(&read(f), &read("x")).unwrap()), "{f}");
    }
}

#[test]
fn antiderivatives_are_continuous_and_have_values() {
    let integrands = [
        "abs(sin(x))",
        "exp(-x)*abs(cos(3*x + 1))",
        "sqrt(1 + cos(x))",
        "x*sqrt(1 - cos(x))",
        "abs(sin(x))/(2 + cos(x))",
        "x*max(0,sin(x^2))",
        "(1 - sin(x))^(3/2)",
        "1/(a + b*cos(x))",
        "1/(b^2*sin(x)^2 + a^2*cos(x)^2)",
        "sin(x)/(a + b*sin(x))^2",
        "sqrt(a^2 + 2*a*b*x + b^2*x^2)",
        "cos(x)^2/sqrt(1 + cos(x)^2 + cos(x)^4)",
        "abs(x - a)*abs(x - b)",
        "exp(x*sign(x - 1))",
        "x*floor(x)",
        "sin(x)*ceil(x/2)",
        "step(1/2,frac(x))",
        "smoothstep(a,b,x)",
        "max(0,b*x + a)",
        "abs(x^2 - a)",
    ];
    for (f, [a, b]) in
        integrands.iter().flat_map(|f| [["3", "2"], ["-3", "2"], ["-5/2", "-1"]].map(|values| (f, values)))
    {
        let primitive = integrate(&read(f), &read("x")).unwrap();
        assert!(is_closed(&primitive), "{f}");
        let [f, primitive] = [read(f), primitive].map(|g| put(&g, &[("a", a), ("b", b)]).unwrap());
        for (lower, upper) in [("0", "pi"), ("-7", "1"), ("-3/2", "5*pi/2")] {
            assert!(
                is_area(&increase(&primitive, lower, upper).unwrap(), &f, lower, upper),
                "{primitive} from {lower} to {upper}"
            );
        }
    }
    for (f, lower, upper) in
        [("1/(x^4 - 1)", "0", "1/2"), ("1/(1 + sin(x))", "0", "pi/2"), ("1/(1 + 2*cos(x))", "pi", "4")]
    {
        let value = increase(&integrate(&read(f), &read("x")).unwrap(), lower, upper).unwrap();
        assert!(is_area(&value, &read(f), lower, upper), "{f}");
    }
}

#[test]
fn a_definite_integral_has_a_value_on_its_borders() {
    let compiled = |f: &str, lower: &str, upper: &str, point: [f64; 2]| {
        let value = integrate_definite(&read(f), &read("x"), &read(lower), &read(upper)).unwrap();
        compile(&[value], &[read("a"), read("b")]).unwrap().value(&point)
    };
    assert_eq!(compiled("abs(x - a)", "0", "b", [1.0, 1.0]), 0.5);
    assert_eq!(compiled("exp(-abs(x - a) - abs(x - b))", "-Inf", "Inf", [2.0, 2.0]), 1.0);
    assert_eq!(compiled("1/(1 + a*cos(x))^2", "0", "b", [0.5, 0.0]), 0.0);
    assert!(
        (compiled("1/(1 + a*cos(x))^2", "0", "b", [0.5, std::f64::consts::PI]) / 4.836_798_304_624_581 - 1.0).abs()
            < 1e-12
    );
}

#[test]
fn a_singular_break_keeps_its_condition_of_convergence() {
    for (f, lower, area) in [("abs(x)*x^n", "0", 8.0 / 3.0), ("heaviside(x)*x^n", "-1", 2.0), ("abs(x)^n", "-1", 2.5)] {
        let general = integrate_definite(&read(f), &read("x"), &read(lower), &read("b")).unwrap();
        assert!(is_near(&put(&general, &[("n", "1"), ("b", "2")]).unwrap(), area), "{general}");
        let divergent = put(&general, &[("n", "-4"), ("b", "2")]).and_then(|value| evaluate_complex(&value));
        assert!(!divergent.is_ok_and(|value| value.is_finite()), "{general}");
    }
}

#[test]
fn a_case_without_a_value_does_not_yield_to_the_next() {
    let open = put(&read("cases(1/a, b > 0, 7)"), &[("a", "0")]).unwrap();
    assert_eq!(parse(&open.to_string()), Ok(open.clone()));
    assert!(put(&open, &[("b", "1")]).is_err());
    assert_eq!(put(&open, &[("b", "-1")]), Ok(read("7")));
    assert!(!compile(&[open], &[read("b")]).unwrap().value(&[1.0]).is_finite());
}

#[test]
fn a_step_that_diverges_for_some_parameters_is_left_out() {
    let f = read("sec(x)*(1 + sec(x))^m*(sec(x) - 1)^n");
    let values = [("m", "-11/5"), ("n", "6/5")];
    let primitive = put(&integrate(&f, &read("x")).unwrap(), &values).unwrap();
    let (area, f) = (increase(&primitive, "-1", "-1/2").unwrap(), put(&f, &values).unwrap());
    assert!(is_near(&area, nintegrate(&f, &read("x"), &read("-1"), &read("-1/2")).unwrap().value.re), "{area}");
    assert!(increase(&primitive, "5", "6").is_ok_and(|area| is_area(&area, &f, "5", "6")));
}

#[test]
fn steps_pulses_and_impulses_drive_equations() {
    let (y, x) = (read("y[x]"), read("x"));
    let at_rest = [read("y[0] = 0"), read("df(y[0],0) = 0")];
    let problems = [
        ("df(y[x],x) + y[x] = heaviside(x - 3) - heaviside(x - 31/10)", 1, 0.038_690_218_569_156_79),
        ("df(y[x],x) + y[x] = cases(1, 3 <= x < 31/10, 0)", 1, 0.038_690_218_569_156_79),
        ("df(y[x],x) + y[x] = dirac(x)", 1, (-4f64).exp()),
        ("df(y[x],x,x) + y[x] = dirac(x - a)", 2, 3f64.sin()),
        ("df(y[x],x,x) + y[x] = dirac(x - 1,1)", 2, 3f64.cos()),
        ("df(y[x],x,x) + y[x] = sign(sin(x))", 2, -1.0 - 3.0 * 4f64.cos()),
        ("df(y[x],x) = heaviside(x - 1)*(y[x] - 1)^2", 1, 0.75),
    ];
    for (equation, order, wanted) in problems {
        let solution = solve_ode(&read(equation), &y, &x, &at_rest[..order]).unwrap().equations.remove(0);
        assert!(
            is_closed(&solution) && is_near(&put(&solution.args()[1], &[("x", "4"), ("a", "1")]).unwrap(), wanted),
            "{solution}"
        );
    }
    let without_its_step = check_ode(&read("df(y[x],x) = dirac(x - 1)"), &y, &x, &read("y[x] = 0"), &[]);
    assert_eq!(without_its_step.unwrap(), Verdict::Differs);
}

#[test]
fn quadrature_sees_past_a_step_on_a_node() {
    let pulses = read("floor(mod(2*x,3/2))");
    for (lower, upper, wanted) in [("-1", "0", 0.5), ("0", "1", 0.25), ("-1", "13/2", 2.5), ("-1", "1/100", 0.5)] {
        let area = nintegrate(&pulses, &read("x"), &read(lower), &read(upper)).unwrap();
        assert!((area.value.re - wanted).abs() <= 1e-9 * wanted, "{lower}, {upper}: {area:?}");
    }
}

/// A piecewise function of x with the parameters a and b, times a smooth one.
fn integrand() -> impl Strategy<Value = String> {
    let leaves =
        ["x", "x - a", "b - 2*x", "x/3 + 1/2", "x^2 - 2", "x^2 - a", "a*x + b", "sin(x)", "cos(2*x) - 1/2", "1/2", "a"];
    let forms = [
        "max(U,V)",
        "min(U,V)",
        "abs(U)",
        "sign(U)",
        "heaviside(U)",
        "step(U,V)",
        "clamp(U,-1,b)",
        "smoothstep(0,2,U)",
        "floor(U)",
        "ceil(U)",
        "frac(U)",
        "mod(U,3/2)",
        "cases(U, 0 <= V < 1, 2)",
        "(U)*heaviside(V)",
    ];
    let nested = select(leaves.to_vec()).prop_map(String::from).prop_recursive(2, 4, 2, move |inner| {
        (select(forms.to_vec()), inner.clone(), inner).prop_map(|(form, u, v)| form.replace('U', &u).replace('V', &v))
    });
    (nested, select(vec!["1", "1", "x", "exp(-x)", "cos(x)"])).prop_map(|(f, g)| format!("({f})*{g}"))
}

const POINTS: [&str; 8] = ["0", "1", "-1", "2", "1/2", "-7/3", "pi", "13/2"];

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn integrals_of_piecewise_functions_are_their_areas(
        f in integrand(), [lower, upper] in [select(&POINTS[..]), select(&POINTS[..])], [a, b] in [select(&POINTS[..6]), select(&POINTS[..6])],
    ) {
        let (x, values) = (read("x"), [("a", a), ("b", b)]);
        let (Ok(general), true) = (parse(&f), lower != upper) else { return Ok(()) };
        let Ok(special) = put(&general, &values) else { return Ok(()) };
        let primitive = integrate(&general, &x).ok().filter(is_closed).and_then(|primitive| put(&primitive, &values).ok());
        let open = integrate_definite(&general, &x, &read(lower), &read("t")).and_then(|value| put(&value, &[("t", upper), ("a", a), ("b", b)]));
        let fixed = integrate_definite(&special, &x, &read(lower), &read(upper));
        for value in primitive.map(|primitive| increase(&primitive, lower, upper)).into_iter().chain([open, fixed]) {
            let value = value.map_err(|error| TestCaseError::fail(error.to_string()))?;
            prop_assert!(!is_closed(&value) || is_area(&value, &special, lower, upper), "{value}");
        }
    }
}
