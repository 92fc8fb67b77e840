//! Canonical forms, parsing, printing and derivatives, through the public interface.

mod common;
mod manual;

use common::read;
use symintegration::{Error, Expr, Symbol, differentiate, parse, parse_input};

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
fn other_systems_spellings_are_read() {
    for (typed, clean) in [
        ("df(y[x],x,2) + df(x^3,x) + diff(x^3*y, x, 2, y)", "df(y[x],x,x) + 3*x^2 + 6*x"),
        ("Derivative(f(x), (x, 2)) + 'diff(sin(x),x) + D[x^3, {x, 2}]", "df(f[x],x,x) + cos(x) + 6*x"),
        ("integrate(x^2,x,0,3) + integrate(cos(t)) + Integral(x, (x, 0, a))", "9 + sin(t) + a^2/2"),
        ("[integrate(1, (y, 0, x), (x, 0, 2)), Integrate[1, {x, 0, 2}, {y, 0, x}]]", "[2, 2]"),
        ("[limit(sin(x)/x, x, 0), Limit[1/x, x -> Infinity], limit(1/x, x, 0, dir='-')];", "[1, 0, -Inf]"),
        ("Piecewise((0, x < 0), (x, (x >= 0) & (x < 1)), (1, True))", "cases(0, x < 0, x, 0 <= x < 1, 1)"),
        ("Piecewise((-x, x < 0), (x^2, x >= 0))", "cases(-x, x < 0, x^2)"),
        (
            "Piecewise((1, Eq(n, 0)), (2, (x < 0) | (x > 1)), (3, True))",
            "cases(cases(2, x < 0, 2, x > 1, 3), nonzero(n), 1)",
        ),
        ("Piecewise[{{x, 0 < x && x != 1}}]", "cases(x, [x > 0, nonzero(x - 1)], 0)"),
        ("bessel_j(0, x) + DiracDelta(x, 1) + ceiling(ceiling(x)/2)", "besselj(0,x) + dirac(x,1) + ceil(ceil(x)/2)"),
        ("[UnitStep(0), unit_step(0), Heaviside(0, 1/3), Heaviside(x, 1/2)]", "[1, 0, 1/3, heaviside(x)]"),
        ("ProductLog(-1, x) + Gamma[a, x] + ArcTan[x, y]", "lambertw(x,-1) + uppergamma(a,x) + atan2(y,x)"),
        ("hyper((a,), (b, c), x) + HypergeometricPFQ[{a}, {b, 2}, x]", "hyp_pfq([a],[b,c],x) + hyp_pfq([a],[b,2],x)"),
        ("y'' + y = 0, y(0) = 1, y′(0) = 2", "[df(y[x],x,x) + y[x] = 0, y[0] = 1, partial(y[0],0) = 2]"),
        ("[x' = y(1 - y), y' = -x, x(L) = 1]", "[df(x[t],t) = y[t]*(1 - y[t]), df(y[t],t) = -x[t], x[L] = 1]"),
        ("diff(x*f(x), x) + integrate(g(x), x)", "f[x] + x*df(f[x],x) + int(g[x],x)"),
        ("df(y[x], x) + n*sin^n(x)", "df(y[x],x) + n*sin(x)^n"),
        ("f'(s) + f(s)*x", "df(f[s],s) + f[s]*x"),
    ] {
        assert_eq!(read(typed), read(clean), "{typed}");
    }
}

#[test]
fn typed_input_takes_what_stored_text_cannot() {
    let unknown = |name: &str, arguments: &[&str]| Symbol::new(name).of(arguments.iter().map(|text| read(text)));
    for (text, stored, typed) in [
        ("dy/dx", read("`dy`/`dx`"), "df(y[x],x)"),
        ("diff(y, t)", Expr::ZERO, "df(y[t],t)"),
        ("BesselJ[0, x]", unknown("BesselJ", &["0", "x"]), "besselj(0,x)"),
        ("Integrate[x, x]", unknown("Integrate", &["x", "x"]), "x^2/2"),
        ("delta (x + 1) + root(root + 1)", read("delta*(x+1) + root*(root+1)"), "delta*(x+1) + root*(root+1)"),
        ("li[2](x)", read("li(2)*x"), "polylog(2,x)"),
        ("limit(1/x, x, 0, minus)", read("limit(1/x, x, 0, `minus`)"), "-Inf"),
        ("step[a, b]", unknown("step", &["a", "b"]), "step[a, b]"),
    ] {
        assert_eq!((read(text), parse_input(text, &[])), (stored, Ok(read(typed))), "{text}");
    }
    let u = [read("u[r]")];
    assert_eq!(parse_input("d²u/dr² + u' + u(1) = u", &u), Ok(read("df(u[r],r,r) + df(u[r],r) + u[1] = u[r]")));
    assert_eq!(
        parse_input("du/dx", &u).unwrap_err().to_string(),
        "column 1: u is u[r] here, and no function of x alone"
    );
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
        ("df(x^x,2)", "column 1: a derivative takes a formula, then variables with whole orders, as in diff(f,x,2)"),
        ("(x^2)'", "column 6: a prime follows the name of an unknown function: write diff(f,x)"),
        ("y' = x*t", "column 1: the variable of y' is ambiguous: write y'(x) or y'(t)"),
        ("y' = y(x+1)", "column 7: y(..) is ambiguous: write y*(..) for a product or y[..] for a value"),
        ("y = 1,5", "column 6: unexpected ',': write a decimal point as '.'"),
        ("integrate(a*x)", "column 1: the variable is ambiguous: name it after a comma"),
        ("integrate(x,x,1)", "column 1: write integrate(f,x) or integrate(f,x,lower,upper)"),
        ("bessel_j(x)", "column 1: write bessel_j(n, z)"),
        (
            "Piecewise((1, x < 0), (2, x > 0))",
            "column 33: Piecewise may have no value somewhere: end it with (value, True)",
        ),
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
