//! Text as people save it and as the commands show it.

mod encoding;
mod escapes;
mod layout;
mod lines;
mod wording;

pub use encoding::{Encoding, decode};
pub use escapes::{graphviz_escape, html_escape, printable, printable_json, unescape, visible};
pub use layout::{aligned, column_widths, outline};
pub use lines::Lines;
pub use wording::{closest, counted, listed, quoted};
