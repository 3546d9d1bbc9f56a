//! Aligned text, for a terminal.

use lrgen::text::printable;
use unicode_width::UnicodeWidthStr;

use super::Block;

pub fn render(block: &Block) -> String {
    match block {
        Block::Heading(text, _) | Block::Paragraph(text) => printable(text) + "\n",
        Block::Lines(lines) => lines.iter().map(|line| format!("  {}\n", printable(line))).collect(),
        Block::Table { heads, rows } => {
            let rows: Vec<Vec<String>> =
                rows.iter().map(|row| row.iter().map(|cell| printable(&cell.text)).collect()).collect();
            let heads: Vec<String> = heads.iter().map(|head| printable(head)).collect();
            let widths: Vec<usize> = (0..heads.len()).map(|column| width(&heads[column], &rows, column)).collect();
            let rule = widths.iter().map(|&width| "─".repeat(width)).collect();
            [heads, rule].iter().chain(&rows).map(|row| line(row, &widths)).collect()
        }
    }
}

/// One very long cell runs over, rather than widening every row.
fn width(head: &str, rows: &[Vec<String>], column: usize) -> usize {
    const MAX_WIDTH: usize = 100;
    rows.iter().map(|row| row[column].width()).fold(head.width(), usize::max).min(MAX_WIDTH)
}

fn line(cells: &[String], widths: &[usize]) -> String {
    let padded: String = cells
        .iter()
        .zip(widths)
        .map(|(cell, width)| format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width()) + 2)))
        .collect();
    format!("{}\n", padded.trim_end())
}
