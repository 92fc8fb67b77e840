//! Limits, series and signs.

mod common;

use std::cmp::Ordering;

use common::read;
use symintegration::{
    Complex64, Domain, Error, Expr, Rule, Side, Symbol, evaluate, evaluate_complex, integrate_series, limit, series,
    sign_of, substitute,
};

/// Equal as written, or in value at two points.
fn same(a: &Expr, b: &Expr) -> bool {
    let agree_at = |start: f64| {
        let values: Vec<_> = (a + Expr::PI * b)
            .symbols()
            .into_iter()
            .zip(0..)
            .map(|(s, k)| (s, Complex64::from(start + 0.37 * f64::from(k))))
            .collect();
        let size = |f: &Expr| evaluate(f, &values).map(|value| value.norm());
        matches!((size(&(a - b)), size(b)), (Ok(difference), Ok(wanted)) if difference <= 1e-12 * wanted)
    };
    a == b || agree_at(0.4) && agree_at(1.3)
}

/// Rows of function, point and limit. A point may end in + or - for one side.
const LIMITS: &str = "
sin(x)/x; 0; 1
(1-cos(x))/x^2; 0; 1/2
(tan(x)-sin(x))/x^3; 0; 1/2
(sin(tan(x))-tan(sin(x)))/x^7; 0; -1/30
(x^2-1)/(x-1); 1; 2
(x^a-1)/(x-1); 1; a
sin(a*x)/sin(b*x); 0; a/b
1/x^2; 0; Inf
1/x; 0-; -Inf
abs(x)/x; 0-; -1
floor(x); 2-; 1
floor(x); 10^30-; 10^30-1
floor(x); pi; 3
abs(ln(-x))-ln(x); Inf; 0
abs(x+sqrt(5000-x))-x; Inf; 1/2
(abs(1+sqrt(x))-1)/x; 0-; -1/2
(x+i)^(-9223372036854775808); 1; (1+i)^(-9223372036854775808)
polygamma(9223372036854775807,x); 1/3; polygamma(9223372036854775807,1/3)
x^x; 0+; 1
x*ln(x); 0+; 0
x^(1/x); Inf; 1
(1+a/x)^x; Inf; e^a
cos(x)^(1/x^2); 0; e^(-1/2)
1/sin(x)^2-1/x^2; 0; 1/3
tan(x); pi/2-; Inf
(x-pi/2)*tan(x); pi/2; -1
sqrt(x^2+x)-x; Inf; 1/2
sqrt(x^2+x)+x; -Inf; -1/2
x/sqrt(x^2+1); -Inf; -1
x^100/e^x; Inf; 0
ln(x)^50/x; Inf; 0
e^(-1/x^2)/x^10; 0; 0
(3^x+5^x)^(1/x); Inf; 5
atan(x); -Inf; -pi/2
x*(pi/2-atan(x)); Inf; 1
atan(1/x); 0-; -pi/2
acos(x)/sqrt(1-x); 1-; sqrt(2)
acosh(x)/sqrt(x-1); 1+; sqrt(2)
asinh(x)-ln(-x)*sign(x); -Inf; -ln(2)
atanh(x)+ln(1-x)/2; 1-; ln(2)/2
atanh(x); Inf; -i*pi/2
tanh(x); Inf; 1
e^x*(e^(1/x-e^(-x))-e^(1/x)); Inf; -1
e^x*(e^(1/x+e^(-x)+e^(-x^2))-e^(1/x-e^(-e^x))); Inf; 1
e^(e^(x-e^(-x))/(1-1/x))-e^(e^x); Inf; Inf
e^(e^(e^(x+e^(-x))))/e^(e^(e^x)); Inf; Inf
ln(x)*(ln(ln(x)+ln(ln(x)))-ln(ln(x)))/ln(ln(x)+ln(ln(ln(x)))); Inf; 1
(e^(x*e^(-x)/(e^(-x)+e^(-2*x^2/(x+1))))-e^x)/x; Inf; -e^2
x/ln(x^(ln(x)^(ln(2)/ln(x)))); Inf; Inf
e^(e^(2*ln(x^5+x)*ln(ln(x))))/e^(e^(10*ln(x)*ln(ln(x)))); Inf; Inf
(e^(4*x*e^(-x)/(1/e^x+1/e^(2*x^2/(x+1))))-e^x)/(e^x)^4; Inf; 1
ln(ln(x*e^(x*e^x)+1))-e^(e^(ln(ln(x))+1/x)); Inf; 0
e^(-x)*sin(x); Inf; 0
x*sin(1/x); 0; 0
(x+sin(x))/(x+cos(x)); Inf; 1
x*(2+sin(x)); Inf; Inf
sin(x+1/x)-sin(x); Inf; 0
sin(x)^2+cos(x)^2; Inf; 1
abs(sin(x))/x; Inf; 0
floor(x)/x; Inf; 1
e^((i-1)*x)*x; Inf; 0
e^(i*x)/x; Inf; 0
ln(-1-i*x); 0+; -i*pi
sqrt(-1+i*x); 0-; -i
erf(x); -Inf; -1
x*e^(x^2)*erfc(x); Inf; 1/sqrt(pi)
erf((1+i)*x); Inf; 1
erf(i*x)-i*erfi(x); Inf; 0
Ei(x)+expint(1,-x); Inf; -i*pi
x*hyp1f1(1,2,x)-e^x; Inf; -1
e^x*(x*hyp1f1(1,2,-x)-1); Inf; -1
sqrt(x)*hyp1f1(1/2,4/3,-x); Inf; gamma(4/3)/gamma(5/6)
Si(x); Inf; pi/2
Ci(2*x)-ln(x)-Ci(x)+ln(x); 0+; ln(2)
Ei(-2*x)-Ei(-x); 0+; ln(2)
x*e^(-x)*Ei(x); Inf; 1
li(x)*ln(x)/x; Inf; 1
fresnelc(x); -Inf; -1/2
uppergamma(1/3,x); 0+; gamma(1/3)
uppergamma(1/3,i*x); Inf; 0
gamma(x+1)^(1/x)/x; Inf; 1/e
gamma(x+1/2)/gamma(x)/sqrt(x); Inf; 1
(x+2)*gamma(x); -2; 1/2
polygamma(0,x)-ln(x); Inf; 0
(x-1)*zeta(x); 1; 1
polylog(2,x); 1; pi^2/6
polylog(2,-x)+ln(x)^2/2; Inf; -pi^2/6
(polylog(2,x)-pi^2/6)/((1-x)*ln(1-x)); 1-; 1
lambertw(x)/ln(x); Inf; 1
lambertw(-1/x,-1)/ln(x); Inf; -1
erfinv(1-1/x)/sqrt(ln(x)); Inf; 1
bessely(1,x); -Inf; 0
besseli(1,x); -Inf; -Inf
x*(besselj(a,x)^2+bessely(a,x)^2); Inf; 2/pi
x*besseli(a,x)*besselk(a,x); Inf; 1/2
x*bessely(1,x); 0+; -2/pi
besselk(0,x)+ln(x); 0+; ln(2)+polygamma(0,1)
sqrt(x)*airyai(x)*airybi(x); Inf; 1/(2*pi)
hyperu(1/2,1,x)/ln(x); 0+; -1/sqrt(pi)
binomial(2*x,x)*sqrt(x)/4^x; Inf; 1/sqrt(pi)
atan2(1/x^2,sin(1/x)); 0; pi/2
x*hyp2f1(1/4,1/2,5/4,-x^4); Inf; gamma(1/4)^2/(4*sqrt(pi))
hyp2f1(1/3,1/2,4/3,x); 1-; gamma(4/3)*sqrt(pi)/gamma(5/6)
elliptic_f(asin(x),-1); 1-; elliptic_k(-1)
rootsum(t^5+t+3,t,ln(x-t)/(5*t^4+1)); Inf; 0
int(e^(t^2),t,0,x)/x; 0; 1
(y[x]-y[0])/x; 0; partial(y[0],0)
e^(-(a^2+1)*x); Inf; 0
e^(-x^2+a*x); Inf; 0
sin(0.5*x)/x; 0; 0.5";

