//! Differential equations. Solutions are tested by finite differences, without the solver's check or any derivative.

use symintegration::ode::*;
use symintegration::{
    Domain, Error, Expr, Function, Rule, Symbol, evaluate_complex, evaluate_real, integrate_definite, parse, substitute,
};

/// Reads `y`, `y'`, `y(0)`, `y'(0)`, likewise `z`, and `=`. Symbols that begin with p are positive.
fn read(text: &str) -> Expr {
    if let Some((lhs, rhs)) = text.split_once('=') {
        return Expr::call(Function::Equation, [read(lhs), read(rhs)]);
    }
    let (mut rest, mut plain) = (text, String::new());
    let is_unknown = |text: &str, k: usize| {
        !text[..k].ends_with(char::is_alphabetic) && !text[k + 1..].starts_with(char::is_alphabetic)
    };
    while let Some((k, _)) = rest.match_indices(['y', 'z']).find(|(k, _)| is_unknown(rest, *k)) {
        let after = rest[k + 1..].trim_start_matches('\'');
        let order = rest.len() - k - 1 - after.len();
        let (point, after) = after.strip_prefix('(').and_then(|inside| inside.split_once(')')).unwrap_or(("x", after));
        let value = format!("{}[{point}]", &rest[k..=k]);
        plain += &rest[..k];
        plain += &if order == 0 { value } else { format!("partial({value}{})", ",0".repeat(order)) };
        rest = after;
    }
    let value = parse(&(plain + rest)).unwrap();
    let positive = value.symbols().into_iter().filter(|symbol| symbol.to_string().starts_with('p'));
    let rules: Vec<_> =
        positive.map(|p| Rule::new(&p, Symbol::new(&p.to_string()).with_domain(Domain::Positive))).collect();
    substitute(&value, &rules).unwrap()
}

fn read_all(text: &str) -> Vec<Expr> {
    text.split(", ").filter(|part| !part.is_empty()).map(read).collect()
}

fn at(f: &Expr, symbol: &Expr, value: &Expr) -> Expr {
    substitute(f, &[Rule::new(symbol, value)]).unwrap()
}

/// Puts a fraction that depends on its name for each symbol but x, and a function for f.
fn with_numbers(f: &Expr) -> Expr {
    let number = |symbol: &Expr| Expr::ratio(symbol.to_string().bytes().map(i64::from).sum::<i64>() * 37 % 53 + 20, 47);
    let rules: Vec<_> = f
        .symbols()
        .iter()
        .filter(|symbol| **symbol != read("x"))
        .map(|symbol| Rule::new(symbol, number(symbol)))
        .collect();
    substitute(f, &[rules, vec![Rule::new(read("f[x]"), read("e^(x/3)"))]].concat()).unwrap()
}

fn sides(equation: &Expr) -> Expr {
    &equation.args()[0] - &equation.args()[1]
}

/// A central difference. Elementary values are computed to any precision, so their step can be tiny.
fn difference(f: &Expr, x: &Expr, point: &Expr, order: usize) -> Expr {
    let text = f.to_string();
    let step = Expr::integer(10).pow(if ["int(", "erf", "Ei(", "Si(", "Ci("].iter().any(|name| text.contains(name)) {
        -3
    } else {
        -10
    });
    match order {
        0 => at(f, x, point),
        _ => {
            (difference(f, x, &(point + &step), order - 1) - difference(f, x, &(point - &step), order - 1)) / (2 * step)
        }
    }
}

/// Below 1e-4. The offset makes that the ninth digit, which is all that a value with an integral has to have.
fn is_small(value: &Expr) -> bool {
    evaluate_complex(&(value + 100_000)).is_ok_and(|value| (value - 1e5).norm() < 1e-4)
}

fn is_near(found: &Expr, wanted: &Expr, tolerance: f64) -> bool {
    let [found, wanted] = [found, wanted].map(evaluate_complex);
    matches!((found, wanted), (Ok(found), Ok(wanted)) if (found - wanted).norm() <= tolerance * wanted.norm())
}

