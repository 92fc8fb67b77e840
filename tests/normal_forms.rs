//! Normal forms, simplification and the test for zero.

use symintegration::{
    Expr, Result, ZeroTest, apart, cancel, collect, factor, parse, simplify, square_free, together, zero_test,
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
}
