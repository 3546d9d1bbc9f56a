fn main() -> Result<(), lrgen::BuildError> {
    lrgen::build("src/mini.y")?;
    lrgen::build("src/tac/tac.y")
}
