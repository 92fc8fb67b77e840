//! Formulas that loops have built: small as graphs, and very deep or astronomical as trees.

mod common;

use std::ops::{Add, Mul, Sub};

use common::read;
use symintegration::vector::{gradient, hessian, jacobian, sparse_hessian, sparse_jacobian};
use symintegration::{
    Backend, Budget, Care, Error, Expr, Function, Language, Rule, compile, compile_with, compile_with_care,
    differentiate, evaluate, evaluate_real, expand, export, integrate, simplify, substitute, to_classic, to_latex,
};

/// The angle after so many steps of an integrator.
fn pendulum<T>(mut angle: T, mut speed: T, dt: T, sin: fn(&T) -> T, steps: usize) -> T
where
    T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    for _ in 0..steps {
        speed = speed - sin(&angle) * dt.clone();
        angle = angle + speed.clone() * dt.clone();
    }
    angle
}

fn swing(steps: usize) -> Expr {
    pendulum(read("angle"), read("speed"), read("1/16"), Expr::sin, steps)
}

fn swing_at([angle, speed]: [f64; 2], steps: usize) -> f64 {
    pendulum(angle, speed, 1.0 / 16.0, |x| x.sin(), steps)
}

fn start() -> [Expr; 2] {
    [read("angle"), read("speed")]
}

fn symbols(count: usize) -> Vec<Expr> {
    (0..count).map(|k| Expr::symbol(&format!("q{k}"))).collect()
}

fn values(outputs: &[Expr], inputs: &[Expr], point: &[f64]) -> Vec<f64> {
    let compiled = compile(outputs, inputs).unwrap();
    let mut values = vec![0.0; compiled.output_count()];
    compiled.evaluate(point, &mut values).unwrap();
    values
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, tolerance: f64) {
    assert!((found - wanted).abs() <= tolerance * wanted.abs(), "{found} is not {wanted}");
}

#[test]
fn a_deep_graph_is_evaluated_substituted_and_differentiated() {
    let (f, [x, y], wanted) = (swing(300), start(), swing_at([0.5, 0.25], 300));
    assert_near(evaluate(&f, &[(x.clone(), 0.5.into()), (y.clone(), 0.25.into())]).unwrap().re, wanted, 1e-11);
    assert_near(values(std::slice::from_ref(&f), &start(), &[0.5, 0.25])[0], wanted, 1e-11);
    let (double, exact) = (Rule::new(&x, 0.5), Rule::new(&y, read("1/4")));
    let at_once = substitute(&f, &[double.clone(), exact.clone()]).unwrap();
    assert_near(at_once.as_number().unwrap().to_f64(), wanted, 1e-11);
    assert_near(
        evaluate_real(&substitute(&substitute(&f, &[double]).unwrap(), &[exact]).unwrap()).unwrap(),
        wanted,
        1e-11,
    );
    let slope = (swing_at([0.5 + 1e-6, 0.25], 300) - swing_at([0.5 - 1e-6, 0.25], 300)) / 2e-6;
    assert_near(values(&[differentiate(&f, &x, 1).unwrap()], &start(), &[0.5, 0.25])[0], slope, 1e-7);
}

#[test]
fn graphs_compare_and_cancel_by_structure() {
    let (f, twin, other) = (swing(300), swing(300), swing(299));
    assert!(f == twin && f != other && f.cmp(&other) == other.cmp(&f).reverse());
    assert!((&f - &twin).is_zero() && (&f + &other - &twin - &other).is_zero());
    assert_eq!(&f * &other * 3 / &twin / &other, read("3"));
    assert!(f.has(&swing(200)) && !f.has(&read("time")));
    assert_eq!(f.symbols(), start());
}

#[test]
fn a_sum_inside_a_sum_keeps_its_sign_in_text() {
    let f = -swing(8) + read("time");
    let point: Vec<_> = f.symbols().into_iter().map(|symbol| (symbol, 0.7.into())).collect();
    for text in [f.to_string(), to_classic(&f), expand(&f).unwrap().to_string()] {
        assert_near(evaluate(&read(&text), &point).unwrap().re, 0.7 - swing_at([0.7; 2], 8), 1e-12);
    }
}

#[test]
fn what_needs_a_tree_refuses_at_once() {
    let (deep, vast, x) = (swing(300), swing(50), read("angle"));
    let refusals = || Ok([integrate(&deep, &x).err(), simplify(&deep).err(), to_latex(&deep).err()]);
    let mut budget = Budget::default();
    budget.work = 100;
    assert_eq!(budget.run(refusals).unwrap(), [const { Some(Error::TooDeep) }; 3]);
    assert!(matches!(budget.run(|| to_latex(&vast)), Err(Error::TooLarge(_))));
    assert!([deep.to_string(), to_classic(&vast)].iter().all(|text| text.contains("too large")));
}

#[test]
fn the_work_is_linear_in_the_steps() {
    let mut budget = Budget::default();
    for steps in [100, 1000] {
        budget.work = 300_000 + 4000 * steps as u64;
        let all = || compile_with(&[hessian(&swing(steps), &start())?], &start(), Backend::Interpreter);
        assert_eq!(budget.run(all).map(|compiled| compiled.output_count()), Ok(4));
    }
}

