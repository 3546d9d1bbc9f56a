//! Small random grammars, rich in ε.

use fastrand::Rng;
use lrgen::grammar::Grammar;

/// A yacc file over the terminals `a`, `b` and `c`, which may have useless rules and cycles.
pub fn yacc_text(rng: &mut Rng, with_precedence: bool) -> String {
    let mut text = String::from("%token a b c\n");
    for terminal in ["b", "a", "c"].into_iter().filter(|_| with_precedence) {
        let directive = ["%token", "%left", "%right", "%nonassoc", "%precedence"][rng.usize(..5)];
        text += &format!("{directive} {terminal}\n");
    }
    text += "%%\n";
    let symbols = &["a", "b", "c", "S", "A", "B", "C"][..rng.usize(4..=7)];
    for head in &symbols[3..] {
        for _ in 0..rng.usize(1..=3) {
            let body: Vec<&str> =
                (0..[0, 0, 1, 2, 2, 3, 3, 4][rng.usize(..8)]).map(|_| symbols[rng.usize(..symbols.len())]).collect();
            let precedence = if with_precedence && rng.u8(..4) == 0 { " %prec a" } else { "" };
            text += &format!("{head}: {}{precedence} ;\n", body.join(" "));
        }
    }
    text
}

/// Those of `count` random grammars that derive a sentence, each with its text.
pub fn grammars(seed: u64, count: usize, with_precedence: bool) -> Vec<(String, Grammar)> {
    let mut rng = Rng::with_seed(seed);
    let texts = (0..count).map(|_| yacc_text(&mut rng, with_precedence));
    let grammars: Vec<_> =
        texts.filter_map(|text| lrgen::read_grammar(&text, &mut Vec::new()).map(|grammar| (text, grammar))).collect();
    assert!(grammars.len() > count / 2);
    grammars
}
