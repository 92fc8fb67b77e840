use super::special::{EULER_GAMMA, PI};
use super::{Precision, WideBall};
use crate::expr::Expr;
use crate::expr::Function::{self, *};
use crate::numeric::{Analytic, Complex64, evaluate};
use crate::parse;

const REALS: [f64; 16] =
    [1e-30, 1e-5, 0.1, 0.65, 0.999, 1.001, 1.5, 3.0, 9.7, 18.5, 30.0, 65.0, 95.0, 250.0, 400.0, 1e5];

/// Decimals on both axes, and so on all cuts, and off them.
fn points() -> impl Iterator<Item = (f64, f64)> {
    let on_axes = REALS.into_iter().flat_map(|x| [(x, 0.0), (-x, 0.0), (0.0, x), (0.0, -x)]);
    on_axes.chain([(0.3, 0.4), (-2.5, 0.1), (-0.7, -1.9), (4.0, -1e-9)])
}

fn wide((re, im): (f64, f64), precision: Precision) -> WideBall {
    WideBall::decimal(re, precision) + WideBall::decimal(im, precision).times_i()
}

/// Compares with `evaluate`, and the two precisions with each other: their balls must meet.
fn check(f: &Expr, least_bits: f64, function: impl Fn(WideBall) -> WideBall) {
    let mut faults = Vec::new();
    for point in points() {
        let Ok(exact) = evaluate(f, &[(Expr::symbol("z"), Complex64::new(point.0, point.1))]) else { continue };
        let [low, high] = [Precision::Low, Precision::High].map(|precision| function(wide(point, precision)));
        let is_near = (high.to_complex() - exact).norm() <= 1e-11 * exact.norm() + f64::MIN_POSITIVE;
        let is_sharp = high.log2().1 < high.log2().0 - least_bits || exact == Complex64::ZERO;
        if !is_near || !is_sharp || (low - high.with_precision(Precision::Low)).excludes_zero() {
            faults.push(format!(
                "{f} at {point:?}: {} {:?} {:?} for {exact}",
                high.to_complex(),
                low.log2(),
                high.log2()
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn call(function: Function) -> Expr {
    function.of(&Expr::symbol("z"))
}

#[test]
fn elementary_functions_agree_with_evaluate() {
    for function in [Sin, Cos, Tan, Sinh, Cosh, Tanh, Asin, Acos, Atan, Asinh, Acosh, Atanh] {
        check(&call(function), 700.0, |z| z.elementary(function).unwrap());
    }
    type Map = fn(WideBall) -> WideBall;
    let others: [(&str, Map); 8] = [
        ("sqrt(z)", Analytic::sqrt),
        ("exp(z)", Analytic::exp),
        ("exp(z) - 1", Analytic::expm1),
        ("ln(z)", Analytic::ln),
        ("ln(1 + z)", Analytic::ln1p),
        ("abs(z)", WideBall::abs),
        ("z^(2/7)", |z| z.pow(z.whole(2) / z.whole(7))),
        ("(z - 2)/z^5", |z| (z - z.whole(2)) * z.whole_power(-5)),
    ];
    others.into_iter().for_each(|(text, function)| check(&parse(text).unwrap(), 700.0, function));
}

#[test]
fn special_functions_agree_with_evaluate() {
    for function in [Erf, Erfc, Erfi, Si, Ci, Shi, Chi, Ei, Li, FresnelC, FresnelS, EllipticK, CompleteEllipticE] {
        check(&call(function), 40.0, |z| WideBall::special::<1>(function, &[z]));
    }
    check(&parse("polylog(3, z)").unwrap(), 40.0, |z| WideBall::special::<2>(PolyLog, &[z.whole(3), z]));
}

#[test]
fn all_digits_agree_with_the_long_arithmetic() {
    let x = WideBall::decimal(0.7, Precision::High);
    let pairs = [
        ("pi", WideBall::of_limbs(&PI, Precision::High)),
        ("-polygamma(0, 1)", WideBall::of_limbs(&EULER_GAMMA, Precision::High)),
        ("exp(7/10)", x.exp()),
        ("ln(-7/10)", (-x).ln()),
        ("sqrt(7/10)", x.sqrt()),
        ("atan(7/10)", x.elementary(Atan).unwrap()),
        ("sin(700)", x.whole(700).elementary(Sin).unwrap()),
        ("erf(7/10)", WideBall::special::<1>(Erf, &[x])),
    ];
    for (text, value) in pairs {
        let gap = value - WideBall::of_constant(&parse(text).unwrap());
        assert!(!gap.excludes_zero() && gap.log2().1 < -950.0, "{text}: {:?}", gap.log2());
    }
}

#[test]
fn a_double_is_its_decimal() {
    let [tenth, three_tenths] = [0.1, 0.3].map(|x| WideBall::decimal(x, Precision::Low));
    let floor = (three_tenths / tenth).floor();
    assert!(floor.has_guessed && floor.to_complex().re == 3.0);
    for x in [5e-324, 1e-300, -0.1, 123.456, 1e23, f64::MAX] {
        assert!((WideBall::decimal(x, Precision::Low).to_complex().re / x - 1.0).abs() <= f64::EPSILON, "{x}");
    }
}
