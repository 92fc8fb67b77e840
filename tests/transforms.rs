//! Laplace and Fourier transforms, against pairs from the tables in both directions.

use symintegration::{
    Domain, Error, Expr, Result, Rule, Symbol, evaluate_complex, fourier, integrate_definite, inverse_fourier,
    inverse_laplace, laplace, parse, substitute,
};

const LAPLACE_PAIRS: &str = "
1; 1/s
t; 1/s^2
t^5; 120/s^6
sqrt(t); sqrt(pi)/(2*s^(3/2))
1/sqrt(t); sqrt(pi/s)
t^p; gamma(p+1)/s^(p+1)
e^(a*t); 1/(s-a)
t^2*e^(-3*t); 2/(s+3)^3
t^(1/3)*e^(-t); gamma(4/3)/(s+1)^(4/3)
1-e^(-p*t); p/(s*(s+p))
e^(-t)-e^(-2*t); 1/((s+1)*(s+2))
e^(10^6*t); 1/(s-10^6)
sin(a*t); a/(s^2+a^2)
cos(a*t); s/(s^2+a^2)
sin(t+1); (s*sin(1)+cos(1))/(s^2+1)
sinh(a*t); a/(s^2-a^2)
cosh(sqrt(2)*t); s/(s^2-2)
e^(-a*t)*sin(p*t); p/((s+a)^2+p^2)
e^(-t)*cos(3*t); (s+1)/(s^2+2*s+10)
t*sin(p*t); 2*p*s/(s^2+p^2)^2
t*cos(t); (s^2-1)/(s^2+1)^2
sin(t)-t*cos(t); 2/(s^2+1)^2
t^2*sin(t); (6*s^2-2)/(s^2+1)^3
sin(t)^2; 2/(s*(s^2+4))
sin(t)^3; 6/((s^2+1)*(s^2+9))
sinh(t)-sin(t); 2/(s^4-1)
cosh(t)*cos(t); s^3/(s^4+4)
sin(t/sqrt(2))*sinh(t/sqrt(2)); s/(s^4+1)
sin(t/10^9); 10^9/(10^18*s^2+1)
heaviside(t-2); e^(-2*s)/s
heaviside(t-p)*e^(p-t); e^(-p*s)/(s+1)
heaviside(t-pi)*sin(t); -e^(-pi*s)/(s^2+1)
max(0,1-abs(t-1)); (1-e^(-s))^2/s^2
min(t,1); (1-e^(-s))/s^2
abs(t-1); (s-1+2*e^(-s))/s^2
sin(a*t)/t; atan(a/s)
(1-cos(t))/t; ln(1+1/s^2)/2
(1-cos(t))/t^2; atan(1/s)-s*ln(1+1/s^2)/2
(e^(-t)-e^(-2*t))/t; ln((s+2)/(s+1))
ln(t); (polygamma(0,1)-ln(s))/s
t*ln(t); (1+polygamma(0,1)-ln(s))/s^2
Si(t); atan(1/s)/s
Ci(t); -ln(s^2+1)/(2*s)
expint(1,t); ln(s+1)/s
erf(sqrt(t)); 1/(s*sqrt(s+1))
e^t*erf(sqrt(t)); 1/(sqrt(s)*(s-1))
e^t*erfc(sqrt(t)); 1/(s+sqrt(s))
erfc(p/(2*sqrt(t))); e^(-p*sqrt(s))/s
e^(-1/t)/sqrt(pi*t); e^(-2*sqrt(s))/sqrt(s)
e^(-1/t)/sqrt(pi*t^3); e^(-2*sqrt(s))
cos(2*sqrt(t))/sqrt(pi*t); e^(-1/s)/sqrt(s)
sinh(2*sqrt(t))/sqrt(pi); e^(1/s)/s^(3/2)
besselj(0,p*t); 1/sqrt(s^2+p^2)
besselj(p,t); (sqrt(s^2+1)-s)^p/sqrt(s^2+1)
besselj(1,t)/t; sqrt(s^2+1)-s
t*besselj(0,t); s/(s^2+1)^(3/2)
t*besselj(1,t); 1/(s^2+1)^(3/2)
besseli(0,p*t); 1/sqrt(s^2-p^2)
e^(-2*t)*besseli(0,t); 1/(sqrt(s+1)*sqrt(s+3))
e^(-t)*besselj(0,2*t); 1/sqrt(s^2+2*s+5)
besselj(0,2*sqrt(p*t)); e^(-p/s)/s
sqrt(t)*besseli(1,2*sqrt(t)); e^(1/s)/s^2
";

