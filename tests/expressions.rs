//! Canonical forms, parsing, printing and derivatives, through the public interface.

mod common;

use common::read;
use symintegration::{Error, differentiate, parse};

#[test]
fn constructors_reach_one_form_that_reads_back() {
    for (input, expected) in [
        ("1+x+x^2", "x^2 + x + 1"),
        ("y*x+x*y-2*x*y", "0"),
        ("x^2/2-x^(1/2)", "x^2/2 - sqrt(x)"),
        ("2*(x+1)-(y+1)", "2*(x + 1) - (y + 1)"),
        ("e^x*e^y/(3*x*y^2)", "e^(x + y)/(3*x*y^2)"),
        ("sqrt(8)*sqrt(3)", "2*sqrt(6)"),
        ("1/sqrt(3)", "sqrt(3)/3"),
        ("sqrt(-4)+i^3", "i"),
        ("(-8)^(1/3)", "2*(-1)^(1/3)"),
        ("sqrt(x^2)", "sqrt(x^2)"),
        ("sqrt(1/x)", "sqrt(1/x)"),
        ("sqrt(4*x)^2", "4*x"),
        ("sin(pi/6)+cos(x+pi)+tan(-pi/4)", "-cos(x) - 1/2"),
        ("acos(-1/2)+atan(1)", "11*pi/12"),
        ("ln(e^x)+gamma(5)+gamma(-1/2)", "x - 2*sqrt(pi) + 24"),
        ("zeta(4)", "pi^4/90"),
        ("0.5*x+x/2+1/4.0", "x + 0.25"),
        ("~A*x*~B*~B*~A", "x*~A*~B^2*~A"),
        ("sin(~A)*~A-~A*sin(~A)", "0"),
        ("2*Inf+x", "Inf"),
        ("`i`*`a b`", "`a b`*`i`"),
        ("`sinx`+`ｘ`+`xⁿ`+`{`", "`sinx` + `xⁿ` + `{` + `ｘ`"),
        ("[[1,x],[y[x],2]]", "[[1, x], [y[x], 2]]"),
    ] {
        assert_eq!(read(input).to_string(), expected, "{input}");
        assert_eq!(read(expected), read(input));
    }
}

#[test]
fn operations_without_a_value_are_errors() {
    assert_eq!(parse("x+1/0"), Err(Error::DivisionByZero));
    assert_eq!(parse("0*(1/0)"), Err(Error::DivisionByZero));
    assert!(matches!(parse("Inf-Inf"), Err(Error::Undefined(_))));
    assert!(matches!(parse("cot(0)"), Err(Error::Undefined(_))));
    assert!(matches!(parse("9^9^9^9"), Err(Error::TooLarge(_))));
    assert!(matches!(parse(&"1+".repeat(8_000_000)), Err(Error::TooLarge(_))));
    assert_eq!(parse(&"(".repeat(100_000)), Err(Error::TooDeep));
}

#[test]
fn formulas_read_as_people_type_them() {
    for (typed, clean) in [
        ("x**2", "x^2"),
        ("2x + 3 sin(x)", "2*x+3*sin(x)"),
        ("(x+1)(x+2) + x(x-1)", "(x+1)*(x+2)+x*(x-1)"),
        ("sin^2(x) + sin 2x cos x", "sin(x)^2+sin(2*x)*cos(x)"),
        ("arctan(x) + log(x) + Sin[x] + ln[y] + ArcSinh[x]", "atan(x)+ln(x)+sin(x)+ln(y)+asinh(x)"),
        ("%e^x + %pi", "e^x+pi"),
        ("1e-3 + .5x", "0.001+0.5*x"),
        ("2|x| + ||y|-1|", "2*abs(x)+abs(abs(y)-1)"),
        ("\u{feff}−2×πx² · √θ\u{a0}+ x⁻¹\r\n", "-2*pi*x^2*sqrt(θ)+1/x"),
        ("x²e⁻²ˣ + xⁿ⁺¹ + sin²x + e²x + ¼", "x^2*e^(-2*x)+x^(n+1)+sin(x)^2+e^2*x+1/4"),
        ("２（ｘ＋１） — 𝑥𝜋 + 𝜃 + e^{-x}", "2*(x+1)-x*pi+θ+e^(-x)"),
        ("pow(x, 3) + abs x + log_10 x + PI", "x^3+abs(x)+log(10,x)+pi"),
        ("[inf, -oo, x = 1, y == 2]", "[Inf,-Inf,equation(x,1),equation(y,2)]"),
        ("x +\n 1\n + cost*dx", "x+1+`cost`*`dx`"),
    ] {
        assert_eq!(read(typed), read(clean), "{typed}");
    }
}

