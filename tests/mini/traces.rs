//! `mini trace`.

use crate::common::{files, read, run};
use crate::{mini, mini_with};

#[test]
fn traces_show_the_lists_of_the_book() {
    for (name, source, flags) in [
        ("example_6_24", "x < 100 || x > 200 && x != y", &[][..]),
        ("exercise_6_7_1", "a==b && (c==d || e==f)", &[]),
        ("while_around_if_else", "while (a < b) if (c < d) x = y + z; else x = y - z;", &[]),
        ("tables", "int a[2][3]; float x; if (x) x = 1;", &["--tokens", "--moves", "--symbols"]),
        ("graph", "!a || b", &["--dot"]),
        ("recovery", "if (a < b x = 1;", &[]),
    ] {
        insta::assert_snapshot!(
            name,
            format!("{source}\n\n{}", mini(&[&["trace", "-e", source], flags].concat()).stdout)
        );
    }
}

#[test]
fn replaying_the_events_gives_the_listing() {
    let mut sources: Vec<String> =
        [files("examples", "mini"), files("examples/errors", "mini")].concat().iter().map(|path| read(path)).collect();
    sources.push("float x = f(1) ? 1 : 2.5;".to_owned());
    for source in &sources {
        let replayed = mini::internal::Trace::record(source, mini::Options::default(), 100).unwrap().replayed_listing();
        if let Some(program) = mini::compile(source, mini::Options::default()).program {
            assert_eq!(replayed, program.to_string(), "{source}");
        }
    }
}

#[test]
fn too_much_input_is_refused() {
    assert!(mini_with(&["trace", "-"], "x = 1;".repeat(2000)).failed(1).contains("too large to trace"));
}

#[test]
fn text_in_the_page_stays_text() {
    let page = mini(&["trace", "-e", "print(\"</script><!--<img src=x>\");", "--html", "-"]).quiet();
    assert_eq!(
        (page.matches("</script>").count(), page.matches("<img").count(), page.matches("<!--").count()),
        (2, 0, 0)
    );
}

#[test]
#[ignore = "needs chromium"]
fn a_browser_sees_an_open_jump_get_its_target() {
    let folder = tempfile::tempdir().unwrap();
    let source = "if (a < b || c < d) x = 1";
    let page = mini(&["trace", "-e", source, "--html", "-"]).stdout;
    let path = folder.path().join("page.html");
    std::fs::write(
        &path,
        page.replacen("<header>", &format!("<script>{}</script><header>", read("tests/mini/fixtures/visitor.js")), 1),
    )
    .unwrap();

    let (profile, address) =
        (format!("--user-data-dir={}", folder.path().display()), format!("file://{}", path.display()));
    let mut flags = vec![
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
        "--dump-dom",
        &profile,
        &address,
    ];
    // Chromium starts as root only without its sandbox.
    flags.extend((run("id", &["-u"], "").stdout.trim() == "0").then_some("--no-sandbox"));
    let document = run("chromium", &flags, "").stdout;
    let title = document.split(['<', '>']).skip_while(|&tag| tag != "title").nth(1).unwrap();
    let mut parts = title.split('%');
    let unescaped = |part: &str| format!("{}{}", u8::from_str_radix(&part[..2], 16).unwrap() as char, &part[2..]);
    let seen = parts.next().unwrap().to_owned() + &parts.map(unescaped).collect::<String>();
    let listing = mini(&["-e", source]).stdout.trim_end().replace('\n', "/");
    assert_eq!(seen, format!("101: goto _falselist|101: goto 102|102|0|a < b|;|4|{listing}"));
}