const FOURIER_PAIRS: &str = "
e^(-x^2); sqrt(pi)*e^(-k^2/4)
e^(-p*(x-1)^2); sqrt(pi/p)*e^(-k^2/(4*p)-i*k)
x*e^(-x^2); -i*sqrt(pi)*k*e^(-k^2/4)/2
e^(-p*abs(x)); 2*p/(p^2+k^2)
sign(x)*e^(-abs(x)); -2*i*k/(1+k^2)
e^(-abs(x))*cos(3*x); 1/(1+(k-3)^2)+1/(1+(k+3)^2)
1/(x^2+p^2); pi*e^(-p*abs(k))/p
x/(1+x^2); -i*pi*sign(k)*e^(-abs(k))
1/(1+x^2)^2; pi*(1+abs(k))*e^(-abs(k))/2
1/(x^2+2*x+5); pi*e^(i*k-2*abs(k))/2
heaviside(x)*e^(-2*x); 1/(2+i*k)
x*heaviside(x)*e^(-x); 1/(1+i*k)^2
heaviside(-x)*e^x; 1/(1-i*k)
heaviside(x)*e^(-x)*sin(x); 1/((1+i*k)^2+1)
heaviside(1-abs(x)); 2*sin(k)/k
max(0,1-abs(x)); 2*(1-cos(k))/k^2
sech(x); pi*sech(pi*k/2)
1/sqrt(abs(x)); sqrt(2*pi/abs(k))
cos(x^2); sqrt(pi)*cos(k^2/4-pi/4)
besselk(0,abs(x)); pi/sqrt(1+k^2)
sign(x); -2*i/k
abs(x); -2/k^2
1/(x^2-1); -pi*sign(k)*sin(k)
1; 2*pi*dirac(k)
x^2; -2*pi*dirac(k,2)
cos(3*x); pi*dirac(k-3)+pi*dirac(k+3)
heaviside(x); pi*dirac(k)-i/k
dirac(x-2); e^(-2*i*k)
";

type Transform = fn(&Expr, &Expr, &Expr) -> Result<Expr>;

/// With a positive p.
fn read(text: &str) -> Expr {
    let positive = Rule::new(Expr::symbol("p"), Expr::from(Symbol::new("p").with_domain(Domain::Positive)));
    substitute(&parse(text).unwrap(), &[positive]).unwrap()
}

fn at(f: &Expr, values: &[(&str, &str)]) -> Expr {
    let rules: Vec<_> = values.iter().map(|(symbol, value)| Rule::new(read(symbol), read(value))).collect();
    substitute(f, &rules).unwrap()
}

/// The effect of the impulses in `f` on a test function.
fn impulses(f: &Expr, x: &Expr) -> Expr {
    let smooth =
        substitute(f, &["dirac(v)", "dirac(v,2)"].map(|call| Rule::new(read(call), 0).with_wildcards(&[read("v")])))
            .unwrap();
    integrate_definite(&(symintegration::expand(&(f - smooth)).unwrap() * x.exp()), x, &read("-9"), &read("9")).unwrap()
}

