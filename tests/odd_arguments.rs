//! No public function panics, whatever kind of expression stands in whichever place.

mod common;

use std::panic::{AssertUnwindSafe, catch_unwind};

use common::read;
use symintegration::ode::*;
use symintegration::*;

fn oddities() -> Vec<Expr> {
    let (x, y) = (read("x"), read("y[x]"));
    let call = |function, arguments: &[&Expr]| Expr::call(function, arguments.iter().copied().cloned());
    let texts = "0; -2.5; 10^400; i; pi; Inf; -Inf; a; x; ~A*~B; y[x]; y[x,x]; y[0]; x+1; []; [x,1]; [[x,1]]; \
                 [[1,x],[x,2]]; x = 1; y[0] = [1]; df(y[x],x); int(y[x],x); cases(x,positive(x),1)";
    let malformed = [
        Expr::ratio(1, 0),
        call(Function::Derivative, &[&y, &7.into()]),
        call(Function::Derivative, &[&x, &x]),
        call(Function::Integral, &[&x, &Expr::ONE]),
        call(Function::DefiniteIntegral, &[&x, &Expr::ONE, &x, &x]),
        call(Function::Limit, &[&x, &Expr::ONE, &x, &x]),
        call(Function::RootSum, &[&x, &Expr::ONE, &x]),
        call(Function::HypPFQ, &[&x, &x, &x]),
        call(Function::Cases, &[&x, &x]),
    ];
    texts.split(';').map(read).chain(malformed).collect()
}

/// Calls with each oddity in place of each of the good arguments, and gives the calls that panic.
fn panics<const N: usize, T>(name: &str, good: [&str; N], call: impl Fn(&[Expr; N]) -> Result<T>) -> Vec<String> {
    let mut budget = Budget::default();
    budget.work = 300_000;
    let (good, mut found) = (good.map(read), Vec::new());
    for odd in oddities() {
        for place in 0..N {
            let mut arguments = good.clone();
            arguments[place] = odd.clone();
            if catch_unwind(AssertUnwindSafe(|| budget.run(|| call(&arguments)))).is_err() {
                found.push(format!("{name} of {arguments:?}"));
            }
        }
    }
    found
}

macro_rules! assert_no_panic {
    ($([$($name:ident = $good:literal),*] $($call:expr),*;)*) => {
        let mut found = Vec::new();
        $(assert_no_panic!(@each found, [$($name),*], [$($good),*], $($call),*);)*
        assert!(found.is_empty(), "{found:#?}");
    };
    (@each $found:ident, $names:tt, $good:tt, $($call:expr),*) => {
        $($found.extend(panics(stringify!($call), $good, |$names| $call));)*
    };
}

fn one(value: &Expr) -> &[Expr] {
    std::slice::from_ref(value)
}

#[test]
fn algebra() {
    assert_no_panic! {
        [f = "x"] expand(f), factor(f), square_free(f), together(f), cancel(f), simplify(f), zero_test(f), sign_of(f),
            to_latex(f), Ok((to_classic(f), f.to_string())), evaluate_real(f), evaluate_complex(f), Rule::try_from(f),
            rewrite(f, Rewrite::ToExponentials, true), rewrite(f, Rewrite::CombineLogarithms, true),
            matrix::inverse(f), matrix::transpose(f), matrix::determinant(f), matrix::trace(f);
        [f = "1/(x^2-1)", x = "x"] apart(f, x), collect(f, x), coefficient(f, x, 0), coefficient(f, x, i64::MIN),
            solve(f, x), solve_system(one(f), one(x)), equivalent(f, x), evaluate(f, &[(x.clone(), 0.5.into())]),
            compile(one(f), one(x)), export(one(f), one(x), "f", Language::C);
        [a = "[[1,x],[x,2]]", b = "[[1,2],[3,4]]"] matrix::add(a, b), matrix::multiply(a, b), matrix::divide(a, b),
            matrix::kronecker(a, b), matrix::direct_sum(a, b), matrix::hadamard(a, b), matrix::dot(a, b),
            matrix::cross(a, b), expand(&a.pow(b));
        [f = "df(y[x],x)+x", from = "x", to = "a"] substitute(f, &[Rule::new(from, to)]), matches(from, f, one(to)),
            match_parts(from, f, one(to));
    }
}

