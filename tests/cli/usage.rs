//! Help, messages and exit codes.

use crate::common::Sandbox;

#[test]
fn help_leads_with_examples_and_fits_two_screens() {
    let help = Sandbox::new().command("--help").env("COLUMNS", "100").output().unwrap().stdout;
    let help = String::from_utf8(help).unwrap();
    assert_eq!(help.lines().nth(2), Some("Examples:"));
    assert!(help.lines().count() <= 70, "{help}");
}

#[test]
fn the_man_page_the_completions_and_the_manual_know_every_flag() {
    let sandbox = Sandbox::new();
    let help = sandbox.run("--help-all").succeeds().stdout;
    let words = help.split([' ', '\n', ';']);
    let flags: Vec<_> = words.filter_map(|word| word.strip_prefix("--")).collect();
    assert!(flags.len() > 25);
    let mut texts = vec![include_str!("../../docs/command.md").to_owned()];
    texts.push(sandbox.run("--help").succeeds().stdout);
    texts.push(sandbox.run("--man").succeeds().stdout.replace("\\-", "-"));
    for shell in ["bash", "zsh", "fish"] {
        let script = sandbox.run(&format!("--completions {shell}")).succeeds().stdout;
        assert!(script.contains("antibandwidth"), "{shell}");
        texts.push(script.replace("-l ", "--"));
    }
    for (index, text) in texts.iter().enumerate() {
        for flag in &flags {
            assert!(text.contains(&format!("--{flag}")), "text {index} lacks --{flag}");
        }
    }
}

#[test]
fn a_program_can_ask_what_each_flag_takes() {
    let list = Sandbox::new().run("--list-flags").succeeds().stdout;
    let list: serde_json::Value = serde_json::from_str(&list).unwrap();
    let kinds = ["bundle", "font-size", "show", "pin", "output"].map(|name| &list[name]);
    assert_eq!(kinds, ["switch", "value", "list", "repeated", "repeated"]);
}

#[test]
fn wrong_usage_exits_with_2_and_says_what_would_work() {
    let sandbox = Sandbox::new();
    for (arguments, words) in [
        ("--hots grid", "--host"),
        ("--host sphere", "grid:RxC"),
        ("--objective pretty", "antibandwidth"),
        ("--host grid --objective crossings", "not defined on a grid"),
        ("--host path --objective ccmp", "name the objective `cutwidth`"),
        ("--algorithm thesis", "ccmp, cab, cbs and 2dbmp"),
        ("--algorithm thesis --objective cbs --pin A=0", "drop --pin"),
        ("--algorithm thesis --objective cbs --start l.json --stable -o l.json", "--stable"),
        ("out.svg", "-o out.svg"),
        ("--effort max", "quick"),
        ("--time-limit 0", "positive"),
        ("--time-limit NaN", "positive"),
        ("--dpi inf", "positive"),
        ("--width wide", "cm"),
        ("--view layout,nice", "routes"),
        ("--theme drak", "dark"),
        ("--pin A", "NAME=SLOT"),
        ("--columns 1", "two columns"),
        ("--highlight A,D", "no such edge"),
        ("--stable", "--start"),
        ("--check", "name them with -o"),
        ("--check -o a.svg --time-limit 1", "--time-limit"),
        ("-o out.gif", "out.gif: unknown extension"),
        ("-o out", "-T"),
        ("-Tgif", "svg"),
        ("-Tsvg -Tjson", "two outputs go to standard output"),
        ("-o a.svg -o ./a.svg", "two outputs go to ./a.svg"),
    ] {
        sandbox.run(&format!("in.dot {arguments}")).exits(2).says("error: ").says(words);
        assert_eq!(sandbox.files(), ["in.dot"]);
    }
    sandbox.run("-q generate petersen").exits(2).says("go before any flag");
    sandbox.run("help").exits(2).says("--help");
}

#[test]
fn bad_input_exits_with_1_and_spares_the_earlier_output() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.dot", "graph {\n  a -- b\n  c -- ;\n}\n");
    sandbox.write("theme.toml", "bakground = 'red'\n");
    sandbox.write("out.svg", "earlier");
    for (arguments, words) in [
        ("bad.dot", "bad.dot"),
        ("bad.dot", "c -- ;"),
        ("gone.dot", "cannot read gone.dot: No such file or directory\n"),
        (".", "it is a folder"),
        ("in.dot --host grid:2x2", "too small for 5 vertices"),
        ("in.dot --theme gone.toml", "cannot read gone.toml"),
        ("in.dot --theme theme.toml", "bakground"),
        ("in.dot --start gone.json", "cannot read gone.json"),
        ("in.dot --dpi 100000 -o out.png", "--dpi"),
    ] {
        sandbox.run(&format!("-o out.svg {arguments}")).exits(1).says("error: ").says(words);
        assert_eq!(sandbox.text("out.svg"), "earlier");
        assert_eq!(sandbox.files(), ["bad.dot", "in.dot", "out.svg", "theme.toml"]);
    }
}

#[test]
fn quiet_prints_errors_only_and_verbose_prints_sizes() {
    let sandbox = Sandbox::with("graph { glp_hots=path a--b }");
    assert_eq!(sandbox.run("in.dot -q").succeeds().stderr, "");
    sandbox.run("gone.dot -q").exits(1).says("gone.dot");
    sandbox.run("in.dot -v").succeeds().says("in.dot: 2 vertices, 1 edge\n").says("searching took");
}

#[test]
fn a_later_flag_wins() {
    let layout = Sandbox::new().layout("in.dot --host grid --host line --seed 1 --seed 2");
    assert_eq!(layout["host"]["kind"], "path");
}

#[test]
fn formats_and_files_pair_off() {
    let sandbox = Sandbox::new();
    let starts = |file: &str| sandbox.text(file).chars().next().unwrap();
    sandbox.run("in.dot -Tsvg -Tjson -oa -ob").succeeds();
    assert_eq!((starts("a"), starts("b")), ('<', '{'));
    sandbox.run("in.dot -o c.svg --to json -o d").succeeds();
    assert_eq!((starts("c.svg"), starts("d")), ('<', '{'));
    assert!(sandbox.run("in.dot -Tsvg:cairo -o e -Tjson").succeeds().stdout.starts_with('{'));
    sandbox.run("in.dot -o f.svg -Tjson").succeeds().says("warning: -T puts json in f.svg");
}

#[test]
fn messages_carry_no_escape_sequence_from_a_file() {
    let run = Sandbox::with("graph { glp_host=\"\u{1b}[2J\" }").run("in.dot").exits(1);
    assert!(!run.stderr.contains('\u{1b}'));
}