fn faults(
    transform: Transform,
    [from, to]: [&str; 2],
    points: &[&str],
    pairs: impl Iterator<Item = [&'static str; 2]>,
) -> Vec<String> {
    let is_near = |[a, b]: [Expr; 2]| a == b || evaluate_complex(&(a / b - 1)).is_ok_and(|miss| miss.norm() <= 1e-10);
    let agree = |found: &Expr, wanted: &Expr| {
        let both = [found, wanted].map(|f| at(f, &[("a", "-4/3"), ("p", "5/7")]));
        let has_impulses = both.iter().any(|f| f.to_string().contains("dirac"));
        !found.to_string().replace("expint", "").contains("int(")
            && points.iter().all(|point| is_near(both.each_ref().map(|f| at(f, &[(to, point)]))))
            && (!has_impulses || is_near(both.each_ref().map(|f| impulses(f, &read(to)))))
    };
    let fault = |[f, wanted]: [&str; 2]| {
        let found = transform(&read(f), &read(from), &read(to));
        (!found.as_ref().is_ok_and(|found| agree(found, &read(wanted)))).then(|| format!("{f}: {found:?}"))
    };
    pairs.filter_map(fault).collect()
}

fn pairs(table: &'static str) -> impl Iterator<Item = [&'static str; 2]> {
    table.trim().lines().map(|row| row.split_once("; ").unwrap().into())
}

#[test]
fn laplace_pairs() {
    assert_eq!(faults(laplace, ["t", "s"], &["7/2", "9"], pairs(LAPLACE_PAIRS)), [""; 0]);
    let reversed = pairs(LAPLACE_PAIRS).map(|[f, transform]| [transform, f]);
    assert_eq!(faults(inverse_laplace, ["s", "t"], &["2/5", "3/2", "4"], reversed), [""; 0]);
}

#[test]
fn fourier_pairs() {
    let points = ["-5/2", "-1/3", "3/5", "7/4"];
    assert_eq!(faults(fourier, ["x", "k"], &points, pairs(FOURIER_PAIRS)), [""; 0]);
    let reversed = pairs(FOURIER_PAIRS).map(|[f, transform]| [transform, f]);
    assert_eq!(faults(inverse_fourier, ["k", "x"], &points, reversed), [""; 0]);
}

#[test]
fn periodic_functions_and_exceptional_parameters() {
    let periodic =
        [["abs(sin(t))", "coth(pi*s/2)/(s^2+1)"], ["floor(t)", "1/(s*(e^s-1))"], ["sign(sin(pi*t))", "tanh(s/2)/s"]];
    assert_eq!(faults(laplace, ["t", "s"], &["7/2"], periodic.into_iter()), [""; 0]);
    let (s, t) = (read("s"), read("t"));
    assert_eq!(at(&laplace(&read("t^a"), &t, &s).unwrap(), &[("a", "0")]), read("1/s"));
    let response = inverse_laplace(&read("1/(a*s^2+b*s+c)"), &s, &t).unwrap();
    assert_eq!(at(&response, &[("a", "1"), ("b", "2"), ("c", "1")]), read("t*e^(-t)"));
    assert_eq!(at(&response, &[("a", "0"), ("b", "1"), ("c", "2")]), read("e^(-2*t)"));
    let beats = inverse_laplace(&read("1/((s-a)*(s-b))"), &s, &t).unwrap();
    assert_eq!(at(&beats, &[("a", "3"), ("b", "3")]), read("t*e^(3*t)"));
}

#[test]
fn impulses_and_unknown_functions_come_back() {
    let (s, t) = (read("s"), read("t"));
    assert_eq!(laplace(&read("dirac(t)+dirac(t-2,1)+dirac(t+1)"), &t, &s), Ok(read("1+s*e^(-2*s)")));
    assert_eq!(inverse_laplace(&read("s^2/(s+1)"), &s, &t), Ok(read("dirac(t,1)-dirac(t)+e^(-t)")));
    assert_eq!(laplace(&read("df(y[t],t)"), &t, &s), Ok(read("s*int(y[t]*e^(-s*t),t,0,Inf)-y[0]")));
    let f = read("df(y[t],t,t)+3*df(y[t],t)-sin(t)");
    assert_eq!(inverse_laplace(&laplace(&f, &t, &s).unwrap(), &s, &t), Ok(f));
    let f = read("df(y[t],t)");
    assert_eq!(inverse_fourier(&fourier(&f, &t, &s).unwrap(), &s, &t), Ok(f));
}

#[test]
fn what_has_no_transform_is_refused() {
    let (s, t) = (read("s"), read("t"));
    for f in ["e^(t^2)", "1/t", "tan(t)"] {
        assert!(matches!(laplace(&read(f), &t, &s), Err(Error::Divergent(_))), "{f}");
    }
    for f in ["e^s/s", "sin(s)", "e^(sqrt(s))", "ln(s+a)/s", "1/gamma(s)"] {
        assert!(matches!(inverse_laplace(&read(f), &s, &t), Err(Error::Unsolved(_))), "{f}");
    }
    assert!(matches!(fourier(&read("e^t"), &t, &s), Err(Error::Divergent(_))));
    for (f, from, to) in [("t*s", &t, &s), ("t", &t, &t), ("t", &t, &read("2*s"))] {
        assert!(matches!(laplace(&read(f), from, to), Err(Error::InvalidArgument(_))), "{f}");
    }
}

#[test]
fn an_inverse_has_no_value_where_a_parameter_makes_the_transform_grow() {
    let (s, t, a) = (read("s"), read("t"), read("a"));
    for (f, at_one) in [("e^(-a*s)/s", "heaviside(t-1)"), ("e^(-a*sqrt(s))/s", "erfc(1/(2*sqrt(t)))")] {
        let inverse = inverse_laplace(&read(f), &s, &t).unwrap();
        assert_eq!(substitute(&inverse, &[Rule::new(&a, 1)]), Ok(read(at_one)), "{inverse}");
        assert_eq!(substitute(&inverse, &[Rule::new(&a, -1)]), Err(Error::DivisionByZero), "{inverse}");
    }
}