#[test]
fn limits() {
    let mut faults = Vec::new();
    for row in LIMITS.trim().lines() {
        let [f, point, wanted] = row.split("; ").collect::<Vec<_>>()[..] else { panic!("{row}") };
        let side = if point.ends_with('+') {
            Side::Above
        } else if point.ends_with('-') {
            Side::Below
        } else {
            Side::Both
        };
        let found = limit(&read(f), &read("x"), &read(point.trim_end_matches(['+', '-'])), side);
        if !found.as_ref().is_ok_and(|found| same(found, &read(wanted))) {
            faults.push(format!("{row}, not {found:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_limit_that_does_not_exist_is_an_error() {
    for (f, point) in
        [("1/x", "0"), ("abs(x)/x", "0"), ("sin(x)", "Inf"), ("x*cos(x)", "Inf"), ("sin(1/x)", "0"), ("e^(1/x)", "0")]
    {
        let found = limit(&read(f), &read("x"), &read(point), Side::Both);
        assert!(matches!(found, Err(Error::Undefined(_))), "{f}: {found:?}");
    }
}

#[test]
fn a_limit_that_is_not_certain_stays_pending() {
    let kinked = ["sign(sin(x)^2)", "abs(sin(x)-999/1000)+sin(x)+1/x", "x*(abs(a-1000)+a-1000)"];
    for f in ["e^(-l*x)", "x^a", "atan(a*x)", "tan(x)/x", "x*(1+sin(x))", "e^(-a^2*x)", "y[x]/x"].iter().chain(&kinked)
    {
        let found = limit(&read(f), &read("x"), &Expr::INFINITY, Side::Both).unwrap();
        assert_eq!(found, read(&format!("limit({f},x,Inf,0)")));
    }
    let (l, x) = (Expr::from(Symbol::new("l").with_domain(Domain::Positive)), read("x"));
    assert_eq!(limit(&(&x * (-l * &x).exp()), &x, &Expr::INFINITY, Side::Both), Ok(Expr::ZERO));
}

#[test]
fn a_parameter_may_put_the_argument_across_a_cut() {
    let (a, x) = (read("a"), read("x"));
    for f in ["asinh(ln(a+x))", "atan(ln(a+x))", "acosh(a^(a+x))", "asin(a^x)", "ln(a^x)", "sqrt(a^x+1)"] {
        let general = limit(&read(f), &x, &Expr::ONE, Side::Both).unwrap();
        let at = |value: f64| {
            substitute(&general, &[Rule::new(a.clone(), Expr::from(value))]).and_then(|f| evaluate_complex(&f))
        };
        let wanted = evaluate_complex(&read(&f.replace("a+x", "3").replace("a^x", "2").replace("a^", "2^"))).unwrap();
        assert!((at(2.0).unwrap() - wanted).norm() < 1e-13 * wanted.norm(), "{general}");
        assert!(at(-2.0).is_err(), "{general}");
    }
}

#[test]
fn series_of_each_kind() {
    let mut faults = Vec::new();
    for (f, point, order, wanted) in [
        ("e^x", "0", 4, "1+x+x^2/2+x^3/6"),
        ("tan(x)", "0", 8, "x+x^3/3+2*x^5/15+17*x^7/315"),
        ("ln(x)", "1", 3, "(x-1)-(x-1)^2/2"),
        ("sin(x)", "a", 3, "sin(a)+cos(a)*(x-a)-sin(a)*(x-a)^2/2"),
        ("(1+x)^p", "0", 3, "1+p*x+p*(p-1)*x^2/2"),
        ("sqrt(a+x)", "0", 2, "sqrt(a)+x/(2*sqrt(a))"),
        ("1/(e^x-1)", "0", 4, "1/x-1/2+x/12-x^3/720"),
        ("cot(x)^2", "0", 1, "1/x^2-2/3"),
        ("sqrt(sin(x))", "0", 3, "sqrt(x)-x^(5/2)/12"),
        ("x^x", "0", 3, "1+x*ln(x)+x^2*ln(x)^2/2"),
        ("asin(x)", "0", 6, "x+x^3/6+3*x^5/40"),
        ("acosh(x)", "1", 2, "sqrt(2)*sqrt(x-1)-sqrt(2)*(x-1)^(3/2)/12"),
        ("atan(x)", "Inf", 4, "pi/2-1/x+1/(3*x^3)"),
        ("sqrt(x^2+1)", "-Inf", 2, "-x-1/(2*x)"),
        ("ln(1+x)", "Inf", 3, "ln(x)+1/x-1/(2*x^2)"),
        ("Si(x)", "Inf", 2, "pi/2-cos(x)/x"),
        ("erf(x)", "0", 4, "2*x/sqrt(pi)-2*x^3/(3*sqrt(pi))"),
        ("gamma(x)", "0", 2, "1/x+polygamma(0,1)+(polygamma(0,1)^2/2+pi^2/12)*x"),
        ("Ei(x)", "0", 2, "ln(x)-polygamma(0,1)+x"),
        ("lambertw(x)", "0", 4, "x-x^2+3*x^3/2"),
        ("besselj(0,x)", "0", 6, "1-x^2/4+x^4/64"),
        ("besselk(1,x)", "0", 2, "1/x+x*(ln(x/2)-polygamma(0,1)-1/2)/2"),
        ("e^x*besselk(0,x)", "Inf", 2, "sqrt(pi/(2*x))*(1-1/(8*x))"),
        ("erfinv(x)", "0", 4, "sqrt(pi)*(x/2+pi*x^3/24)"),
        ("elliptic_k(x)", "0", 2, "pi/2+pi*x/8"),
        ("y[x]", "0", 3, "y[0]+partial(y[0],0)*x+partial(y[0],0,0)*x^2/2"),
        ("x^5", "0", 3, "0"),
    ] {
        let found = series(&read(f), &read("x"), &read(point), order);
        if !found.as_ref().is_ok_and(|found| same(found, &read(wanted))) {
            faults.push(format!("{f}: {found:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(series(&read("e^(1/x)"), &read("x"), &Expr::ZERO, 3).is_err());
    assert_eq!(series(&read("sin(x)"), &read("x"), &Expr::ZERO, 100).unwrap().args().len(), 50);
}

#[test]
fn integration_in_series() {
    for (f, point, order, wanted) in [
        ("csc(a*x)/x", "0", 4, "-1/(a*x)+a*x/6+7*(a*x)^3/1080"),
        ("cos(x)/x", "0", 4, "ln(x)-x^2/4"),
        ("x^x", "0", 3, "x+x^2*(2*ln(x)-1)/4"),
        ("1/sqrt(x^4+1)", "Inf", 6, "-1/x+1/(10*x^5)"),
    ] {
        let found = integrate_series(&read(f), &read("x"), &read(point), order).unwrap();
        assert!(same(&found, &read(wanted)), "{f}: {found}");
    }
}

#[test]
fn signs_follow_from_assumptions() {
    let (a, p) = (read("a"), Expr::from(Symbol::new("p").with_domain(Domain::Positive)));
    let positive = [
        a.pow(2) + &a + 1,
        a.sin() + 2,
        (a.pow(2) + 1).sqrt() - &a,
        p.exp() - 1,
        (&p + 1).ln(),
        (&p + 1).recip() - (&p + 2).recip(),
        p.pow(3) - &p + 1,
        read("pi^e-22"),
    ];
    for value in positive {
        assert_eq!(sign_of(&value), Ok(Some(Ordering::Greater)), "{value}");
        assert_eq!(sign_of(&-&value), Ok(Some(Ordering::Less)), "{value}");
    }
    let not_real = [p.sqrt() + Expr::I, (&p + 2).ln() + Expr::I * Expr::PI, read("sqrt(a^2+1)+sqrt(a)")];
    let varying = [a.pow(2), &p - 1, a.sqrt(), a.sin() + 1, a.pow(3) + 1, a.abs() - &a, read("sign(abs(a))-1/2")];
    for value in varying.into_iter().chain(not_real) {
        assert_eq!(sign_of(&value), Ok(None), "{value}");
    }
}