/// Whether `equation` holds for the explicit solutions at `points`.
fn holds(equation: &Expr, solutions: &[Expr], points: &[Expr]) -> bool {
    let (x, mut residual) = (read("x"), with_numbers(&sides(equation)));
    for (solution, point) in
        solutions.iter().flat_map(|solution| points.iter().map(move |point| (solution, with_numbers(point))))
    {
        let value = with_numbers(&solution.args()[1]).clone();
        for order in (0..7).rev() {
            let written = at(&symintegration::differentiate(&solution.args()[0], &x, order).unwrap(), &x, &point);
            residual = at(&residual, &x, &points[0]);
            if residual.has(&written) {
                residual =
                    at(&residual, &written, &difference(&value.with_doubles_exact(), &x, &point, order as usize));
            }
        }
    }
    is_small(&residual)
}

trait Exact {
    fn with_doubles_exact(&self) -> Expr;
}

impl Exact for Expr {
    /// Doubles as fractions, so that differences do not round.
    fn with_doubles_exact(&self) -> Expr {
        match self.as_number() {
            Some(symintegration::Number::Float(value)) => {
                Expr::ratio((value * 1e14).round() as i64, 100_000_000_000_000)
            }
            _ => self.args().iter().fold(self.clone(), |whole, arg| match arg.with_doubles_exact() {
                exact if exact.to_string() == arg.to_string() => whole,
                exact => at(&whole, arg, &exact),
            }),
        }
    }
}

/// Whether the curve through a point has the slope that the equation asks for there.
fn holds_implicitly(ode: &Expr, curve: &Expr) -> bool {
    let (x, y, u, a, b) = (read("x"), read("y"), read("u"), Expr::ratio(3, 7), Expr::ratio(5, 8));
    let function = &curve.args()[0];
    let along_x = difference(&with_numbers(&at(function, &y, &b)), &x, &a, 1);
    let along_y = difference(&with_numbers(&at(&at(&at(function, &y, &u), &x, &a), &u, &x)), &x, &b, 1);
    let rules = [Rule::new(read("y'"), -along_x / along_y), Rule::new(y, b), Rule::new(x, a)];
    is_small(&with_numbers(&substitute(&sides(ode), &rules).unwrap()))
}

fn fault(row: &str) -> Option<String> {
    let mut fields = row.split(';').map(str::trim);
    let [ode, conditions, wanted] = [(); 3].map(|()| fields.next().unwrap_or(""));
    let (order, ode, conditions) = ((1..7).rfind(|&k| ode.contains(&"'".repeat(k)))?, read(ode), read_all(conditions));
    let (x, y) = (read("x"), read("y"));
    let solution = match solve_ode(&ode, &y, &x, &conditions) {
        Ok(solution) => solution,
        Err(error) => return Some(error.to_string()),
    };
    let multiplicity = match wanted {
        "none" => Multiplicity::None,
        _ if wanted == "family" || conditions.is_empty() => Multiplicity::Family,
        _ => Multiplicity::Determined,
    };
    let point = if row.contains("(-1)") { read("-6/7") } else { read("3/7") };
    let ends = read_all("0, 1, -1, 2, pi, 2*pi, L");
    let is_right = |equation: &Expr| match &equation.args()[0] {
        lhs if *lhs != y => holds_implicitly(&ode, equation),
        _ if !["", "family"].contains(&wanted) => {
            let value = |f: &Expr| with_numbers(&at(f, &x, &point));
            is_near(&value(&equation.args()[1]), &value(&read(wanted)), 1e-9)
        }
        _ => {
            let solutions = std::slice::from_ref(equation);
            holds(&ode, solutions, std::slice::from_ref(&point))
                && conditions.iter().all(|condition| holds(condition, solutions, &ends))
        }
    };
    let is_general = !conditions.is_empty() || solution.constants.len() == order;
    (solution.multiplicity() != multiplicity || !is_general || !solution.equations.iter().all(is_right))
        .then(|| Expr::list(solution.equations).to_string())
}