#[test]
fn depth_takes_no_stack() {
    const DEPTH: usize = 10_000;
    let run = || {
        let (x, y) = (read("x"), read("y"));
        let chain = |x: &Expr| (0..DEPTH).fold(x.clone(), |inner, _| inner.sin());
        let (f, only_x) = (chain(&x), std::slice::from_ref(&x));
        assert!(substitute(&f, &[Rule::new(&x, &y)]).unwrap() == chain(&y) && f.has(&x) && f.abs().sqrt().pow(2) != f);
        let (value, slope) = (0..DEPTH).fold((1.0f64, 1.0), |(u, slope), _| (u.sin(), slope * u.cos()));
        let both = values(&[f.clone(), differentiate(&f, &x, 1).unwrap()], only_x, &[1.0]);
        assert_near(both[0], value, 1e-10);
        assert_near(both[1], slope, 1e-9);
        assert!(export(&[f], only_x, "f", Language::C).unwrap().matches("sin(").count() == DEPTH);
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(run).unwrap().join().unwrap();
}

/// Each step has a kink, a branch or a power.
fn mixture(q: &[Expr]) -> Expr {
    q.iter().cycle().zip(0..40).fold(q[0].clone(), |u, (q, k)| match k % 5 {
        0 => (&u * q).sin() + &u / 3,
        1 => Expr::call(Function::Max, [u.clone(), q * u.cos()]),
        2 => (&u - q).abs() * (1 + u.pow(2)).pow(-q),
        3 => Expr::call(Function::Cases, [(&u - 5).sqrt(), Expr::call(Function::IsPositive, [&u - 5]), &u + q]),
        _ => Expr::call(Function::Atan2, [u.clone(), q + u.exp()]) + u,
    })
}

#[test]
fn both_modes_agree_with_single_derivatives() {
    let (q, point) = (symbols(7), [0.3, 0.9, 0.4, 1.3, 0.8, 0.2, 0.6]);
    let f = mixture(&q);
    let single = |f: &Expr| q.iter().map(|x| differentiate(f, x, 1).unwrap()).collect::<Vec<_>>();
    let (first, second) = (single(&f), single(&f).iter().flat_map(single).collect::<Vec<_>>());
    let forward = jacobian(&vec![f.clone(); 7], &q).unwrap();
    for (found, wanted) in [(gradient(&f, &q).unwrap(), &first), (forward, &first), (hessian(&f, &q).unwrap(), &second)]
    {
        let wanted = values(wanted, &q, &point);
        values(&[found], &q, &point)
            .into_iter()
            .zip(wanted)
            .for_each(|(found, wanted)| assert_near(found, wanted, 1e-9));
    }
}

#[test]
fn sparse_derivatives_list_their_entries_in_order() {
    let (functions, variables) = ([read("x*y + z"), read("7"), read("sin(y[t]) + x^2")], read("[x, y, t, y[t], x]"));
    let found = sparse_jacobian(&functions, variables.args()).unwrap();
    assert_eq!((found.rows, found.columns), (vec![0, 0, 0, 2, 2, 2, 2], vec![0, 1, 4, 0, 2, 3, 4]));
    assert_eq!(found.entries, read("[y, x, y, 2*x, cos(y[t])*df(y[t],t), cos(y[t]), 2*x]").args());
    let q = symbols(2000);
    let springs = sparse_hessian(&Expr::sum(q.windows(2).map(|pair| (&pair[1] - &pair[0]).pow(4))), &q).unwrap();
    assert_eq!(springs.entries.len(), 2 * q.len() - 1);
    assert_eq!((springs.rows[3], springs.columns[3], &springs.entries[3]), (1, 2, &(-12 * (&q[2] - &q[1]).pow(2))));
}

#[test]
fn long_and_wide_tapes_agree_with_the_interpreter() {
    let kinds = "sin(#*x)*cos(#*x), cos(y+#)/(2+sin(y+#)), -abs(x-#), sqrt(x+#), sqrt(x^2+(y+#)^2), max(x,y*#), \
        atan2(y,x+#), (#+2)^y, ln(x-#)-ln(y-#-4), exp(x/#)-y";
    let numbered =
        |count: i64| (1..=count).flat_map(|k| kinds.split(", ").map(move |f| read(&f.replace('#', &k.to_string()))));
    // The second sum keeps all terms of the first alive, at last more than the stack takes.
    let roots: Vec<Expr> = (1..=4200).map(|k| (read("x") + k).sqrt()).collect();
    let wide = |count: usize| {
        [1, 2].map(|n| Expr::sum((1..).zip(&roots[..count]).map(|(k, root)| k * k % (7 * n) * root + root)))
    };
    let long = numbered(4).chain([read("hyp1f1(1/2,y+4,x)")]).collect();
    let (inputs, point) = ([read("x"), read("y")], [0.3, 0.45]);
    for outputs in [long, vec![Expr::sum(numbered(4))], wide(700).to_vec(), wide(roots.len()).to_vec()] {
        let [jit, interpreter] = [Backend::Jit, Backend::Interpreter].map(|backend| {
            let compiled = compile_with_care(&outputs, &inputs, backend, Care::None).unwrap();
            assert!(compiled.backend() == backend || !cfg!(all(feature = "jit", target_arch = "x86_64")));
            let [mut single, mut batch] = [(); 2].map(|()| vec![0.0; outputs.len()]);
            compiled.evaluate(&point, &mut single).unwrap();
            compiled.batch(&[&point[..1], &point[1..]], &mut batch).unwrap();
            assert!(single.iter().zip(batch).all(|(a, b)| (a - b).abs() <= 1e-12 * a.abs()));
            single
        });
        assert_eq!(jit, interpreter);
    }
}
