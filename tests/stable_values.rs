//! Compiled formulas keep their digits, on every back end, without allocating and on a small stack.

mod common;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use common::read;
use symintegration::{Backend, Care, Compiled, Expr, compile, compile_with, compile_with_care, evaluate};

const TOLERANCE: f64 = 1e-10;
const NAN: f64 = f64::NAN;
const INF: f64 = f64::INFINITY;
const SMALL: [f64; 12] = [0.7, 1e-2, -1e-3, 1e-4, 1e-6, -1e-8, 1e-12, 1e-17, -1e-30, 1e-60, 1e-100, -3.0];

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: the system's allocator does the work.
#[allow(unsafe_code, reason = "an allocator cannot be written without it")]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// A formula on both back ends. It collects its faults, and fails the test when it is dropped.
struct Formula {
    f: Expr,
    inputs: Vec<Expr>,
    compiled: [Compiled; 2],
    faults: Vec<String>,
}

fn formula(text: &str, inputs: &str) -> Formula {
    Formula::new(read(text), inputs)
}

fn is_near(value: f64, wanted: f64, tolerance: f64) -> bool {
    value == wanted || value.is_nan() && wanted.is_nan() || (value / wanted - 1.0).abs() <= tolerance
}

impl Formula {
    fn new(f: Expr, inputs: &str) -> Formula {
        let inputs: Vec<Expr> = inputs.split(' ').map(read).collect();
        let compiled = [Backend::Jit, Backend::Interpreter]
            .map(|backend| compile_with(std::slice::from_ref(&f), &inputs, backend).unwrap());
        Formula { f, inputs, compiled, faults: Vec::new() }
    }

    /// Also checks that a batch of floats is that of doubles, rounded, and that no call allocates.
    fn is<const N: usize>(&mut self, point: [f64; N], wanted: f64) -> &mut Formula {
        let [jit, interpreter] = &self.compiled;
        let (floats, before) = (point.map(|x| x as f32), ALLOCATIONS.get());
        let (mut batch, mut float) = ([0.0], [0.0]);
        jit.batch(&point.each_ref().map(std::slice::from_ref), &mut batch).unwrap();
        jit.batch_f32(&floats.each_ref().map(std::slice::from_ref), &mut float).unwrap();
        let values = [jit.value(&point), interpreter.value(&point), batch[0]];
        let floats_agree = is_near(float[0].into(), (jit.value(&floats.map(f64::from)) as f32).into(), 1e-6);
        let allocations = ALLOCATIONS.get() - before;
        if !values.iter().all(|&value| is_near(value, wanted, TOLERANCE)) || !floats_agree || allocations > 0 {
            self.faults.push(format!("{point:?}: {values:?} and {float:?} for {wanted:e}; {allocations} allocations"));
        }
        self
    }

    /// Compares with `evaluate`.
    fn at<const N: usize>(&mut self, points: impl IntoIterator<Item = [f64; N]>) -> &mut Formula {
        for point in points {
            let rules: Vec<_> = self.inputs.iter().cloned().zip(point.map(Into::into)).collect();
            match evaluate(&self.f, &rules) {
                Ok(exact) => _ = self.is(point, if exact.im == 0.0 { exact.re } else { NAN }),
                Err(error) => self.faults.push(format!("{point:?}: {error}")),
            }
        }
        self
    }
}

impl Drop for Formula {
    fn drop(&mut self) {
        assert!(self.faults.is_empty() || std::thread::panicking(), "{}\n{}", self.f, self.faults.join("\n"));
    }
}

#[test]
fn a_removable_singularity_at_zero_has_its_limit() {
    let limits = [
        ("(1-cos(x))/x^2", 0.5),
        ("(exp(x)-1-x)/x^2", 0.5),
        ("ln(1+x)/x", 1.0),
        ("(x-sin(x))/x^3", 1.0 / 6.0),
        ("(tan(x)-sin(x))/x^3", 0.5),
        ("1/x^2-1/sin(x)^2", -1.0 / 3.0),
        ("x/(exp(x)-1)", 1.0),
        ("(sqrt(1+x)-1)/x", 0.5),
        ("(2^x-1)/x", std::f64::consts::LN_2),
        ("(1+x)^(1/x)", std::f64::consts::E),
        ("(sinh(x)-x)/(x-atan(x))", 0.5),
        ("ln(cos(x))/x^2", -0.5),
        ("(Si(x)-x)/x^3", -1.0 / 18.0),
    ];
    for (text, limit) in limits {
        let mut f = formula(text, "x");
        f.at(SMALL[..11].iter().map(|&x| [x]));
        for x in [1e-155, -1e-160, 1e-200, 1e-300, 5e-324, 0.0, -0.0] {
            f.is([x], limit);
        }
    }
    formula("x*ln(x)", "x").is([0.0], 0.0).at([[1e-300], [1.0], [-1.0]]);
    formula("x^x", "x").is([0.0], 1.0);
    formula("exp(-1/x^2)/x^3", "x").is([0.0], 0.0);
    formula("atan(x/sqrt(1-x^2))-x", "x").is([1.0], std::f64::consts::FRAC_PI_2 - 1.0).at([[1e-7]]);
}

