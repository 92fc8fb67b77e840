//! Seeded properties of random expressions.

mod common;

use common::{compare_slope, read};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use symintegration::*;

const FUNCTIONS: [Function; 10] = {
    use Function::*;
    [Sin, Cos, Tan, Sinh, Ln, Atan, Asin, Abs, Sec, Erf]
};

fn expressions(depth: u32, leaves: &'static [&str], functions: usize) -> impl Strategy<Value = Expr> {
    let leaf = prop_oneof![
        3 => Just(read("x")),
        2 => prop::sample::select(leaves).prop_map(read),
        1 => (-4..5i64, 1..4i64).prop_map(|(p, q)| Expr::ratio(p, q)),
    ];
    let tree = leaf.prop_recursive(depth, 24, 3, move |inner| {
        prop_oneof![
            3 => (inner.clone(), inner.clone()).prop_map(|(a, b)| a + b),
            3 => (inner.clone(), inner.clone()).prop_map(|(a, b)| a * b),
            2 => (inner.clone(), -3..4i64, 1..3i64).prop_map(|(a, p, q)| a.pow(Expr::ratio(p, q))),
            1 => inner.clone().prop_map(|a| a.exp()),
            2 => (0..functions, inner).prop_map(|(k, a)| Expr::call(FUNCTIONS[k], [a])),
        ]
    });
    tree.prop_filter("defined", |value| value.clone().checked().is_ok())
}

fn samples<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

#[test]
fn parsing_a_printed_expression_returns_it() {
    for value in samples(expressions(5, &["a", "θ", "y[x]", "pi", "i", "0.25", "1e-30", "x^n", "2^x"], 10), 5000) {
        assert_eq!(parse(&value.to_string()).as_ref(), Ok(&value), "{value}");
        assert_eq!(parse(&to_classic(&value)).as_ref(), Ok(&value), "{}", to_classic(&value));
    }
    for value in samples(expressions(3, &["`a b`", "`sin`", "`e`", "`x``y`", "~A", "~B"], 10), 1000) {
        assert_eq!(parse(&value.to_string()).as_ref(), Ok(&value), "{value}");
    }
}

#[test]
fn constructors_obey_the_laws_of_a_ring() {
    let operand = || expressions(3, &["a", "b", "sqrt(2)"], 10);
    for (a, b, c) in samples((operand(), operand(), operand()), 1000) {
        assert_eq!((&a + &b, &a * &b), (&b + &a, &b * &a));
        assert_eq!((&a + &b) + &c, &a + (&b + &c));
        assert_eq!((&a - &a, &a * 1, &a + 0), (Expr::ZERO, a.clone(), a.clone()));
        for (left, right) in [((&a * &b) * &c, &a * (&b * &c)), (expand(&(&a * (&b + &c))).unwrap(), &a * &b + &a * &c)]
        {
            assert!(!matches!(equivalent(&left, &right), Ok(Agreement::Differs(_))), "{left} and {right}");
        }
    }
}

#[test]
fn derivatives_integrate_back_to_the_same_text_on_every_thread() {
    let x = read("x");
    let derivatives =
        samples(expressions(4, &["a", "b"], 7), 600).into_iter().filter_map(|f| differentiate(&f, &x, 1).ok());
    let integrands: Vec<Expr> = derivatives.filter(|f| f.has(&x)).collect();
    let mut budget = Budget::default();
    budget.work = 2_000_000;
    let solve = |f: &Expr| {
        budget.run(|| integrate_with(f, &x, &Options::default())).unwrap_or_else(|error| panic!("{f}: {error}"))
    };
    let answers: Vec<_> = integrands.iter().map(solve).collect();
    let solved: Vec<_> =
        integrands.iter().zip(&answers).filter(|(_, answer)| answer.outcome == Outcome::Solved).collect();
    for (f, answer) in &solved {
        assert_eq!(compare_slope(&answer.value, f, &x).err(), None);
    }
    println!("recovered {} of {}", solved.len(), integrands.len());
    assert!(100 * solved.len() >= 97 * integrands.len());
    let texts = |answers: &[Antiderivative]| answers.iter().map(|answer| answer.value.to_string()).collect::<Vec<_>>();
    let again = std::thread::scope(|scope| {
        scope.spawn(|| integrands[..100].iter().map(solve).collect::<Vec<_>>()).join().unwrap()
    });
    assert_eq!(texts(&again), texts(&answers[..100]));
}

#[test]
fn input_past_the_limits_is_an_error_on_a_small_stack() {
    let survive = || {
        assert_eq!(parse(&"(".repeat(100_000)), Err(Error::TooDeep));
        assert!(matches!(parse("factorial(10^9)"), Err(Error::TooLarge(_))));
        assert!(matches!(expand(&read("(x+y+z)^100000")), Err(Error::TooLarge(_))));
        let deep = (0..490).fold(read("x"), |inner, _| inner.sin());
        assert_eq!(deep.to_string().len(), 490 * "sin()".len() + 1);
        assert!(
            integrate_with(&deep, &read("x"), &Options::default())
                .is_ok_and(|answer| answer.outcome != Outcome::Solved)
        );
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(survive).unwrap().join().unwrap();
}
