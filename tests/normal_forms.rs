//! Normal forms, simplification, the test for zero, and the roots of equations.

#[path = "normal_forms/roots.rs"]
mod roots;

use symintegration::{
    Agreement, Expr, Result, Rewrite, ZeroTest, apart, cancel, collect, differ_by_constant, equivalent, factor, parse,
    rewrite, simplify, solve, square_free, together, zero_test,
};

fn gives(form: impl Fn(&Expr) -> Result<Expr>, cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        let found = form(&parse(text).unwrap()).unwrap();
        assert!(found == parse(wanted).unwrap(), "{text} gives {found}");
    }
}

#[test]
fn rational_forms() {
    let x = Expr::symbol("x");
    gives(
        factor,
        &[("2*x^4-2*y^4", "2*(x-y)*(x+y)*(x^2+y^2)"), ("sin(x)^2-1/4", "(2*sin(x)-1)*(2*sin(x)+1)/4"), ("0", "0")],
    );
    gives(square_free, &[("2*x^4-4*x^2+2", "2*(x^2-1)^2")]);
    gives(together, &[("1/x+1/(x+1)", "(2*x+1)/(x*(x+1))")]);
    gives(cancel, &[("(x^3-1)/(x^2-1)", "(x^2+x+1)/(x+1)")]);
    gives(
        |f| apart(f, &x),
        &[("x^3/(x^2-1)", "x+1/2/(x-1)+1/2/(x+1)"), ("1/(x*(x^2+1)^2)", "1/x-x/(x^2+1)-x/(x^2+1)^2")],
    );
    gives(|f| collect(f, &x), &[("a*x+b*x+(x+c)^2", "x^2+(a+b+2*c)*x+c^2")]);
}

#[test]
fn bad_input_is_an_error() {
    assert!(apart(&Expr::symbol("x"), &Expr::integer(2)).is_err());
    assert!(cancel(&parse("1/((x+1)^2-x^2-2*x-1)").unwrap()).is_err());
}

#[test]
fn simplify_shortens_and_keeps_branches() {
    gives(
        simplify,
        &[
            ("sin(x)^2+cos(x)^2", "1"),
            ("sin(2*x)/(1+cos(2*x))", "tan(x)"),
            ("cos(x)*cos(y)+sin(x)*sin(y)", "cos(x-y)"),
            ("cosh(x)+sinh(x)", "e^x"),
            ("ln((x^2-1)/(x-1))", "ln(x+1)"),
            ("ln(12)-2*ln(2)", "ln(3)"),
            ("ln(x^2)-2*ln(x)", "ln(x^2)-2*ln(x)"),
            ("sqrt(x^2)/x", "sqrt(x^2)/x"),
        ],
    );
}

#[test]
fn the_zero_test_tells_proof_from_evidence() {
    let test = |text| zero_test(&parse(text).unwrap()).unwrap();
    assert_eq!(test("tan(x/2)-sin(x)/(1+cos(x))"), ZeroTest::Zero);
    assert_eq!(test("1/(1+sqrt(2))-sqrt(2)+1"), ZeroTest::Zero);
    assert_eq!(test("atan(1/2)+atan(1/3)-pi/4"), ZeroTest::NumericallyZero);
    assert_eq!(test("sqrt(x^2)-x"), ZeroTest::NonZero);
    assert_eq!(test("abs(x-10000)+x-10000"), ZeroTest::NonZero);
}

#[test]
fn a_distant_kink_is_seen() {
    let [x, kinked, straight] = ["x", "abs(x-10000)", "10000-x"].map(|text| parse(text).unwrap());
    let Ok(Agreement::Differs(witness)) = equivalent(&kinked, &straight) else { panic!("they agree") };
    assert!(witness[0].1.re > 10000.0);
    assert!(!differ_by_constant(&kinked, &straight, &x).unwrap().holds());
    assert_eq!(solve(&parse("sqrt(x)-a+1000").unwrap(), &x).unwrap().found.len(), 1);
}

#[test]
fn the_least_machine_integer_is_an_ordinary_multiple() {
    let f = parse("sin(-9223372036854775808*x)").unwrap();
    assert!(rewrite(&f, Rewrite::ExpandTrigonometric, false).is_ok());
}
