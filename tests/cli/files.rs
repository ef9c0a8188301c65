//! Nothing is lost or half-written, whatever the output is.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::common::{EXAMPLE, Run, Sandbox, graph_of, tangle};

#[test]
fn an_unusable_output_is_reported_before_the_graph_is_read() {
    let sandbox = Sandbox::with("graph { never read");
    fs::create_dir(sandbox.path("folder.svg")).unwrap();
    symlink("loop.svg", sandbox.path("loop.svg")).unwrap();
    for (output, cause) in [
        ("gone/a.svg", "the folder gone does not exist"),
        ("folder.svg", "it is a folder"),
        ("new/", "it is a folder"),
        ("in.dot/a.svg", "Not a directory"),
        ("/dev/fd/99", "No such file"),
        ("loop.svg", "its symbolic links form a loop"),
    ] {
        let message = format!("cannot write {output}: {cause}");
        sandbox.run(&format!("in.dot -o {output}")).exits(1).says(&message);
    }
}

#[test]
fn a_read_only_file_is_replaced_only_by_someone_who_could_write_it() {
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", "earlier");
    fs::set_permissions(sandbox.path("a.svg"), Permissions::from_mode(0o444)).unwrap();
    let is_root = fs::File::options().write(true).open(sandbox.path("a.svg")).is_ok();
    sandbox.run("in.dot -o a.svg").exits(if is_root { 0 } else { 1 });
    assert_eq!(sandbox.text("a.svg") == "earlier", !is_root);
}

#[test]
fn no_input_is_overwritten() {
    let sandbox = Sandbox::new();
    symlink("in.dot", sandbox.path("soft.svg")).unwrap();
    fs::hard_link(sandbox.path("in.dot"), sandbox.path("hard.svg")).unwrap();
    sandbox.write("order", "A\n");
    sandbox.write("theme", "");
    for arguments in [
        "in.dot -o in.dot",
        "./in.dot -o soft.svg",
        "in.dot -o hard.svg",
        "-o in.dot < in.dot",
        "in.dot >> in.dot",
        "in.dot --start order -Tjson -o order",
        "in.dot --theme theme -Tsvg -o theme",
    ] {
        sandbox.shell(&format!(r#""$GLPDRAW" {arguments}"#)).exits(2).says("never overwritten");
    }
    assert_eq!(sandbox.text("in.dot"), EXAMPLE);
}

#[test]
fn links_are_written_through_and_permissions_kept() {
    let sandbox = Sandbox::new();
    let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
    sandbox.write("old.svg", "earlier");
    fs::set_permissions(sandbox.path("old.svg"), Permissions::from_mode(0o604)).unwrap();
    fs::create_dir(sandbox.path("links")).unwrap();
    symlink("../old.svg", sandbox.path("links/a.svg")).unwrap();
    symlink("../new.svg", sandbox.path("links/b.svg")).unwrap();

    sandbox.shell(r#"umask 027; "$GLPDRAW" in.dot -o links/a.svg -o links/b.svg"#).succeeds();
    assert!(sandbox.path("links/a.svg").is_symlink() && sandbox.path("links/b.svg").is_symlink());
    assert_eq!(sandbox.text("old.svg"), sandbox.text("new.svg"));
    assert_eq!((mode("old.svg"), mode("new.svg")), (0o604, 0o640));
}

#[test]
fn descriptors_and_pipes_are_written_to_and_not_replaced() {
    let sandbox = Sandbox::new();
    let svg = sandbox.run("in.dot").stdout;
    for script in [
        r#"{ echo first; "$GLPDRAW" in.dot -o /dev/stdout; } > log"#,
        r#"echo first > log; "$GLPDRAW" in.dot -o /dev/fd/3 3>> log"#,
        r#"mkfifo pipe.svg; { echo first; cat pipe.svg; } > log & "$GLPDRAW" in.dot -o pipe.svg; wait"#,
    ] {
        sandbox.shell(script).succeeds();
        assert_eq!(sandbox.text("log"), format!("first\n{svg}"), "{script}");
    }
}

#[test]
fn a_failed_write_changes_no_output() {
    let sandbox = Sandbox::with(&graph_of(&tangle(30)));
    sandbox.write("a.cmapx", "earlier");
    sandbox.write("b.json", "earlier");
    let command = r#""$GLPDRAW" in.dot --effort none -o a.cmapx -o b.json"#;
    for (script, message) in [
        (format!("trap '' XFSZ; ulimit -f 2; {command}"), "cannot write b.json: File too large"),
        (format!("{command} -o - > /dev/full"), "standard output: No space left on device"),
    ] {
        sandbox.shell(&script).exits(1).says(message);
        assert_eq!(sandbox.files(), ["a.cmapx", "b.json", "in.dot"]);
        assert_eq!([sandbox.text("a.cmapx"), sandbox.text("b.json")], ["earlier"; 2]);
    }
}

#[test]
fn a_kill_while_writing_leaves_the_earlier_output() {
    let sandbox = Sandbox::with(&graph_of(&tangle(30)));
    sandbox.write("a.json", "earlier");
    // The file size limit kills the command in the middle of a write.
    let run = sandbox.shell(r#"ulimit -c 0; ulimit -f 2; exec "$GLPDRAW" in.dot -o a.json"#);
    assert_ne!(run.code, Some(0));
    assert_eq!(sandbox.text("a.json"), "earlier");
    assert_eq!(sandbox.files(), ["a.json", "in.dot"]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let sandbox = Sandbox::new();
    for arguments in ["in.dot -o - -o a.json", "in.dot -Tjson", "--man", "--completions zsh", "-h"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = sandbox.command(arguments);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        Run::from(command.output().unwrap()).succeeds();
    }
    assert_eq!(sandbox.files(), ["a.json", "in.dot"]);
}