#[test]
fn calculus() {
    assert_no_panic! {
        [f = "x*e^x", x = "x"] differentiate(f, x, 2), integrate(f, x), integrate(&(f * read("sin(x)")), x),
            explain(f, x)?.to_latex(), explain_derivative(f, x)?.to_latex(), differ_by_constant(f, f, x),
            vector::hessian(f, one(x)), vector::divergence(one(f), one(x)), wronskian(one(f), x);
        [f = "sin(x)/x", x = "x", at = "0"] limit(f, x, at, Side::Both), series(f, x, at, 3),
            integrate_series(f, x, at, 3), integrate_definite(f, x, at, &Expr::ONE),
            principal_value(f, x, at, &Expr::ONE), nintegrate(f, x, at, &Expr::ONE);
        [f = "1/(x+1)^2", x = "x", k = "k"] laplace(f, x, k), inverse_laplace(f, x, k);
        [f = "dirac(x-1)", x = "x", k = "k"] fourier(f, x, k), inverse_fourier(f, x, k);
        [f = "a*x", x = "x", primitive = "a*x^2/2", a = "a"]
            Context::default().declare_rule(f, x, primitive, one(a), one(a));
    }
}

#[test]
fn differential_equations() {
    let grid = Grid { x: 0.0..=1.0, y: 0.0..=1.0, columns: 1, rows: 1 };
    assert_no_panic! {
        [ode = "df(y[x],x) = y[x]", y = "y[x]", x = "x"] first_integral(ode, y, x),
            direction_field(ode, y, x, &grid, &mut [0.0; 4]);
        [ode = "df(y[x],x) = y[x]", y = "y[x]", x = "x", at = "y[0] = 1"] solve_ode(ode, y, x, one(at)),
            solve_ode_system(one(ode), one(y), x, one(at)), reduce_order(ode, y, x, at, &[]),
            check_ode(ode, y, x, at, &[]), series_solution(ode, y, x, &Expr::ZERO, 3, one(at)),
            greens_function(ode, y, x, one(at), &read("s"));
        [ode = "df(y[x],x,x) + k*y[x]", k = "k", end = "y[1]", f = "x"]
            EigenProblem::new(ode, &read("y[x]"), &read("x"), k, &[read("y[0]"), end.clone()])?.expansion(f, 1);
    }
}

/// Constructors run outside any budget, where nothing would catch their unwinding.
#[test]
fn constructors() {
    let names = "abs floor sin cot asin acoth atan2 ln log erf Ei expint gamma loggamma polygamma uppergamma polylog \
                 lambertw zeta elliptic_f elliptic_e elliptic_pi elliptic_k hyp1f1 hyp2f1 hyp_pfq appellf1 cases \
                 besselj besselk airybi hyperu beta binomial erfinv";
    let numbers = ["1", "-1", "-1/2", "10^9", "-10^9+1/2", "-2^63", "2^(1/3)", "1/10^30"].map(read);
    let values: Vec<Expr> = oddities().into_iter().chain(numbers).collect();
    let functions: Vec<_> =
        names.split(' ').flat_map(|name| (1..=6).filter_map(move |n| Some((Function::named(name, n)?, n)))).collect();
    let mut found = Vec::new();
    for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        if catch_unwind(AssertUnwindSafe(|| [a + b, a * b, a / b, a.pow(b)])).is_err() {
            found.push(format!("arithmetic of {a} and {b}"));
        }
        for &(function, count) in &functions {
            let arguments = [a, b].into_iter().cycle().take(count).cloned();
            if catch_unwind(AssertUnwindSafe(|| Expr::call(function, arguments))).is_err() {
                found.push(format!("{function:?} of {a} and {b}"));
            }
        }
    }
    assert!(found.is_empty(), "{found:#?}");
    assert!(compile(&[read("x")], &[read("x")]).unwrap().value(&[]).is_nan());
}
