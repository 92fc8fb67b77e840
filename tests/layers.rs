//! No module imports from a higher one. docs/architecture.md has the order.

use std::fs;
use std::path::Path;

const LAYERS: &str = "operators error host budget number expr syntax poly numeric algebra decide solve calculus compile \
                      integrate definite explain transform rules ode input";

/// The full paths that the file of `module` and those below it name through `crate` or `super`, unit tests aside.
fn imports(file: &Path, module: &[String], found: &mut Vec<(Vec<String>, Vec<String>)>) {
    if file.is_dir() {
        for file in fs::read_dir(file).unwrap().map(|entry| entry.unwrap().path()) {
            match file.file_stem().unwrap().to_str().unwrap() {
                "tests" | "lib" => {}
                "mod" => imports(&file, module, found),
                name => imports(&file, &[module, &[name.into()]].concat(), found),
            }
        }
        return;
    }
    let text = fs::read_to_string(file).unwrap();
    let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    let code: String = lines.filter(|line| !line.trim().starts_with("//")).collect();
    let code = code.replace("{ ", "{").replace("    ", "").replace(", ", ",").replace(" as ", "=");
    for word in code.split(|c: char| !c.is_alphanumeric() && !"_:{,=".contains(c)) {
        let (stem, names) = word.split_once("::{").unwrap_or((word, ""));
        let stems =
            stem.split(['{', ',', '=']).filter(|stem| matches!(stem.split("::").next(), Some("crate" | "super")));
        for (stem, name) in stems.flat_map(|stem| names.split(',').map(move |name| (stem, name))) {
            let mut path = module.to_vec();
            stem.split("::").chain(name.split("::")).for_each(|part| match part {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                _ => path.extend((!part.is_empty()).then(|| part.into())),
            });
            found.extend((!path.is_empty()).then(|| (module.to_vec(), path)));
        }
    }
}

#[test]
fn modules_import_only_from_below() {
    let (mut found, source) = (Vec::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    imports(&source, &[], &mut found);
    assert!(found.len() > 1000);
    let layer = |name: &str| LAYERS.split(' ').position(|layer| layer == name).expect(name);
    for (module, path) in found {
        let names: Vec<&str> = module.iter().take(2).chain(path.iter().take(2)).map(String::as_str).collect();
        let is_allowed = match names[..] {
            ["integrate", own, "integrate", other] if own == other => true,
            ["integrate", "methods", "integrate", other] => matches!(other, "algorithms" | "Integrator"),
            ["integrate", "finish", "integrate", other] => other == "algorithms",
            ["integrate", "algorithms", "integrate", _] => false,
            _ => layer(&path[0]) <= layer(&module[0]),
        };
        assert!(is_allowed, "{} uses {}", module.join("::"), path.join("::"));
    }
}