#[test]
fn errors_give_the_column_and_the_fix() {
    for (text, message) in [
        ("1,5", "column 2: unexpected ',': write a decimal point as '.'"),
        ("2*sinn(x)", "column 3: unknown function 'sinn': did you mean sin?"),
        ("sin x y", "column 7: the argument of sin is ambiguous: put it in parentheses, as in sin(x)"),
        ("1/2x", "column 4: a/b c is ambiguous: write a/b*c or a/(b*c)"),
        ("(x+1", "column 5: expected ')', found the end"),
        ("x+*2", "column 3: expected a number, a name or '(', found '*'"),
        ("1+sin2x", "column 3: 'sin2x' is ambiguous: write sin(2x), or `sin2x` for a symbol"),
        ("xlnx", "column 1: 'xlnx' is ambiguous: write ln(x), or `xlnx` for a symbol"),
        ("sqrt2", "column 1: 'sqrt2' is ambiguous: write sqrt(2), or `sqrt2` for a symbol"),
        ("xe^x", "column 1: 'xe' is ambiguous: write x*e, or `xe` for a symbol"),
        ("xcos(x)", "column 1: unknown function 'xcos': did you mean x*cos?"),
        ("1/x dx", "column 5: leave out the differential; if it is a symbol, put * before it"),
        ("2*[x+1]", "column 3: square brackets make a list: group with parentheses"),
        ("x+1\ny", "column 5: expected an operator at the line break: a text holds one formula"),
        ("df(x^x,x)", "column 1: df takes an unknown function and its variables, as in df(y[x],x)"),
        ("y'+y", "column 2: unexpected character '\\'': write a derivative as df(y[x],x)"),
        ("x != 1", "column 3: unexpected '!=': write nonzero(a - b)"),
        ("1_000", "column 2: unexpected '_': write a number without separators"),
        ("1e-400", "column 1: 1e-400 does not fit a double"),
    ] {
        assert_eq!(parse(text).unwrap_err().to_string(), message);
    }
}

#[test]
fn derivatives_follow_the_rules() {
    for (f, order, expected) in [
        ("x^x", 1, "x^x*ln(x)+x^x"),
        ("sin(x^2)", 2, "2*cos(x^2)-4*x^2*sin(x^2)"),
        ("x^3", 4, "0"),
        ("y[2*x]", 2, "4*df(y[2*x],2*x,2*x)"),
        ("~A[x]^2", 1, "df(~A[x],x)*~A[x]+~A[x]*df(~A[x],x)"),
        ("int(e^(t^2),t,0,x^2)", 1, "2*x*e^(x^4)"),
    ] {
        assert_eq!(differentiate(&read(f), &read("x"), order).unwrap(), read(expected), "{f}");
    }
}

#[test]
fn lists_read_back_wherever_they_stand() {
    for text in ["92*list(3)", "list(x)^2+list(1,2)", "list([1,2],[3,4])", "[[1,2],[3,4]]", "[[1],[2,3]]"] {
        assert_eq!(read(&read(text).to_string()), read(text), "{text}");
    }
    assert_ne!(read("list([1,2],[3,4])"), read("[[1,2],[3,4]]"));
}

#[test]
fn infinity_absorbs_the_real_terms_however_it_arises() {
    assert_eq!(read("a-i+i-Inf"), read("-Inf"));
    assert_eq!(symintegration::Expr::sum(["a", "1.5", "2^5000"].map(read)), read("Inf"));
}

#[test]
fn long_fractions_reduce_when_the_remainders_shrink_suddenly() {
    let (sum, term) = (read("287802^21^2/72^2892+23372036854775807"), read("287802^441/72^2892"));
    assert_eq!(sum - term, read("23372036854775807"));
}

#[test]
fn the_form_of_a_product_does_not_depend_on_its_grouping() {
    assert_eq!(read("(x^a*x^~b)*sin(y)"), read("(x^a*sin(y))*x^~b"));
}