fn assert_solved(table: &str) {
    let faults: Vec<_> = table.lines().skip(1).filter_map(|row| Some(format!("{row}: {}", fault(row)?))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn equations_of_a_first_course() {
    assert_solved(include_str!("data/odes.txt"));
}

#[test]
fn equations_beyond_a_first_course() {
    assert_solved(include_str!("data/further_odes.txt"));
}

/// The value at `point` of the one solution.
fn solved_at(ode: &str, conditions: &str, point: &str) -> Expr {
    let solution = solve_ode(&read(ode), &read("y"), &read("x"), &read_all(conditions)).unwrap();
    assert_eq!(solution.equations.len(), 1, "{ode}");
    at(&solution.equations[0].args()[1], &read("x"), &read(point))
}

/// The values are those of Runge and Kutta's method.
#[test]
fn a_solution_goes_on_where_its_variable_turns() {
    for (ode, conditions, point, wanted) in [
        ("y'' = (1/5-3/cosh(x)^2)*y", "y(1)=1, y'(1)=0", "-2", "-1.4165777168253"),
        ("y'' = y/cos(x)^2", "y(0)=1, y'(0)=1", "-1", "0.4342731444178"),
        ("y' = 1+x*y-y^2", "y(0)=1", "1", "1.326860684933207"),
        ("y' = (y+1)*sqrt(1-cos(x))", "y(0)=1", "0", "1"),
    ] {
        assert!(is_near(&solved_at(ode, conditions, point), &read(wanted), 1e-9), "{ode}");
    }
}

#[test]
fn the_pendulum_is_a_quadrature() {
    let (x, y, ode) = (read("x"), read("y"), read("y''+sin(y) = 0"));
    assert_eq!(solve_ode(&ode, &y, &x, &[]).unwrap().constants.len(), 2);
    // Released from the angle 1, it passes the bottom a quarter of a period before and after.
    let released = solve_ode(&ode, &y, &x, &read_all("y(0)=1, y'(0)=0")).unwrap().equations;
    let quarter = read("elliptic_k(sin(1/2)^2)");
    let mut times: Vec<_> = released.iter().map(|curve| at(&sides(curve), &y, &Expr::ZERO)).collect();
    times.retain(|gap| [1, -1].into_iter().any(|sign| is_small(&at(gap, &x, &(sign * &quarter)))));
    assert_eq!(times.len(), 2);
}

#[test]
fn an_envelope_is_a_singular_solution() {
    let solution = solve_ode(&read("y = x*y'+y'^2"), &read("y"), &read("x"), &[]).unwrap();
    assert_eq!(solution.singular, [read("y = -x^2/4")]);
}

#[test]
fn a_basis_is_independent_where_a_series_breaks_off() {
    let (x, n) = (read("x"), Expr::from(Symbol::new("n").with_domain(Domain::Integer)));
    for ode in ["(1-x^2)*y''-2*x*y'+n*(n+1)*y = 0", "x*y''+(1-x)*y'+n*y = 0"] {
        let solution = solve_ode(&at(&read(ode), &read("n"), &n), &read("y"), &x, &[]).unwrap();
        let value = at(&solution.equations[0].args()[1], &n, &2.into());
        let basis = solution.constants.iter().map(|c| symintegration::differentiate(&value, c, 1).unwrap());
        let determinant = wronskian(&basis.collect::<Vec<_>>(), &x).unwrap();
        assert!(!is_small(&at(&determinant, &x, &read("1/3"))), "{ode}");
    }
}

#[test]
fn singular_parts_may_cancel_at_a_condition() {
    for row in
        ["x*y''+2*y'-x*y = 0; y(0)=1; sinh(x)/x", "x*y'+y = e^x; y(0)=1; (e^x-1)/x", "x*y'+y = e^x; y(0)=2; none"]
    {
        assert_eq!(fault(row), None, "{row}");
    }
}

#[test]
fn each_order_has_a_constant_of_its_own() {
    assert_eq!(fault("y''' = y''^2"), None);
}

#[test]
fn a_complex_equation_responds_to_a_wave() {
    assert_eq!(fault("y'+2*i*y = cos(x); y(0)=0; (2*i*e^(-2*i*x)-2*i*cos(x)-sin(x))/3"), None);
}

#[test]
fn a_distant_kink_is_no_constant_coefficient() {
    let solution = solve_ode(&read("y' = y*(1+sign(x-1000))"), &read("y"), &read("x"), &[]).unwrap();
    assert!(solution.equations[0].args()[1].has(&read("x")));
}

#[test]
fn what_is_not_solved_is_an_error() {
    let (x, y) = (read("x"), read("y"));
    for ode in ["y' = x^2+y^3", "y''+sin(x*y) = 0", "y''+e^(x^2)*y = 0", "y' = y(x-1)"] {
        assert!(matches!(solve_ode(&read(ode), &y, &x, &[]), Err(Error::Unsolved(_))), "{ode}");
    }
    for (ode, unknown, conditions) in
        [("y = x", "y", ""), ("y' = 1", "x", ""), ("y' = 1", "y", "a=1"), ("y' = 1", "y", "y=1")]
    {
        assert!(
            matches!(solve_ode(&read(ode), &read(unknown), &x, &read_all(conditions)), Err(Error::InvalidArgument(_))),
            "{ode}"
        );
    }
}

#[test]
fn the_check_and_the_smaller_tools() {
    let (x, y) = (read("x"), read("y"));
    let verdict =
        |ode, solution, conditions| check_ode(&read(ode), &y, &x, &read(solution), &read_all(conditions)).unwrap();
    assert_eq!(verdict("y''+y = 0", "y = sin(x)", "y(0)=0, y'(0)=1"), Verdict::Agrees);
    assert_eq!(verdict("y''+y = 0", "y = sin(x)", "y(0)=1"), Verdict::Differs);
    assert_eq!(verdict("y''+y = 0", "y = e^x", ""), Verdict::Differs);
    assert_eq!(verdict("y*y' = -x", "x^2+y^2 = C", ""), Verdict::Agrees);
    assert_eq!(verdict("x*y' = 2*y", "y-C*x^2 = 0", ""), Verdict::Agrees);
    assert_eq!(verdict("y*y' = x", "x^2+y^2 = C", ""), Verdict::Differs);

    assert_eq!(wronskian(&read_all("e^(-x), e^(-2*x)"), &x), Ok(read("-e^(-3*x)")));
    assert_eq!(wronskian(&read_all("1, cos(x), sin(x)"), &x), Ok(Expr::ONE));
    assert_eq!(solve_ode(&read("y' = y^2"), &y, &x, &[]).unwrap().singular, [read("y = 0")]);
    assert_eq!(solve_ode(&read("y' = C1*y"), &y, &x, &[]).unwrap().constants, [read("C2")]);

    let ode = read("x*y''-y'+4*x^3*y = 0");
    let solution = reduce_order(&ode, &y, &x, &read("sin(x^2)"), &[]).unwrap();
    assert!(solution.constants.len() == 2 && holds(&ode, &solution.equations, &[read("3/7")]));
    assert!(matches!(reduce_order(&ode, &y, &x, &x, &[]), Err(Error::InvalidArgument(_))));
}

#[test]
fn systems() {
    for (odes, conditions, constants) in [
        ("y' = y+z, z' = 4*y+z", "", 2),
        ("y' = -y/2+z, z' = -y-z/2", "y(0)=1, z(0)=0", 0),
        ("y' = y-z, z' = y+3*z", "", 2),
        ("y' = 2*y, z' = 2*z", "", 2),
        ("y' = -2*y+z+2*e^(-x), z' = y-2*z+3*x", "y(0)=0, z(1)=1", 0),
        ("y' = -a*y, z' = a*y-b*z", "y(0)=N, z(0)=0", 0),
        ("y' = z, z' = -y+sec(x)", "", 2),
        ("y''+5*y = 2*z, z''+2*z = 2*y", "", 4),
        ("y'+z' = x, y-z = 1", "", 1),
    ] {
        let (odes, conditions) = (read_all(odes), read_all(conditions));
        let solution = solve_ode_system(&odes, &read_all("y, z"), &read("x"), &conditions).unwrap();
        assert_eq!(solution.constants.len(), constants);
        assert!(odes.iter().all(|ode| holds(ode, &solution.equations, &[read("3/7")])), "{solution:?}");
        assert!(
            conditions.iter().all(|condition| holds(condition, &solution.equations, &read_all("0, 1"))),
            "{solution:?}"
        );
    }
}

#[test]
fn power_series() {
    let series = |ode, point, order, conditions| {
        series_solution(&read(ode), &read("y"), &read("x"), &read(point), order, &read_all(conditions))
    };
    assert_eq!(series("y'' = x*y", "0", 7, ""), Ok(read("C1*(1+x^3/6+x^6/180)+C2*(x+x^4/12)")));
    assert_eq!(series("y'' = x*y", "1", 4, "y(1)=1, y'(1)=0"), Ok(read("1+(x-1)^2/2+(x-1)^3/6")));
    assert_eq!(series("y' = 1+y^2", "0", 6, "y(0)=0"), Ok(read("x+x^3/3+2*x^5/15")));
    assert_eq!(series("(1-x^2)*y''-2*x*y'+6*y = 0", "0", 9, "y(0)=1, y'(0)=0"), Ok(read("1-3*x^2")));
    for (ode, point, order, conditions, wanted) in [
        ("x*y''+y'+x*y", "0", 5, "", "C1*(1-x^2/4+x^4/64)+C2*(ln(x)*(1-x^2/4+x^4/64)+x^2/4-3*x^4/128)"),
        ("x*y''+y", "0", 3, "", "C1*x*(1-x/2+x^2/12)+C2*(1-3*x^2/4+ln(x)*(x^2/2-x))"),
        ("x^2*y''+x*y'+(x^2-1/4)*y", "0", 3, "", "C1*sqrt(x)*(1-x^2/6)+C2*(1-x^2/2)/sqrt(x)"),
        ("x^2*y''+x*y'+(x^2-v^2)*y", "0", 3, "", "C1*x^v*(1-x^2/(4+4*v))+C2*x^(-v)*(1-x^2/(4-4*v))"),
        ("x^2*y''+x*y'+(x+1)*y", "0", 1, "", "C1*cos(ln(x))+C2*sin(ln(x))"),
        ("x^2*y'''+3*x*y''+y'-y", "0", 2, "", "C1*(1+x)+C2*((1+x)*ln(x)-3*x)+C3*((1+x)*ln(x)^2-6*x*ln(x)+12*x)"),
        ("(1-x^2)*y''-2*x*y'+6*y", "1", 6, "y(1)=1", "(3*x^2-1)/2"),
        ("x^2*y''+x*y'+(x^2-1)*y", "0", 4, "y(0)=0, y'(0)=1/2", "x/2-x^3/16"),
        ("y''+y = ln(x)", "0", 2, "y(0)=0, y'(0)=0", "x^2*ln(x)/2-3*x^2/4"),
    ] {
        let found = series(ode, point, order, conditions).unwrap();
        assert!(symintegration::equivalent(&found, &read(wanted)).unwrap().holds(), "{ode}: {found}");
    }
    assert_eq!(series("x*y''+y'+x*y", "0", 5, "y(0)=1"), Ok(read("1-x^2/4+x^4/64")));
    assert!(matches!(series("x^3*y''+y", "0", 5, ""), Err(Error::Unsolved(_))));
    assert!(matches!(series("x*y''+y'+x*y", "0", 5, "y(0)=1, y'(0)=1"), Err(Error::Undefined(_))));
}

#[test]
fn greens_functions_solve_their_problems() {
    let (x, y, s, point) = (read("x"), read("y"), read("s"), read("3/7"));
    for (operator, conditions) in [
        ("-y''", "y(0)=0, y(1)=0"),
        ("y''+y", "y'(0)=0, y(1)+y'(1)=0"),
        ("y''''", "y(0)=0, y'(0)=0, y''(1)=0, y'''(1)=0"),
    ] {
        let green = greens_function(&read(operator), &y, &x, &read_all(conditions), &s).unwrap();
        let by_green = integrate_definite(&(at(&green, &x, &point) * s.exp()), &s, &Expr::ZERO, &Expr::ONE).unwrap();
        let direct = solve_ode(&read(&format!("{operator} = e^x")), &y, &x, &read_all(conditions)).unwrap();
        assert!(is_near(&by_green, &at(&direct.equations[0].args()[1], &x, &point), 1e-9), "{green}");
    }
    assert!(matches!(
        greens_function(&read("y''+y"), &y, &x, &read_all("y(0)=0, y(pi)=0"), &s),
        Err(Error::Undefined(_))
    ));
}

fn eigenproblem(ode: &str, conditions: &str) -> EigenProblem {
    EigenProblem::new(&read(ode), &read("y"), &read("x"), &read("l"), &read_all(conditions)).unwrap()
}

#[test]
fn spectra_in_closed_form() {
    let n = read("n");
    for (ode, conditions, wanted) in [
        ("y''+l*y", "y(0)=0, y(L)=0", "(n*pi/L)^2, sqrt(2/L)*sin(n*pi*x/L)"),
        ("y''+l*y", "y'(0)=0, y'(L)=0", "0, 1/sqrt(L), (n*pi/L)^2, sqrt(2/L)*cos(n*pi*x/L)"),
        ("-y'' = l*y", "y(0)=0, y'(1)=0", "((n-1/2)*pi)^2, sqrt(2)*sin((n-1/2)*pi*x)"),
        ("y''-l*y", "y(0)=0, y(pi)=0", "-n^2, sqrt(2/pi)*sin(n*x)"),
        ("y''+l*y", "y(0)=y(2*pi), y'(0)=y'(2*pi)", "0, 1/sqrt(2*pi), n^2, cos(n*x)/sqrt(pi), n^2, sin(n*x)/sqrt(pi)"),
        ("y''+2*y'+l*y", "y(0)=0, y(1)=0", "1+(n*pi)^2, sqrt(2)*e^(-x)*sin(n*pi*x)"),
        ("x^2*y''+x*y'+l*y", "y(1)=0, y(e)=0", "(n*pi)^2, sqrt(2)*sin(n*pi*ln(x))"),
        (
            "y''+l*y",
            "y(0)+y'(0)=0, y(1)+y'(1)=0",
            "-1, e^(-x)*sqrt(2/(1-e^(-2))), (n*pi)^2, (n*pi*cos(n*pi*x)-sin(n*pi*x))*sqrt(2/(1+(n*pi)^2))",
        ),
    ] {
        let spectrum = eigenproblem(ode, conditions).spectrum(&n).unwrap();
        let found: Vec<_> = spectrum.modes.iter().flat_map(|mode| [&mode.eigenvalue, &mode.eigenfunction]).collect();
        let value = |f: &Expr| with_numbers(&at(&at(f, &n, &3.into()), &read("x"), &read("10/7")));
        let agrees = |(k, (found, wanted)): (usize, (&&Expr, Expr))| {
            is_near(&value(found), &value(&wanted), 1e-9)
                || k % 2 == 1 && is_near(&value(found), &-value(&wanted), 1e-9)
        };
        assert!(
            found.len() == read_all(wanted).len() && found.iter().zip(read_all(wanted)).enumerate().all(agrees),
            "{spectrum:?}"
        );
    }
}

#[test]
fn eigenvalues_without_a_closed_form() {
    let robin = eigenproblem("y''+l*y", "y(0)=0, y(1)+y'(1)=0");
    let spectrum = robin.spectrum(&read("n")).unwrap();
    for (lambda, wanted) in
        robin.eigenvalues(3).unwrap().into_iter().zip([4.115858365694523, 24.139342030445558, 63.65910655043869])
    {
        assert!(
            (lambda - wanted).abs() < 1e-9 && is_small(&at(&spectrum.characteristic, &read("l"), &lambda.into())),
            "{lambda}"
        );
    }
    // A negative eigenvalue, with tanh μ = μ/2, and the zero one.
    let modes = eigenproblem("y''+l*y", "y(0)=0, 2*y(1)-y'(1)=0").first_modes(2).unwrap();
    assert!((evaluate_real(&modes[0].eigenvalue).unwrap() + 3.6672558244966513).abs() < 1e-9);
    assert!(is_small(
        &(integrate_definite(&modes[0].eigenfunction.pow(2), &read("x"), &Expr::ZERO, &Expr::ONE).unwrap() - 1)
    ));
    assert!(eigenproblem("y''+l*y", "y(0)=0, y(1)-y'(1)=0").first_modes(1).unwrap()[0].eigenvalue.is_zero());
    let loaded = eigenproblem("y''+l*(1+1000*e^(-(300*(x-1/2))^2))*y", "y(0)=0, y(1)=0");
    assert!(loaded.eigenvalues(1).unwrap()[0] < 1.0);
    // Airy's equation: λ = k³ with Ai(-k)·Bi(-2k) = Bi(-k)·Ai(-2k).
    assert!((eigenproblem("y''+l*x*y", "y(1)=0, y(2)=0").eigenvalues(1).unwrap()[0] - 6.548395306).abs() < 1e-6);
}

/// The eigenvalues are from mpmath. The modes are integrated numerically.
#[test]
fn bessel_and_legendre_modes() {
    let x = read("x");
    for (ode, conditions, ends, wanted) in [
        ("x*y''+y'+l*x*y", "y(0)=y(0), y(1)=0", ["0", "1"], [5.783185962946784, 30.47126234366209]),
        ("x*y''+y'+l*x*y", "y'(0)=0, y'(2)=0", ["0", "2"], [0.0, 3.670492660530973]),
        ("x*y''+y'+l*x*y", "y(0)=y(0), y'(1)=2*y(1)", ["0", "1"], [-6.679121426257, 11.055977266662]),
        ("x*y''+y'+(l*x-4/x)*y", "y(0)=0, y(1)=0", ["0", "1"], [26.37461642716339, 70.84999891909586]),
        ("x*y''+y'+l*x*y", "y(1)=0, y(2)=0", ["1", "2"], [9.753322124750714, 39.35599565759258]),
        ("(2-x)*y''-y'+l*y", "y(0)=0, y(2)=y(2)", ["0", "2"], [0.722898245368348, 3.808907792957761]),
        ("(1-x^2)*y''-2*x*y'+l*y", "y(-1)=y(-1), y(1)=y(1)", ["-1", "1"], [0.0, 2.0]),
        ("(1-x^2)*y''-2*x*y'+(l-4/(1-x^2))*y", "y(-1)=0, y(1)=0", ["-1", "1"], [6.0, 12.0]),
        ("y''+cot(x)*y'+(l-1/sin(x)^2)*y", "y(0)=y(0), y(pi)=y(pi)", ["0", "pi"], [2.0, 6.0]),
    ] {
        let problem = eigenproblem(ode, conditions);
        let (modes, [a, b]) = (problem.first_modes(2).unwrap(), ends.map(read));
        for (j, k) in [(0, 0), (0, 1), (1, 1)] {
            let product = &problem.self_adjoint().weight * &modes[j].eigenfunction * &modes[k].eigenfunction;
            let integral = symintegration::nintegrate(&product, &x, &a, &b).unwrap().value;
            assert!((integral - f64::from(j == k)).norm() < 1e-9, "{ode}: {modes:?}");
            assert!((evaluate_real(&modes[k].eigenvalue).unwrap() - wanted[k]).abs() < 1e-10, "{ode}: {modes:?}");
        }
        let characteristic = problem.spectrum(&read("n")).unwrap().characteristic;
        assert!(is_small(&at(&characteristic, &read("l"), &(wanted[1] + 1e-13).into())), "{characteristic}");
    }
    // No mode of the drum vanishes at its centre, and both solutions of Chebyshev's equation are bounded.
    assert!(eigenproblem("x*y''+y'+l*x*y", "y(0)=0, y(1)=0").eigenvalues(1).is_err());
    assert!(eigenproblem("(1-x^2)*y''-x*y'+l*y", "y(-1)=y(-1), y(1)=y(1)").eigenvalues(1).is_err());
}

#[test]
fn expansions_in_eigenfunctions() {
    let (x, point) = (read("x"), read("3/7"));
    let form = eigenproblem("x*y''+(1-x)*y'+l*y", "y(1)=0, y(2)=0").self_adjoint().clone();
    assert_eq!([form.p, form.q, form.weight], [read("x*e^(-x)"), Expr::ZERO, read("e^(-x)")]);

    let string = eigenproblem("y''+l*y = -x", "y(0)=0, y(1)=0");
    assert_eq!(string.coefficients(&x, &read("n")), Ok(vec![read("-sqrt(2)*(-1)^n/(n*pi)")]));
    assert_eq!(string.expansion(&read("sin(pi*x)^3"), 5), Ok(read("3*sin(pi*x)/4-sin(3*pi*x)/4")));
    let is_sum_of =
        |series: Expr, wanted: &str| is_near(&at(&series, &x, &point), &at(&read(wanted), &x, &point), 1e-4);
    assert!(is_sum_of(string.response(&2.into(), 30).unwrap(), "sin(sqrt(2)*x)/(2*sin(sqrt(2)))-x/2"));
    assert!(matches!(string.response(&read("pi^2"), 3), Err(Error::Undefined(_))));
    let robin = eigenproblem("y''+l*y", "y(0)=0, y(1)+y'(1)=0");
    assert!(is_sum_of(robin.expansion(&read("x^3-2*x"), 25).unwrap(), "x^3-2*x"));
}

#[test]
fn a_direction_field_holds_unit_tangents() {
    let (grid, mut out) = (Grid { x: -1.0..=1.0, y: 0.0..=1.0, columns: 3, rows: 2 }, [0.0; 24]);
    let sample = |out: &mut [f64]| direction_field(&read("y*y' = -x"), &read("y"), &read("x"), &grid, out);
    sample(&mut out).unwrap();
    assert!(out[..2] == [-1.0, 0.0] && out[2].abs() < 1e-15 && out[3].abs() == 1.0 && out[6].is_nan());
    assert!(out[20..22] == [1.0, 1.0] && (out[22] - 0.5f64.sqrt()).abs() < 1e-15 && (out[22] + out[23]).abs() < 1e-15);
    assert!(sample(&mut out[..20]).is_err());
}
