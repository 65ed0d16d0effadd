//! `-o` and `--html` write a whole file or none.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use crate::call::Folder;

fn mode(folder: &Folder, name: &str) -> u32 {
    fs::metadata(folder.path(name))
        .unwrap()
        .permissions()
        .mode()
        & 0o777
}

#[test]
fn a_faulty_program_leaves_the_old_file() {
    let folder = Folder::new().with("out", "old");
    folder
        .call(&["build", "-e", "[", "-o", "out"])
        .says(1, "unmatched");
    folder
        .call(&["trace", "-e", "[", "--html", "out"])
        .says(1, "unmatched");
    assert_eq!(folder.read("out"), "old");
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_no_other() {
    let folder = Folder::new()
        .with("out", "old")
        .with("a.b", "+".repeat(9000));
    for call in ["build a.b -o out", "trace a.b --html out"] {
        // A cap on the size of files fails a write just as a full disk does.
        let reply = folder.shell(&format!(
            r#"trap '' XFSZ; ulimit -f 1; "$BRAINFOLD" {call}"#
        ));
        reply.says(1, "error: cannot write `out`: file too large\n");
        assert_eq!(folder.read("out"), "old");
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
    }
}

#[test]
fn a_place_that_cannot_be_written_is_named() {
    let folder = Folder::new().with("sub/file", "");
    symlink("loop", folder.path("loop")).unwrap();
    let build = |out| folder.call(&["build", "-e", "+", "-o", out]);
    build("sub").says(1, "cannot write `sub`: is a directory\n");
    build("none/out").says(1, "cannot write `none/out`: no such file or directory\n");
    build("loop").says(1, "cannot write `loop`: too many levels");
}

#[test]
fn an_old_file_keeps_its_permissions_and_a_new_one_follows_the_umask() {
    let folder = Folder::new().with("old", "a longer text");
    fs::set_permissions(folder.path("old"), Permissions::from_mode(0o751)).unwrap();
    let script = r#"umask 027; for out in old new; do "$BRAINFOLD" build -e + -o $out; done"#;
    folder.shell(script).text();
    assert_eq!((mode(&folder, "old"), mode(&folder, "new")), (0o751, 0o640));
    assert_eq!(folder.read("old"), "+\n");
}

#[test]
fn an_old_file_keeps_its_owner_and_its_other_names_keep_the_old_text() {
    let folder = Folder::new().with("out", "old");
    fs::hard_link(folder.path("out"), folder.path("other")).unwrap();
    // Only root may give a file away. Anyone else tests that it stays their own.
    let _ = chown(folder.path("out"), Some(1234), Some(5678));
    let owner = || fs::metadata(folder.path("out")).map(|it| (it.uid(), it.gid()));
    let before = owner().unwrap();
    folder.call(&["build", "-e", "+", "-o", "out"]).text();
    assert_eq!(owner().unwrap(), before);
    assert_eq!([folder.read("out"), folder.read("other")], ["+\n", "old"]);
}

#[test]
fn a_link_stays_and_its_target_is_written() {
    let folder = Folder::new().with("sub/old", "old");
    for target in ["old", "new"] {
        let link = format!("sub/to-{target}");
        symlink(target, folder.path(&link)).unwrap();
        folder.call(&["build", "-e", "+", "-o", &link]).text();
        assert!(folder.path(&link).is_symlink());
        assert_eq!(folder.read(&format!("sub/{target}")), "+\n");
    }
}

#[test]
fn a_stream_is_written_to_and_not_replaced() {
    let folder = Folder::new().with("log", "first\n");
    // `/dev/stdout` is such a link.
    symlink("/dev/fd/1", folder.path("stdout")).unwrap();
    for out in ["-", "stdout"] {
        assert_eq!(folder.call(&["build", "-e", "+", "-o", out]).text(), "+\n");
    }
    folder
        .shell(r#""$BRAINFOLD" build -e + -o stdout >> log"#)
        .text();
    assert_eq!(folder.read("log"), "first\n+\n");
    let script = r#"mkfifo pipe; "$BRAINFOLD" build -e + -o pipe & cat pipe; test -p pipe"#;
    assert_eq!(folder.shell(script).text(), "+\n");
}

#[test]
fn a_source_is_never_overwritten() {
    let folder = Folder::new().with("a.b", "comment +");
    folder
        .call(&["build", "a.b", "-o", "./a.b"])
        .says(2, "is a source of the program");
    folder
        .call(&["trace", "a.b", "--html", "a.b"])
        .says(2, "is a source of the program");
    folder
        .call(&["trace", "-e", ",", "--input-file", "a.b", "--html", "a.b"])
        .says(2, "is the input of the program");
    for (call, role) in [
        ("build - -o a.b < a.b", "a source"),
        ("build /dev/stdin -o a.b < a.b", "a source"),
        ("trace - --bang --html a.b < a.b", "a source"),
        ("trace -e , --html a.b < a.b", "the input"),
    ] {
        let reply = folder.shell(&format!(r#""$BRAINFOLD" {call}"#));
        reply.says(2, &format!("is {role} of the program"));
    }
    assert_eq!(folder.read("a.b"), "comment +");
    folder.shell(r#""$BRAINFOLD" build - -o out < a.b"#).text();
    assert_eq!(folder.read("out"), "+\n");
}
