//! Exported source text: what is refused, and that a formula which needs no care stays short.
//! `scripts/exported_code.sh` validates and runs the code.

use symintegration::{Care, Expr, Language, export, export_with, parse};

fn read(texts: &[&str]) -> Vec<Expr> {
    texts.iter().map(|text| parse(text).unwrap()).collect()
}

#[test]
fn a_reserved_word_names_no_function() {
    for name in ["select", "array", "f32", "sign", "loop", "const_assert", "demote", "new"] {
        assert!(export(&read(&["x"]), &read(&["x"]), name, Language::Wgsl).is_err(), "{name}");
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
