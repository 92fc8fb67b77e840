//! The cofactors with which a power of a kernel is a derivative.

use super::{kernel_call, kernel_slope, slope};
use crate::expr::Expr;
use crate::expr::Function::{self, *};

fn pfq(upper: &[Expr], lower: &[Expr], z: Expr) -> Expr {
    Expr::call(HypPFQ, [Expr::list(upper.to_vec()), Expr::list(lower.to_vec()), z])
}

/// Pairs (w, G) with G' = w·kernel^n, most useful first.
pub(super) fn primitives(kernel: &Expr, n: i64, x: &Expr) -> Vec<(Expr, Expr)> {
    let mut found = Vec::new();
    if let (1, Some((function, args @ [.., z]))) = (n, kernel_call(kernel, x)) {
        let (offset, varying) = kernel.split_constant_term(x);
        let scale = varying.split_constant_factor(x).0;
        for (weight, own, plain) in by_argument(function, args, z) {
            found.push((weight * slope(z, x), &scale * own + &offset * plain));
        }
    }
    found.push((kernel_slope(kernel, x), kernel.pow(n + 1) / (n + 1)));
    found
}

/// Triples (w, ∫w·f dz, ∫w dz) for the function f at z.
fn by_argument(function: Function, args: &[Expr], z: &Expr) -> Vec<(Expr, Expr, Expr)> {
    let (half, one, two) = (|n: i64| Expr::ratio(n, 2), || Expr::ONE, || Expr::integer(2));
    let over_z = |integral: Expr| (z.recip(), integral, z.ln());
    let value = || Expr::call(function, args.to_vec());
    // For f = ±ln z + constant + regular, where ∫regular/z = series.
    let logarithmic =
        |series: Expr, regular: Expr, sign: i64| z.ln() * (value() - regular - sign * z.ln() / 2) + series;
    match (function, args) {
        (Ln, _) => vec![((z - 1).recip(), -Expr::call(PolyLog, [two(), (1 - z).expanded()]), (1 - z).expanded().ln())],
        (PolyLog, [n, _]) => vec![over_z(Expr::call(PolyLog, [n + 1, z.clone()]))],
        (Atan | Acot | Atanh | Acoth, _) => {
            let unit = if matches!(function, Atan | Acot) { Expr::I } else { one() };
            let (w, sign) = if matches!(function, Atan | Atanh) { (&unit * z, 1) } else { (&unit / z, -1) };
            let dilogarithm = |w: Expr| Expr::call(PolyLog, [two(), w]);
            vec![over_z((dilogarithm(w.clone()) - dilogarithm(-w)) * sign / (2 * unit))]
        }
        (Erf | Erfi | Erfc, _) => {
            let (square, root) = (if function == Erfi { z.pow(2) } else { -z.pow(2) }, Expr::PI.sqrt());
            let plain = &root / 2 * if function == Erfi { Erf } else { Erfi }.of(z);
            let all = [
                (z.recip(), 2 * z / &root * pfq(&[half(1), half(1)], &[half(3), half(3)], square.clone()), z.ln()),
                (
                    (-&square).exp() / z,
                    2 * z / &root * pfq(&[half(1), one()], &[half(3), half(3)], -&square),
                    Ei.of(&-&square) / 2,
                ),
                ((-&square).exp(), z.pow(2) / root * pfq(&[one(), one()], &[half(3), two()], -square), plain),
            ];
            all.map(|(w, own, plain)| (w, if function == Erfc { &plain - own } else { own }, plain)).to_vec()
        }
        (Si | Shi, _) => {
            let square = if function == Si { -z.pow(2) } else { z.pow(2) };
            vec![over_z(z * pfq(&[half(1), half(1)], &[half(3), half(3), half(3)], square / 4))]
        }
        (Ci | Chi, _) => {
            let square = if function == Ci { -z.pow(2) } else { z.pow(2) } / 4;
            let series = &square / 2 * pfq(&[one(), one(), one()], &[half(3), two(), two(), two()], square.clone());
            vec![over_z(logarithmic(
                series,
                &square * pfq(&[one(), one()], &[half(3), two(), two()], square.clone()),
                1,
            ))]
        }
        (Ei, _) | (ExpInt | UpperGamma, _)
            if function == Ei || args[0].as_i64() == Some(i64::from(function == ExpInt)) =>
        {
            let (w, sign) = if function == Ei { (z.clone(), 1) } else { (-z, -1) };
            let term = |count: usize| sign * &w * pfq(&vec![one(); count], &vec![two(); count], w.clone());
            vec![over_z(logarithmic(term(3), term(2), sign))]
        }
        (UpperGamma, [a, _]) if a.as_i64().is_some_and(|a| (-64..0).contains(&a)) => {
            let next = by_argument(function, &[a + 1, z.clone()], z);
            next.into_iter().map(|(_, higher, _)| over_z((higher + value()) / a)).collect()
        }
        (UpperGamma, [a, _]) if a.as_i64().is_none() => {
            let series = z.pow(a) / a.pow(2) * pfq(&[a.clone(), a.clone()], &[a + 1, a + 1], -z);
            vec![over_z(Gamma.of(a) * z.ln() - series)]
        }
        (FresnelS | FresnelC, _) => {
            let (quarter, w) = (|n: i64| Expr::ratio(n, 4), -(Expr::PI * z.pow(2) / 4).pow(2));
            let (k, factor) = if function == FresnelS { (3, Expr::PI * z.pow(3) / 18) } else { (1, z.clone()) };
            let own =
                over_z(factor * pfq(&[quarter(k), quarter(k)], &[half(k), quarter(k + 4), quarter(k + 4)], w.clone()));
            // ∫(S·C' - C·S') dz is a single series, and ∫(S·C' + C·S') dz = S·C.
            let series = Expr::PI * z.pow(4) / 12 * pfq(&[one(), one()], &[two(), quarter(5), quarter(7)], w);
            let (product, angle) = (FresnelS.of(z) * FresnelC.of(z), Expr::PI * z.pow(2) / 2);
            match function {
                FresnelS => vec![own, (angle.cos(), (product - series) / 2, FresnelC.of(z))],
                _ => vec![own, (angle.sin(), (product + series) / 2, FresnelS.of(z))],
            }
        }
        _ => Vec::new(),
    }
}
