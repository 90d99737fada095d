//! Runs both parsers.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("{:?} {}", user::pairs::parse("c d d")?, user::sum::parse("1 + 2 + 3")?);
    Ok(())
}
