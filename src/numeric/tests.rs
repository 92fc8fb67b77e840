use num_complex::Complex64;

use super::Verdict::{Agrees, Differs};
use super::ball::Ball;
use super::long_ball::LongBall;
use super::machine::Machine;
use super::tape::Tape;
use super::*;
use crate::expr::Expr;

fn read(text: &str) -> Expr {
    crate::parse(text).unwrap()
}

/// The rows of the table by mpmath: a call, the values of its symbols, and its value.
fn table() -> impl Iterator<Item = (Expr, Vec<(Expr, Complex64)>, Complex64)> {
    include_str!("../../tests/data/function_values.tsv").lines().map(|row| {
        let number =
            |text: &str| text.split_once(',').map(|(re, im)| Complex64::new(re.parse().unwrap(), im.parse().unwrap()));
        let (call, numbers) = row.split_once('\t').unwrap();
        let mut numbers: Vec<_> = numbers.split('\t').map(|text| number(text).unwrap()).collect();
        let value = numbers.pop().unwrap();
        let symbol = |name| Expr::from(crate::Symbol::new(name).with_domain(crate::Domain::Complex));
        (read(call), ["a", "b", "c", "d", "f", "g"].map(symbol).into_iter().zip(numbers).collect(), value)
    })
}

#[test]
fn functions_have_the_values_of_mpmath() {
    let (mut faults, mut count, mut precise) = (Vec::new(), 0, 0);
    for (call, values, wanted) in table() {
        let error = evaluate(&call, &values).map_or(f64::INFINITY, |value| (value - wanted).norm() / wanted.norm());
        (count, precise) = (count + 1, precise + usize::from(error < 1e-13));
        if error > 5e-12 {
            faults
                .push(format!("{call} at {:?}: {error:e}", values.iter().map(|v| v.1.to_string()).collect::<Vec<_>>()));
        }
    }
    assert!(faults.is_empty() && precise * 100 >= count * 98, "{precise} of {count}\n{}", faults.join("\n"));
}

fn ball_at<B: Ball>(call: &Expr, values: &[(Expr, Complex64)], bits: usize) -> B {
    let mut tape = Tape::new(values.iter().map(|value| &value.0));
    let slot = tape.value(call).unwrap();
    let mut machine = Machine::<B>::new(&tape, bits);
    machine.run_at(&values.iter().map(|value| value.1).collect::<Vec<_>>());
    machine.values[slot].clone()
}

