//! One suite for all back ends.

use super::*;
use crate::expr::Function;
use crate::numeric::evaluate;
use crate::parse;

fn expr(text: &str) -> Expr {
    parse(text).unwrap()
}

/// The values of a formula in x and y by each back end: the JIT, the interpreter, then the vector code for each
/// instruction set of this processor.
fn by_each_backend(f: &Expr, xs: &[f64], ys: &[f64]) -> Vec<Vec<f64>> {
    let [jit, interpreter] = [Backend::Jit, Backend::Interpreter]
        .map(|backend| compile_with(std::slice::from_ref(f), &[expr("x"), expr("y")], backend).unwrap());
    let single = |compiled: &Compiled| xs.iter().zip(ys).map(|(&x, &y)| compiled.value(&[x, y])).collect();
    let batch = |set| {
        let mut values = vec![0.0; xs.len()];
        batch::run_on(set, &jit, &|k| [xs, ys][k], &mut values);
        values
    };
    [single(&jit), single(&interpreter)].into_iter().chain(batch::InstructionSet::supported().map(batch)).collect()
}

/// Compares with the engine's own evaluation: NaN exactly where the value is not real.
fn check(f: &Expr) {
    let (xs, ys) = ([0.3, -0.7, 1.9, -2.6, 4.1], [0.45, 0.2, -0.35, 1.7, -3.2]);
    for (backend, values) in by_each_backend(f, &xs, &ys).iter().enumerate() {
        for ((x, y), value) in xs.into_iter().zip(ys).zip(values) {
            let Ok(exact) = evaluate(f, &[(expr("x"), x.into()), (expr("y"), y.into())]) else { continue };
            let is_right = if exact.im.abs() > 1e-13 {
                value.is_nan()
            } else {
                (value - exact.re).abs() <= 1e-11 * (1.0 + exact.re.abs())
            };
            assert!(is_right, "{f} at ({x}, {y}) is {exact}, but back end {backend} gives {value}");
        }
    }
}

#[test]
fn every_function_of_the_table_compiles() {
    for &function in Function::ALL.iter().filter(|f| **f <= Function::AppellF1 && **f != Function::HypPFQ) {
        let count = (1..=6).find(|&count| function.accepts(count)).unwrap();
        let arguments = ["1/2", "2/3", "5/4", "2", "y", "x"].map(expr);
        let order = (function == Function::PolyGamma).then(|| [Expr::ONE, expr("x")]);
        check(&Expr::call(function, order.as_ref().map_or(&arguments[6 - count..], |order| order).iter().cloned()));
    }
    check(&expr("hyp_pfq([1,1,y],[2,5/2],x/5)"));
}

#[test]
fn formulas_keep_their_values() {
    let formulas = [
        "x",
        "pi*e",
        "3*x^7 - x^4*y + 2*x*y^3 - x/y + x^2/y - 1/(x*y^2) - y - 1",
        "-x*y - x - sqrt(2)*pi",
        "x^(3/2) + y^(-5/2)*x - x^0.5",
        "x^y + 2^x + x^(1/3) + exp(-x^2)",
        "sin(x)*cos(x) + cos(x*y)*sin(x*y)^2 + sin(y)/(1 + cos(x)^2)",
        "log(2,x) + (x + y)^40",
    ];
    formulas.iter().for_each(|text| check(&expr(text)));
    check(&expr("(x/3 + y/2 + sin(x)/4 + 1)^7").expanded());
}

#[test]
fn a_real_value_is_found_through_complex_parts() {
    let formulas = [
        "ln(x - 5) - ln(x - 6)",
        "sqrt(x - 5)*sqrt(y - 5)",
        "exp(i*x) + exp(-i*x)",
        "abs(sqrt(x - 5))",
        "i*ln((1 - i*x)/(1 + i*x))",
        "rootsum(t^5 + t + 3, t, t*ln(x - t))",
        "rootsum(t^3 + y*t + 1, t, exp(x*t))",
    ];
    formulas.iter().for_each(|text| check(&expr(text)));
    assert!(compile(&[expr("sqrt(x) + 1e9*y")], &[expr("x"), expr("y")]).unwrap().value(&[-1.0, 1.0]).is_nan());
}

