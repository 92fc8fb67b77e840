//! The other operations on any formula, chosen by the first byte, give an error or a result that reads back.
#![no_main]

use symintegration::*;
use symintegration_fuzz::{assert_prints, briefly};

fn operate(choice: u8, f: &Expr) -> Result<Expr> {
    let x = &Expr::symbol("x");
    match choice % 14 {
        0 => integrate_definite(f, x, &Expr::ZERO, &Expr::ONE),
        1 => integrate_definite(f, x, &Expr::ZERO, &Expr::INFINITY),
        2 => integrate_definite(f, x, &-Expr::PI, &Expr::symbol("a")),
        3 => limit(f, x, &Expr::ZERO, Side::Above),
        4 => limit(f, x, &Expr::INFINITY, Side::Below),
        5 => series(f, x, &Expr::ZERO, 4),
        6 => simplify(f),
        7 => factor(f),
        8 => apart(f, x),
        9 => expand(f),
        10 => differentiate(f, x, 2),
        11 => solve(f, x).map(|_| Expr::ZERO),
        12 => evaluate(f, &[(x.clone(), 0.7.into())]).map(|_| Expr::ZERO),
        _ => {
            compile(std::slice::from_ref(f), std::slice::from_ref(x)).map(|code| code.value(&[0.7])).map(|_| Expr::ZERO)
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((&choice, text)) = bytes.split_first()
        && let Ok(text) = std::str::from_utf8(text)
    {
        briefly(600_000, || operate(choice, &parse(text)?).map(|result| assert_prints(&result)));
    }
});
