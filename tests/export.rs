//! Exported source text: WGSL is valid, and a formula that needs no care stays short.
//! `scripts/exported_code.sh` runs the code, and validates the other languages.

use naga::valid::{Capabilities, ValidationFlags, Validator};
use symintegration::{Care, Expr, Language, export, export_with, parse};

fn read(texts: &[&str]) -> Vec<Expr> {
    texts.iter().map(|text| parse(text).unwrap()).collect()
}

fn validate(source: &str) -> Result<(), String> {
    let module = naga::front::wgsl::parse_str(source).map_err(|error| error.emit_to_string(source))?;
    let mut validator = Validator::new(ValidationFlags::all(), Capabilities::empty());
    validator.validate(&module).map(drop).map_err(|error| error.emit_to_string(source))
}

#[test]
fn wgsl_is_valid() {
    let formulas = [
        "7",
        "[a*sin(x), 3, x]",
        "min(x,a,1) + max(0,x) + clamp(x,a,b) + step(a,x) + smoothstep(a,b,x) + heaviside(x)",
        "ceil(x) + frac(x) + mod(x,a) + sign(x) + re(sqrt(x)) + im(ln(x))",
        "cases(1, x < 0, 2, x <= 1, 3)",
        "cases(inf, x > 0, -inf)",
        "cases((exp(x*(sqrt(a^2-4*b)-a)/2) - exp(-x*(sqrt(a^2-4*b)+a)/2))/sqrt(a^2-4*b), nonzero(a^2-4*b), x*exp(-a*x/2))",
        "ln(x-5) - ln(x-6)",
        "erf(sqrt(a)*x)/sqrt(a)",
        "atan(sqrt(a-b)*tan(x/2)/sqrt(a+b))/sqrt(a^2-b^2)",
        "exp(i*x) + exp(-i*x)",
        "x + i",
        "i",
        "[(1-exp(-a*x))/a, (1-cos(x))/x^2, sin(x)/x, (x-sin(x))/x^3]",
        "(cos(a*x) - cos(x))/(1-a^2)",
        "(b^(x+1) - a^(x+1))/(x+1)",
        "6.6e-34^2/(a*b^2)",
        "x^a + (-1)^floor(x) + (-2)^x + x^(1/3) + x^(-1/3) + 0^x",
        "erf(x) + erfc(a) + erfi(b) + gamma(x)",
        "sinh(x) + cosh(x) + tanh(x) + asinh(x) + acosh(x) + atanh(x) + asin(x) + acos(a) + atan2(x,a) + atan2(0,x)",
    ];
    for formula in formulas {
        for care in [Care::Full, Care::None] {
            let source = export_with(&read(&[formula]), &read(&["x", "a", "b"]), "f", Language::Wgsl, care);
            assert_eq!(validate(&source.expect(formula)), Ok(()), "{formula}");
        }
    }
}

#[test]
fn a_name_gives_valid_wgsl_or_an_error() {
    let (outputs, inputs) = (read(&["[cases(inf, x > 0, sign(x)), atan2(x,2)]"]), read(&["x"]));
    for name in
        ["t1", "result", "zero", "in_x", "select", "array", "f32", "sign", "loop", "const_assert", "demote", "new"]
    {
        if let Ok(source) = export(&outputs, &inputs, name, Language::Wgsl) {
            assert_eq!(validate(&source), Ok(()), "{name}");
        }
    }
}

#[test]
fn an_error_names_the_function_that_is_lacking() {
    for formula in ["Si(x)", "Si(i*x)"] {
        let error = export(&read(&[formula]), &read(&["x"]), "f", Language::Hlsl).unwrap_err();
        assert!(error.to_string().ends_with("lacks Si"), "{error}");
    }
}

#[test]
fn a_formula_without_risk_has_no_code_for_care() {
    let formulas =
        ["a*x^2 + b*x + 1", "a*sin(x) - b*cos(x)", "exp(-a*x^2)/b", "clamp(x,a,b)", "x*ln(x) - x", "sqrt(x)*a"];
    for language in [Language::C, Language::Glsl, Language::Hlsl, Language::Wgsl] {
        for formula in formulas {
            let source = |care| export_with(&read(&[formula]), &read(&["x", "a", "b"]), "f", language, care).unwrap();
            assert_eq!(source(Care::Full), source(Care::None));
            assert!(source(Care::Full).matches(';').count() <= 8, "{}", source(Care::Full));
        }
    }
}