#[test]
fn a_formula_without_risk_has_no_guard() {
    let formulas = [
        "3*x^4 - 2*x^3*y + 0.5*x^2*y*z - 7*x*z + y^2*z + 1.5",
        "x*z/(x^2 + y^2 + z^2)^(3/2)",
        "exp(-0.3*x)*(y*cos(4*x) + z*sin(4*x))",
        "(-9.81*sin(x) - z^2*sin(x - y))/(3 - cos(2*x - 2*y))",
        "x*ln(x) + y*ln(y) + exp(-z^2/2)",
        "x^3 - 2*x + 5",
        "3*x^2 - 2*x^3",
        "(x - 1)^7",
        "x + y*z - 9.81*z^2/2",
        "x + (y - x)*z",
        "x*cos(z) - y*sin(z)",
        "2*cos(x) + 1.5*cos(x + y) + 0.5*cos(x + y + z)",
        "sqrt((x - 1)^2 + (y - 2)^2 + z^2)",
        "atan2(y, x) - z",
    ];
    let inputs = ["x", "y", "z"].map(expr);
    let is_guarded = |text: &&str| {
        let compiled = compile_with(&[expr(text)], &inputs, Backend::Interpreter).unwrap();
        compiled.tape.operations().any(|step| matches!(step, operation::Operation::Select(_)))
    };
    assert_eq!(formulas.into_iter().filter(is_guarded).collect::<Vec<_>>(), [""; 0]);
    assert!(is_guarded(&"x - sin(x)"));
}

#[test]
fn cases_choose_their_branch() {
    let f = expr("cases(sqrt(x), [positive(x), nonzero(y)], Inf, positive(y), 7)");
    for values in by_each_backend(&f, &[4.0, 4.0, -1.0], &[-1.0, 0.0, 1.0]) {
        assert_eq!(values, [2.0, 7.0, f64::INFINITY]);
    }
    // What is not real is not positive.
    for values in by_each_backend(&expr("cases(1, positive(sqrt(x) - 1), 2)"), &[4.0, -4.0], &[0.0; 2]) {
        assert_eq!(values, [1.0, 2.0]);
    }
}