#[test]
fn small_values_are_not_taken_for_zero() {
    formula("(x-sin(x))/x^2", "x").is([6e-200], 1e-200).is([0.0], 0.0);
    formula("(1-cos(a*x))/x^2", "x a").is([0.0, 1e-70], 5e-141).is([0.0, 1e40], 5e79);
    formula("(x+a)*tan(x)/x", "x a").is([0.0, 1e-40], 1e-40).is([0.0, 1e-90], 1e-90).is([0.0, 0.0], 0.0);
}

#[test]
fn terms_that_cancel_keep_their_digits() {
    for text in
        ["x-sin(x)", "exp(x)-1-x", "cosh(x)-cos(x)", "ln(1+x)-x", "sqrt(1+x^2)-1", "ln((1+x)/(1-x))", "acos(1-x)"]
    {
        formula(text, "x").at(SMALL.map(|x| [x])).is([0.0], 0.0);
    }
    for text in
        ["sqrt(x+1)-sqrt(x)", "ln(x+1)-ln(x)", "sqrt(x^2+1)-x", "pi/2-atan(x)", "1/x-1/(x+1)", "(x+1)^(1/3)-x^(1/3)"]
    {
        formula(text, "x").at([0.5, 1e3, 1e6, 1e10, 1e17, 1e40, 1e100].map(|x| [x]));
    }
    let coefficients = [[1.0, 1e8, 1.0], [1e-20, 2.0, 3.0], [1.0, -1e8, 1.0], [1.0, 1.0, 1.0], [1.0, 2.0, 1.0]];
    formula("(-b+sqrt(b^2-4*a*c))/(2*a)", "a b c").at(coefficients).is([0.0, 2.0, 3.0], -1.5);
    Formula::new(symintegration::expand(&read("(x-1)^7")).unwrap(), "x")
        .at([[1.1], [1.01], [0.999], [1.0001], [3.0]])
        .is([1.0], 0.0);
}

#[test]
fn a_formula_that_cancels_at_ordinary_points_is_guarded() {
    let remainder = read("exp(x)") - Expr::sum((0..14).map(|k| read(&format!("x^{k}/factorial({k})"))));
    Formula::new(remainder, "x").at([[0.1], [0.5], [1.0], [2.0], [-1.0], [30.0]]);
}

#[test]
fn a_parameter_may_reach_its_exceptional_value() {
    for text in ["(1-exp(-a*x))/a", "1/a-exp(-a*x)/a"] {
        formula(text, "x a")
            .at(SMALL.map(|a| [2.5, a]))
            .at(SMALL.map(|x| [x, 2.5]))
            .is([2.5, 0.0], 2.5)
            .is([0.0, 0.0], 0.0);
    }
    let beside = |centre: f64| [0.3, 1e-3, -1e-5, 1e-8, -1e-11, 1e-15].map(|gap| centre + gap);
    formula("(cos(w*t)-cos(v*t))/(v^2-w^2)", "t v w")
        .at(beside(2.0).map(|w| [3.0, 2.0, w]))
        .at([[1e-9, 2.0, 3.0]])
        .is([3.0, 2.0, 2.0], 0.75 * 6f64.sin())
        .is([3.0, 2.0, -2.0], 0.75 * 6f64.sin())
        .is([3.0, 0.0, 0.0], 4.5);
    formula("(exp((-z+sqrt(z^2-1))*t)-exp((-z-sqrt(z^2-1))*t))/(2*sqrt(z^2-1))", "t z")
        .at(beside(1.0).map(|z| [2.0, z]))
        .at([[2.0, 0.1], [2.0, 1e6], [1e-9, 0.5]])
        .is([2.0, 1.0], 2.0 * (-2f64).exp());
    formula("exp(-z*t)*(cos(sqrt(1-z^2)*t)+z*sin(sqrt(1-z^2)*t)/sqrt(1-z^2))", "t z")
        .at(beside(1.0).map(|z| [2.0, z]))
        .at([[2.0, 30.0], [2.0, 1000.0]])
        .is([2.0, 1.0], 3.0 * (-2f64).exp());
    formula("(b^(n+1)-a^(n+1))/(n+1)", "a b n")
        .at(beside(-1.0).map(|n| [2.0, 5.0, n]))
        .is([2.0, 5.0, -1.0], 2.5f64.ln());
    formula("(exp(-a*x)-exp(-b*x))/(b-a)", "x a b")
        .at(beside(0.7).map(|b| [3.0, 0.7, b]))
        .is([3.0, 0.7, 0.7], 3.0 * (-2.1f64).exp())
        .is([3.0, 0.0, 0.0], 3.0);
}

