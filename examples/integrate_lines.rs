//! Reads "integrand TAB variable" lines and writes "microseconds TAB outcome TAB answer" lines, in classic notation.
//! With `--expand`, each integrand is multiplied out first.

use std::time::Instant;

use symintegration::{Options, Result, expand, integrate_with, parse, to_classic};

fn answer(line: &str, expanded: bool) -> Result<String> {
    let (integrand, variable) = line.split_once('\t').unwrap_or((line, "x"));
    let (f, x) = (parse(integrand)?, parse(variable)?);
    let f = if expanded { expand(&f)? } else { f };
    let start = Instant::now();
    let result = integrate_with(&f, &x, &Options::default())?;
    Ok(format!("{}\t{:?}\t{}", start.elapsed().as_micros(), result.outcome, to_classic(&result.value)))
}

fn main() {
    let expanded = std::env::args().any(|argument| argument == "--expand");
    for line in std::io::stdin().lines().map_while(std::io::Result::ok) {
        println!("{}", answer(&line, expanded).unwrap_or_else(|error| format!("0\tError\terror: {error}")));
    }
}
