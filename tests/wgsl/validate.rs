//! Validates the WGSL on standard input.

use naga::valid::{Capabilities, ValidationFlags, Validator};

fn main() -> Result<(), String> {
    let source = std::io::read_to_string(std::io::stdin()).map_err(|error| error.to_string())?;
    let module = naga::front::wgsl::parse_str(&source).map_err(|error| error.emit_to_string(&source))?;
    let mut validator = Validator::new(ValidationFlags::all(), Capabilities::empty());
    validator.validate(&module).map(drop).map_err(|error| error.emit_to_string(&source))
}