#[test]
fn parts_may_overflow() {
    for text in ["ln(cosh(x))", "exp(x)/(1+exp(x))", "ln(1+exp(x))", "sinh(x)/cosh(x)", "exp(x)*exp(-sqrt(x^2+1))"] {
        formula(text, "x").at([[800.0], [-30.0], [1e-9], [1e5]]);
    }
    formula("ln(cosh(x))", "x").is([-1e10], 1e10 - std::f64::consts::LN_2).is([1e300], NAN);
    formula("sqrt(x^2+y^2)", "x y").is([3e200, 4e200], 5e200).is([3e-200, 4e-200], 5e-200);
    formula("exp(x^2)*erfc(x)", "x").at([[5.0], [26.0], [30.0], [1000.0]]);
    formula("exp(x)", "x").is([800.0], INF).is([1e300], INF).is([-INF], 0.0).is([NAN], NAN);
}

#[test]
fn special_functions_may_cancel() {
    formula("erf(b)-erf(a)", "a b").at([[5.0, 6.0], [-9.0, -8.0], [20.0, 21.0], [1.0, 1.0001], [26.0, 40.0]]);
    formula("Ei(b)-Ei(a)", "a b").at([[1.0, 1.00001], [-40.0, -39.0], [-3.0, -2.9999], [1e-9, 2e-9], [-300.0, -299.0]]);
    formula("Si(b)-Si(a)", "a b").at([[3.13, 3.15], [100.0, 100.001], [1e3, 1001.0], [1e5, 100001.0], [3e7, 4e7]]);
    formula("Ci(x)-ln(x)", "x").at([[1e-9], [2.0]]).is([0.0], 0.577_215_664_901_532_9);
}

#[test]
fn a_special_function_sees_how_near_its_argument_is_to_a_pole_or_a_zero() {
    for f in
        ["zeta(1+x)", "elliptic_k(1-x)", "erfinv(1-x)", "polygamma(1,x-2)", "hyp2f1(1,2,5/2,1-x)", "lambertw(x-1/e)+1"]
    {
        formula(f, "x").at([[0.3], [1e-6], [1e-8], [1e-10]]);
    }
    for f in ["gamma(x-1)", "1/gamma(-x-3)", "loggamma(1+x)", "zeta(x-2)"] {
        formula(f, "x").at([[0.3], [1e-6], [1e-10], [1e-13], [1e-20]]);
    }
}

#[test]
fn jumps_fall_where_they_should() {
    use std::f64::consts::PI;
    let kepler = "2/sqrt(3)*(atan(tan(x/2)/sqrt(3))+pi*floor(x/(2*pi)+1/2))";
    for turns in [1.0, -1.0, 3.0, 5.0, 11.0, -13.0, 101.0] {
        let mut f = formula(kepler, "x");
        for x in [turns * PI, (turns * PI).next_up(), (turns * PI).next_down()] {
            f.is([x], x / 3f64.sqrt());
        }
    }
    formula("step(0.3,x)", "x").is([0.3], 1.0).is([0.3f64.next_down()], 0.0);
    formula("frac(x)", "x").at([[2.75], [-0.25], [3.0], [1e-20]]);
    formula("mod(x,y)", "x y").at([[7.5, 2.0], [-1.0, 3.0], [1.0, -0.3]]).is([6.0, 3.0], 0.0);
    formula("heaviside(x)*sqrt(x)", "x").is([-1.0], 0.0).is([4.0], 2.0);
}

