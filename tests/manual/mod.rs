//! The tables of docs/reference.md, made from those of the source and from trying each function; and the links of the
//! manual. `UPDATE_MANUAL=1 cargo test --test expressions manual` writes the tables anew.

use std::fs;
use std::path::{Path, PathBuf};

use symintegration::*;

use crate::common::read;

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A call and its meaning for each row of the table of functions.
fn functions() -> Vec<(String, String)> {
    let source = include_str!("../../src/expr/function/table.rs");
    let (mut found, mut comment) = (Vec::new(), String::new());
    for line in source.split_once("\nfunctions! {\n").unwrap().1.lines().map(str::trim) {
        match (line.strip_prefix("/// "), line.split('"').nth(1)) {
            (Some(text), _) => comment = format!("{comment} {text}").trim_start().into(),
            (_, Some("branch") | None) => {}
            (_, Some(name)) => {
                let comment = std::mem::take(&mut comment);
                let (call, meaning) =
                    comment.strip_prefix('`').and_then(|text| text.split_once("`: ")).unwrap_or_default();
                assert!(comment.is_empty() || call.starts_with(name), "{name} needs a comment \"`call`: meaning\"");
                found.push((if call.is_empty() { format!("{name}(z)") } else { call.into() }, meaning.into()));
            }
        }
    }
    found
}

/// Which operations take the call as a function of z, x or its last argument, with numbers for the others.
fn supported(call: &Expr) -> [bool; 5] {
    let last = call.args().last().unwrap().clone();
    let x = ["z", "x"].map(read).into_iter().find(|x| call.has(x)).unwrap_or(last);
    let value = |(k, name): (usize, Expr)| match &*name.to_string() {
        "n" | "k" => Rule::new(name, 2),
        "low" => Rule::new(name, 0),
        _ => Rule::new(name, Expr::ratio(k as i64 + 1, 7)),
    };
    let values: Vec<Rule> = call.symbols().into_iter().filter(|name| *name != x).enumerate().map(value).collect();
    let (f, inputs) = ([substitute(call, &values).unwrap()], [x.clone()]);
    let is_closed = |result: Result<Expr>| {
        result.is_ok_and(|g| {
            !["df(", "int(", "partial("].iter().any(|open| g.to_string().replace("expint", "").contains(open))
        })
    };
    [
        is_closed(differentiate(&f[0], &x, 1)),
        is_closed(integrate(&f[0], &x)),
        is_closed(series(&f[0], &x, &Expr::ratio(1, 3), 2)),
        compile_with_care(&f, &inputs, Backend::Interpreter, Care::None).is_ok(),
        export_with(&f, &inputs, "f", Language::Glsl, Care::None).is_ok(),
    ]
}

fn function_tables() -> String {
    let mut values = functions();
    let mut forms = values.split_off(values.iter().position(|(call, _)| call.starts_with("list(")).unwrap());
    // A constant, and so no function of a variable.
    forms.extend(values.extract_if(.., |(call, _)| call.starts_with("rootof(")));
    // Functions that need no words and support the same share a row.
    let mut rows: Vec<(String, &str, [bool; 5])> = Vec::new();
    for (call, meaning) in &values {
        let support = supported(&read(&call.replace("(p,t,g)", "(t^5+t+3,t,sin(t*z))")));
        match rows.iter_mut().find(|row| row.1.is_empty() && meaning.is_empty() && row.2 == support) {
            Some(row) => row.0 += &format!(", `{call}`"),
            None => rows.push((format!("`{call}`"), meaning, support)),
        }
    }
    let mut text =
        "| Call | Meaning | Derivative | Integral | Series | Compile | Export |\n|---|---|---|---|---|---|---|\n"
            .to_string();
    for (calls, meaning, support) in rows {
        text +=
            &format!("| {calls} | {meaning} | {} |\n", support.map(|yes| if yes { "yes" } else { "no" }).join(" | "));
    }
    text += "\n| Other form | Meaning |\n|---|---|\n";
    text + &forms.iter().map(|(call, meaning)| format!("| `{call}` | {meaning} |\n")).collect::<String>()
}

/// The table of the spellings of other systems, each of which is tried.
fn spelling_table() -> String {
    let source = include_str!("../../src/syntax/parser/spellings.rs");
    let mut text = "| Call | Read as |\n|---|---|\n".to_string();
    for line in source.lines().filter(|line| line.starts_with("    (\"")) {
        let [names, parameters, meaning] = line.split('"').skip(1).step_by(2).collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let with_lists =
            |text: &str| if meaning.starts_with("hyp_pfq") { text.replace("a, b,", "[a], [b],") } else { text.into() };
        let with_order = |text: String| if meaning.starts_with("dirac") { text.replace(", n", ", 2") } else { text };
        let sample = |text: &str| read(&with_order(with_lists(text)));
        for name in names.split(' ') {
            assert_eq!(sample(&format!("{name}({parameters})")), sample(meaning), "{name}");
        }
        text += &format!("| `{}({parameters})` | `{meaning}` |\n", names.replace(' ', "`, `"));
    }
    text
}

#[test]
fn the_reference_is_that_of_the_tables() {
    let path = in_project("docs/reference.md");
    let stored = fs::read_to_string(&path).unwrap().replace('\r', "");
    let mut page = stored.clone();
    for (name, table) in [("functions", function_tables()), ("spellings", spelling_table())] {
        let opening = format!("<!-- generated: {name} -->\n");
        let start = page.find(&opening).unwrap() + opening.len();
        let length = page[start..].find("<!-- end -->").unwrap();
        page.replace_range(start..start + length, &format!("\n{table}\n"));
    }
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        return fs::write(path, page).unwrap();
    }
    assert!(page == stored, "docs/reference.md is stale: run this test with UPDATE_MANUAL=1");
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    let pages = fs::read_dir(in_project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut broken = Vec::new();
    for page in pages.filter(|path| path.extension().is_some_and(|kind| kind == "md")).chain([in_project("README.md")])
    {
        let text = fs::read_to_string(&page).unwrap();
        // Every other piece is code.
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose
            .split("](")
            .skip(1)
            .filter_map(|rest| Some(rest.split_once(')')?.0))
            .filter(|link| !link.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || {
                fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            if !target.exists() || !heading.is_empty() && !has_heading() {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