#[test]
fn each_precision_takes_the_same_branches_and_holds_the_value() {
    let mut faults = Vec::new();
    for (call, values, wanted) in table() {
        let mut require =
            |holds: bool, what: &str| {
                faults.extend((!holds).then(|| {
                    format!("{call} at {:?}: {what}", values.iter().map(|v| v.1.to_string()).collect::<Vec<_>>())
                }))
            };
        let [coarse, fine] = [128, 400].map(|bits| ball_at::<LongBall>(&call, &values, bits));
        if !call.calls(|function| function == crate::Function::AppellF1) {
            require(fine.accuracy() > 130.0 && !fine.doubts().is_rough, "is not precise");
            require((fine.to_double().centre - wanted).norm() < 3e-16 * wanted.norm(), "differs");
            let (miss, radius) = (&coarse - &fine).log2();
            require(miss <= radius, "is outside its ball at 128 bits");
        }
        let double = ball_at::<super::ball::DoubleBall>(&call, &values, 53);
        require(
            (double.centre - wanted).norm() <= double.radius + 2e-16 * wanted.norm(),
            "is outside its ball in doubles",
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn derivatives_of_the_table_hold_on_the_cuts() {
    for (call, values, _) in table().step_by(3).filter(|row| !["abs(a)", "sign(a)"].contains(&&*row.0.to_string())) {
        for (k, (symbol, z)) in values.iter().enumerate() {
            let Ok(wanted) = evaluate(&call.diff(symbol), &values) else { continue };
            // The step runs along the axis that the point lies on, and so along the cut.
            let step = if z.re == 0.0 && z.im != 0.0 { Complex64::I } else { Complex64::ONE } * 1e-6;
            let at = |step: Complex64| {
                let mut values = values.clone();
                values[k].1 += step;
                evaluate(&call, &values).unwrap()
            };
            let miss = ((at(step) - at(-step)) / (2.0 * step) - wanted).norm();
            assert!(miss < 1e-4 * (wanted.norm() + at(step).norm()), "{call} by {symbol} at {values:?}");
        }
    }
}

#[test]
fn constants_survive_cancellation() {
    for (text, wanted) in [
        ("e^(pi*sqrt(163))-640320^3-744", -7.499_274_028_018_143e-13),
        ("e^(10^40*ln(1+10^(-40)))", std::f64::consts::E),
        ("erf(7)-erf(6)", 2.151_969_487_424_283_5e-17),
        ("sin(10^30)", -0.090_116_901_912_138_06),
        ("ln(e^1000+1)/10^400*10^400", 1000.0),
        ("sqrt(2+sqrt(3))-(sqrt(6)+sqrt(2))/2", 0.0),
        ("((1+i*sqrt(3))^3)^(1/2)/i", 8f64.sqrt()),
        ("rootsum(t^5+t+3,t,t^4)", -4.0),
        ("atan2(-1,-sqrt(2)+sqrt(3)-10^(-90)-1/(sqrt(2)+sqrt(3)))", -std::f64::consts::FRAC_PI_2),
    ] {
        let value = evaluate_real(&read(text)).unwrap();
        assert!((value - wanted).abs() <= 2e-14 * wanted.abs(), "{text} = {value}");
    }
    for text in ["x+1", "sqrt(-2)", "1/(sqrt(2+sqrt(3))-(sqrt(6)+sqrt(2))/2)", "e^1000"] {
        assert!(evaluate_real(&read(text)).is_err(), "{text}");
    }
}

#[test]
fn the_check_tells_right_from_wrong_in_every_region() {
    let big = read("(x-1)^150").expanded().to_string();
    for (f, antiderivative, verdict) in [
        ("x*cos(x)", "cos(x)+x*sin(x)", Agrees),
        ("x*cos(x)", "cos(x)+x*sin(x)+x/10^9", Differs),
        ("1/x", "ln(abs(x))", Agrees),
        ("0", "sin(x)^2+cos(x)^2", Agrees),
        ("sqrt(x^2)", "x^2/2", Differs),
        ("sqrt(x^2)", "x*sqrt(x^2)/2", Agrees),
        ("1/sqrt(a^2-x^2)", "asin(x/a)", Differs),
        ("1/sqrt(a^2-x^2)", "atan(x/sqrt(a^2-x^2))", Agrees),
        ("1/sqrt(x^2-1)", "acosh(x)", Differs),
        ("1/sqrt(x^2-400)", "acosh(x/20)", Differs),
        ("abs(x-20)", "20*x-x^2/2", Differs),
        ("sqrt(1+cos(x))", "2*sqrt(2)*sin(x/2)", Differs),
        ("1/(a+b*x^2)", "atan(sqrt(b)*x/sqrt(a))/(sqrt(a)*sqrt(b))", Agrees),
        ("1/(a+b*x^2)", "atan(sqrt(b/a)*x)/sqrt(a*b)", Differs),
        ("sqrt(a*x)*sqrt(b*x)", "sqrt(a*b)*x*sqrt(x^2)/2", Differs),
        ("1/(x+i)", "ln(abs(x+i))", Differs),
        ("e^(-x^2)", "sqrt(pi)*erf(x)/2", Agrees),
        ("ln(1-x)/x", "-polylog(2,x)", Agrees),
        ("(a+b*x^3)^p", "x*(a+b*x^3)^p*(1+b*x^3/a)^(-p)*hyp2f1(1/3,-p,4/3,-b*x^3/a)", Agrees),
        ("1/sqrt(1-x^4)", "elliptic_f(asin(x),-1)", Agrees),
        ("1/(x^5+a*x+3)", "rootsum(t^5+a*t+3,t,ln(x-t)/(5*t^4+a))", Agrees),
        ("1/(x^5+a*x+3)", "rootsum(t^5+a*t+3,t,ln(x-t)/(5*t^4+1))", Differs),
        ("rootsum(t^3+t+3,t,a*t^2*x)", "-a*x^2", Agrees),
        (&big, "(x-1)^151/151", Agrees),
        (&big, "(x-1)^151/150", Differs),
        ("x^3000*e^x*(x+3001)", "x^3001*e^x", Agrees),
        ("x^3000+cos(x)", "x^3001/3000+sin(x)", Differs),
        ("e^(e^(e^x))*e^(e^x)*e^x", "e^(e^(e^x))", Agrees),
        ("y[x]*df(y[x],x)", "y[x]^2/2", Agrees),
        ("y[x]*df(y[x],x)", "y[x]^2", Differs),
        ("x+x^x", "x^2/2+int(x^x,x)", Agrees),
        ("abs(x-1000)", "1000*x-x^2/2", Differs),
        ("abs(x-1000)", "(x-1000)*abs(x-1000)/2", Agrees),
    ] {
        assert_eq!(check_antiderivative(&read(f), &read(antiderivative), &read("x")), verdict, "{antiderivative}");
    }
}

#[test]
fn a_difference_comes_with_a_witness() {
    let (a, b) = (read("ln(x*y)"), read("ln(x)+ln(y)"));
    let comparison = compare(&a, &b, Region::Everywhere);
    assert!(comparison.witness.len() == 2 && comparison.witness.iter().all(|(_, value)| value.re < 0.0));
    assert_eq!(compare(&b, &a, Region::WhereReal).verdict, Agrees);
    assert_eq!(compare(&read("ln(x-i/10^20)"), &read("ln(x+i/10^20)"), Region::Everywhere).verdict, Differs);
    assert_eq!(compare(&read("erf(x)+erfc(x)-1"), &Expr::ZERO, Region::Everywhere).verdict, Agrees);
}

#[test]
fn quadrature_is_accurate_and_knows_it() {
    for (f, lower, upper, wanted) in [
        ("e^x", "1", "0", "1-e"),
        ("(1-x)^(-9/10)", "0", "1", "10"),
        ("ln(cos(x))", "0", "pi/2", "-pi*ln(2)/2"),
        ("ln(abs(x-1/3))", "0", "1", "ln(4/27)/3-1"),
        ("sin(50*x)^2", "0", "2*pi", "pi"),
        ("e^(-(x-100)^2)", "-Inf", "Inf", "sqrt(pi)"),
        ("x^3/(e^x-1)", "0", "Inf", "pi^4/15"),
        ("x^(-1/3)/(1+x)", "0", "Inf", "2*pi/sqrt(3)"),
        ("sin(x)/x", "0", "Inf", "pi/2"),
        ("sin(x)^2/x^2", "-Inf", "0", "pi/2"),
        ("cos(x)/sqrt(x)", "0", "Inf", "sqrt(pi/2)"),
        ("sin(x^2)", "0", "Inf", "sqrt(pi/8)"),
        ("sin(1/x)", "0", "1", "sin(1)-Ci(1)"),
        ("int(x*y,y,0,x)", "0", "1", "1/8"),
    ] {
        let estimate = quadrature(&read(f), &read("x"), &read(lower), &read(upper)).unwrap().sum;
        let miss = (estimate.value - evaluate_complex(&read(wanted)).unwrap()).norm();
        assert!(miss <= 3.0 * estimate.error + 1e-14 && estimate.error < 1e-8, "{f}: {estimate:?}, off by {miss:e}");
    }
    for f in ["1/(x*ln(x)^2)", "(sin(x)^2+cos(x)^2)/(x*ln(x)^2)"] {
        let estimate = quadrature(&read(f), &read("x"), &Expr::E, &Expr::INFINITY).unwrap().sum;
        assert!((estimate.value - 1.0).norm() <= 3.0 * estimate.error, "{f}: {estimate:?}");
    }
    for (f, upper) in [("1/x", "1"), ("sin(x)", "Inf"), ("1/(x+1)", "Inf"), ("1/(x-1/3)^2", "1")] {
        let estimate = quadrature(&read(f), &read("x"), &Expr::ZERO, &read(upper)).unwrap().sum;
        assert!(estimate.error > 1e-3 * estimate.value.norm(), "{f}: {estimate:?}");
    }
}

#[test]
fn large_orders_are_right_or_refused() {
    let value = |text: &str| super::evaluate_complex(&crate::parse(text).unwrap());
    // The values are by mpmath.
    for (text, re, im) in [
        ("polylog(111/4,1300+i/2)", 1300.0076278867778, 0.5000565957542009),
        ("polylog(41/4,226)", 236.32992316710354, -30.295691706574882),
        ("polylog(9/2,-10^6)", -2946.06864194037, 0.0),
        ("hyp2f1(197/8,7/2,-369/8,65+i)", 7.375501481396187e-07, 1.4209415072767514e-05),
        ("hyp2f1(-73/8,-3/2,-357/8,-15*i)", -1.6642970809894122, 5.497528313561218),
    ] {
        let found = value(text).unwrap();
        assert!((found / super::Complex64::new(re, im) - 1.0).norm() < 1e-11, "{text}: {found}");
    }
    for text in ["appellf1(1/2,1,1,3/2,1/3,1/5)-appellf1(1/2,1,1,3/2,1/5,1/3)", "(e^(10^11)+1)^(10^9)"] {
        assert!(matches!(value(text), Err(crate::Error::NotNumeric(_))), "{text}");
    }
}

#[test]
fn the_error_of_a_smooth_integrand_is_a_proved_bound() {
    for (f, lower, upper, is_bound) in [
        ("e^(-x^2)*cos(9*x)", "-3", "5", true),
        ("1/(x^2+10^(-12))", "-1", "2", true),
        ("atan(x)*sqrt(1+x^2)+erf(x)", "0", "40", true),
        ("abs(x-1/3)*tanh(x)+floor(x^2)", "0", "9/5", true),
        ("ln(x)", "0", "1", false),
        ("e^(-x)", "0", "Inf", false),
        ("zeta(x)", "2", "3", false),
    ] {
        let area = quadrature(&read(f), &read("x"), &read(lower), &read(upper)).unwrap();
        assert!(area.is_bound == is_bound && area.is_within(1e-9), "{f}: {area:?}");
    }
}

#[test]
fn an_enclosure_holds_every_value() {
    let x = read("x");
    let functions = "abs sign floor sin cos tan cot sec sinh cosh tanh coth asin acos atan acot asec asinh acosh atanh \
                     acoth ln exp sqrt erf erfc erfi fresnels Ei li Si Ci Shi Chi gamma loggamma lambertw zeta elliptic_k";
    let calls = functions.split(' ').flat_map(|name| ["x", "x^2-2", "(1+i)*x+1/3"].map(|u| format!("{name}({u})")));
    let others =
        ["x^7/(x^3-2)", "(x-1)^(2/3)", "(x+i)^(-9)", "x^x", "polylog(2,x)", "uppergamma(1/3,x)", "polygamma(1,x)"];
    let waves = "besselj(0, besselj(3, besselj(-1/3, bessely(1, besseli(2, besselk(1/2, hyperu(1/2,2, hyperu(-3/2,1/3, \
                 airyai( airybiprime(";
    let waves = waves.split(' ').flat_map(|head| ["x", "x^3", "(1+i)*x+1/3"].map(|u| format!("{head}{u})")));
    let inverses = ["erfinv(x/4)", "lambertw(x/9,-1)"].map(String::from);
    let mut finite = 0;
    for (position, text) in calls.chain(others.map(String::from)).chain(waves).chain(inverses).enumerate() {
        let f = read(&text);
        let mut enclosure = super::Enclosure::new(&f, &x).unwrap();
        for index in 0..40 {
            let draw = |k: u64| super::draw(4 * index + k, position);
            let cell = super::Bounds::around(8.0 * draw(0) - 4.0, (-6.0 * draw(1)).exp());
            let (range, point) = (enclosure.over(cell), cell.low + cell.width() * draw(2));
            let Ok(z) = super::evaluate(&f, &[(x.clone(), point.into())]) else { continue };
            let slack = 1e-12 * z.norm();
            let holds = |part: super::Bounds, value: f64| part.low - slack <= value && value <= part.high + slack;
            assert!(holds(range.re, z.re) && holds(range.im, z.im), "{text} at {point}: {z} is not in {range:?}");
            finite += usize::from(range.diameter().is_finite());
        }
    }
    assert!(finite > 3000, "{finite}");
}