#[test]
fn what_has_no_value_gets_none() {
    formula("1/x", "x").is([0.0], INF);
    formula("ln(x)", "x").is([0.0], -INF).is([-1.0], NAN);
    formula("1/(x-1)^2", "x").is([1.0], INF);
    formula("cos(x)/x^2-1", "x").is([0.0], INF);
    for text in ["x/abs(x)", "sin(1/x)", "sin(x)/abs(x)"] {
        formula(text, "x").is([0.0], NAN);
    }
    for text in ["x*y/(x^2+y^2)", "abs(x*y)/(x*y)", "x/y", "(x-y)/abs(x-y)"] {
        formula(text, "x y").is([0.0, 0.0], NAN);
    }
    for text in ["(x-y)/abs(x-y)", "(y-z)/abs(y-z)", "(x-z)/abs(x-z)"] {
        formula(text, "x y z").is([2.0; 3], NAN);
    }
    formula("sqrt(x)-sin(sqrt(x))", "x").at([[-1.0], [-1e-20], [1e-20]]);
    formula("1+sqrt(x)", "x").is([-1e-20], NAN);
}

#[test]
fn each_output_is_mended_alone() {
    let outputs = ["x+y", "(x-sin(x))/x^3", "sqrt(-y)", "1/x", "(y^x-1)/x"].map(read);
    let wanted = [2.0, 1.0 / 6.0, NAN, INF, std::f64::consts::LN_2];
    for backend in [Backend::Jit, Backend::Interpreter] {
        let compiled = compile_with(&outputs, &[read("x"), read("y")], backend).unwrap();
        let (mut single, mut columns) = ([0.0; 5], [0.0; 10]);
        compiled.evaluate(&[0.0, 2.0], &mut single).unwrap();
        compiled.batch(&[&[1.0, 0.0], &[1.0, 2.0]], &mut columns).unwrap();
        for (k, wanted) in wanted.into_iter().enumerate() {
            assert!([single[k], columns[2 * k + 1]].iter().all(|&value| is_near(value, wanted, TOLERANCE)), "{k}");
        }
    }
}

#[test]
fn a_constant_may_be_an_input() {
    formula("pi*x+2*pi^2", "x pi").is([1.0, 3.0], 21.0);
    formula("(1-cos(e*x))/x^2+e", "x e").is([0.0, 4.0], 12.0).is([1e-9, 4.0], 12.0);
}

#[test]
fn without_care_a_formula_is_computed_as_written() {
    let plain = |text| compile_with_care(&[read(text)], &[read("x")], Backend::Jit, Care::None).unwrap();
    assert_eq!(plain("(1-cos(x))/x^2").value(&[1e-9]), 0.0);
    assert!(plain("sin(x)/x").value(&[0.0]).is_nan());
    assert!(is_near(plain("ln(x-1)-ln(x+1)").value(&[-3.0]), std::f64::consts::LN_2, TOLERANCE));
}

/// The deepest fallback: a special function in wide arithmetic, among as many live values as need no borrowed stack.
#[test]
#[allow(unsafe_code, reason = "reads how much of a stack was written")]
fn the_fallback_leaves_room_on_the_stack_of_a_fiber() {
    use corosensei::stack::{DefaultStack, Stack};
    const ROOM: usize = 256 << 10;
    const ALLOWED: usize = 48 << 10;
    const PAINT: u8 = 0xa5;
    for count in [4, 20, 24] {
        let sum = |sign: i64| Expr::sum((1..=count).map(|k| read(&format!("({sign})^{k}*cos(x+{k})"))));
        let f = read("(asin(x)-Si(x)+hyp_pfq([1,2],[3,4],x)-1)/atan(x)") * sum(1) * sum(-1);
        let compiled = compile(&[f], &[read("x")]).unwrap();
        let mut stack = DefaultStack::new(ROOM).unwrap();
        let bottom = (stack.base().get() - ROOM) as *mut u8;
        // SAFETY: these bytes belong to the stack, which nothing runs on yet.
        unsafe { bottom.write_bytes(PAINT, ROOM) };
        let (mut value, before) = ([0.0], ALLOCATIONS.get());
        corosensei::on_stack(&mut stack, || compiled.batch_f32(&[&[0.0]], &mut value)).unwrap();
        assert!(value[0].is_finite() && ALLOCATIONS.get() == before, "{count}");
        // SAFETY: as above; the call has returned.
        let unused = unsafe { std::slice::from_raw_parts(bottom, ROOM) }.iter().take_while(|&&b| b == PAINT).count();
        println!("{count} terms take {} bytes", ROOM - unused);
        assert!(ROOM - unused < ALLOWED, "{} bytes", ROOM - unused);
    }
}