#[test]
fn vector_functions_are_within_four_ulp_of_the_scalar_ones() {
    let edges = [0.0, -0.0, 1.0, -1.0, 1e-310, 709.5, -745.0, -800.0, 1e22, f64::MAX, f64::INFINITY, f64::NEG_INFINITY];
    let multiples = (1..2000).map(|k| f64::from(k * k / 7) * std::f64::consts::FRAC_PI_2);
    let spread = (0..20_000)
        .map(|k| (f64::from(k) * 0.77).sin() * 10f64.powi([0, 0, 0, 1, 1, 2, 3, 6, -3, -9][k as usize % 10]));
    let xs: Vec<f64> = edges.into_iter().chain(multiples).chain(spread).collect();
    let ys: Vec<f64> = (0..xs.len()).map(|k| (k as f64).cos() * 9.0).collect();
    let functions = ["exp", "ln", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan"];
    for text in functions.map(|name| format!("{name}(x)")).into_iter().chain(["atan2(y,x)", "x^y"].map(String::from)) {
        let all = by_each_backend(&expr(&text), &xs, &ys);
        let [jit, scalar, vectors @ ..] = &all[..] else { unreachable!() };
        for (values, allowed) in vectors.iter().map(|values| (values, 4)).chain([(jit, 0)]) {
            for (k, (a, b)) in values.iter().zip(scalar).enumerate() {
                let is_near = a == b || (a.is_nan() && b.is_nan()) || a.to_bits().abs_diff(b.to_bits()) <= allowed;
                assert!(is_near, "{text} at ({}, {}): {a} for {b}", xs[k], ys[k]);
            }
        }
    }
}

#[test]
fn outputs_share_their_work_and_inputs_may_be_compound() {
    let inputs = ["q[t]", "df(q[t],t)", "e"].map(expr);
    let outputs = ["[[sin(q[t])*df(q[t],t), 2], [sin(q[t]), q[t]]]", "ln(-e) - ln(-2*e)"].map(expr);
    for backend in [Backend::Jit, Backend::Interpreter] {
        let compiled = compile_with(&outputs, &inputs, backend).unwrap();
        let is_sine = |step: &&tape::Instruction| {
            matches!(
                step,
                tape::Instruction::Compute { operation: operation::Operation::Unary(operation::Unary::Sin, _), .. }
            )
        };
        assert_eq!(compiled.tape.instructions.iter().filter(is_sine).count(), 1);
        assert_eq!(compiled.backend() == Backend::Jit, backend == Backend::Jit && cfg!(feature = "jit"));
        let (mut single, mut columns) = ([0.0; 5], [0.0; 10]);
        compiled.evaluate(&[0.5, 3.0, 1.0], &mut single).unwrap();
        compiled.batch(&[&[0.0, 0.5], &[0.0, 3.0], &[1.0, 1.0]], &mut columns).unwrap();
        let wanted = [3.0 * 0.5f64.sin(), 2.0, 0.5f64.sin(), 0.5, -std::f64::consts::LN_2];
        assert!(
            (0..5).all(|k| (single[k] - wanted[k]).abs() < 1e-15 && (columns[2 * k + 1] - wanted[k]).abs() < 1e-15)
        );
        assert_eq!(compiled.value(&[0.5, 3.0, 1.0]), single[0]);
        assert!(
            compiled.evaluate(&[0.5], &mut single).is_err()
                && compiled.batch(&[&[0.0], &[], &[]], &mut single).is_err()
        );
    }
}

#[test]
fn what_has_no_value_is_refused() {
    for text in ["z", "df(x[t],t)", "int(x^x,x)", "rootsum(1/u,u,x*u)", "rootsum(u^2+sin(u)+1,u,x*u)"] {
        assert!(matches!(compile(&[expr(text)], &[expr("x"), expr("x[t]")]), Err(Error::NotNumeric(_))), "{text}");
    }
    assert!(compile(&[], &[]).is_err() && compile(&[Expr::ONE], &[expr("x"), expr("x")]).is_err());
}

#[test]
fn names_never_become_code() {
    let odd = Expr::symbol("x); evil(");
    let source = export(&[&odd * expr("int1").sin() - 2], &[expr("int1"), odd], "wave", Language::Glsl).unwrap();
    let body = "    float t1 = sin(in_int1);\n    float t2 = in1 * t1 + (-2.0);\n    return t2;\n";
    assert_eq!(source, format!("float wave(float in_int1, float in1) {{\n{body}}}\n"));
    for name in ["", "2f", "f(", "double", "sin", "gl_f"] {
        assert!(export(&[Expr::ONE], &[], name, Language::C).is_err(), "{name}");
    }
    assert!(export(&[expr("Si(x)")], &[expr("x")], "f", Language::C).is_err());
}

#[test]
fn a_declared_function_calls_its_value() {
    let mut context = crate::Context::default();
    context.declare_function("cube", &expr("u"), None, Some(std::sync::Arc::new(|u| u * u * u))).unwrap();
    for values in by_each_backend(&context.parse("cube(x + 1)*y").unwrap(), &[1.0, -4.0], &[0.5, 2.0]) {
        assert_eq!(values, [4.0, -54.0]);
    }
}

#[test]
fn a_batch_has_the_values_of_single_calls_in_every_tile_and_remainder() {
    let formulas = [
        "3*x^4 - 2*x^3*y + x*y/(1 + y^2) - 7/(x^2 + 2) + 5",
        "sin(x)*cos(y) + cos(x)*sin(y)*x",
        "y",
        "sqrt(x^2 + y^2) - exp(-x)*cos(10^6*y)*sin(10^6*y)",
        "(x^2 - y^2)/(x - y) + 2",
        "-x*y",
    ];
    let compiled = compile(&formulas.map(expr), &[expr("x"), expr("y")]).unwrap();
    let count = 512 + 128 + 32 + 8 + 3;
    let xs: Vec<f64> = (0..count).map(|k| 0.01 * k as f64 + 0.3).collect();
    let ys: Vec<f64> = (0..count).map(|k| if k % 97 == 3 { xs[k] } else { 2.0 + (k as f64).sin() }).collect();
    for set in batch::InstructionSet::supported() {
        let (mut columns, mut single) = (vec![0.0; count * formulas.len()], [0.0; 6]);
        batch::run_on(set, &compiled, &|k| [&xs, &ys][k], &mut columns);
        for point in 0..count {
            compiled.evaluate(&[xs[point], ys[point]], &mut single).unwrap();
            for (column, value) in columns.chunks(count).zip(single) {
                assert!(
                    (column[point] - value).abs() <= 1e-11 * value.abs(),
                    "{set:?} at {point}: {}, not {value}",
                    column[point]
                );
            }
        }
    }
}
