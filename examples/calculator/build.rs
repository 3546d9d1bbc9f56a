fn main() -> Result<(), lrgen::BuildError> {
    lrgen::build("src/calculator.y")
}
