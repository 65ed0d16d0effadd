//! Each limit refuses by name, and nothing within the limits overflows a stack.

use crate::call::{Folder, call};

#[test]
fn each_limit_names_its_flag() {
    let cases = [
        ("+[>+[-]<]", "--max-steps"),
        ("+[>+]", "--max-tape"),
        ("+[<+]", "--max-tape"),
        ("+[.]", "--max-output"),
    ];
    for (program, flag) in cases {
        for backend in [&[][..], &["--no-jit"]] {
            let reply = call(&[&["run", "-e", program, flag, "1000"], backend].concat());
            reply.says(1, &format!("`{flag} 10_000`"));
        }
    }
    let reply = call(&["run", "-e", "+[.]", "--max-output", "3"]);
    assert_eq!(reply.says(1, "3 bytes").stdout, [1; 3]);
}

#[test]
fn loops_nested_100_000_deep_work_in_every_command() {
    let depth = 100_000;
    let program = format!(",{}.-{}", "[>+<".repeat(depth), "]".repeat(depth));
    let folder = Folder::new().with("deep.b", &program);
    assert_eq!(folder.feed(&["run", "deep.b"], &[1]).bytes(), [1]);
    assert_eq!(folder.call(&["build", "deep.b"]).text().trim_end(), program);
    assert!(folder.call(&["explain", "deep.b"]).text().len() < 100 * program.len());
    folder
        .feed(&["trace", "deep.b", "--html", "-"], &[1])
        .says(0, "cut short");
    for form in ["rust", "c"] {
        let reply = folder.call(&["build", "deep.b", "--emit", form]);
        if reply.status != Some(0) {
            reply.says(1, "nest");
        }
    }
}

/// With memory capped, a limit must come before the system's refusal does.
#[cfg(target_os = "linux")]
mod in_two_gigabytes {
    use bf_engine::source::MAX_SOURCE;
    use bf_engine::syntax::MAX_RUNS;

    use crate::call::{Folder, Reply};

    fn capped(folder: &Folder, args: &str) -> Reply {
        folder.shell(&format!(r#"ulimit -v 2000000; "$BRAINFOLD" {args}"#))
    }

    #[test]
    fn an_endless_file_is_refused() {
        capped(&Folder::new(), "run /dev/zero").says(1, "the source is too large");
    }

    #[test]
    #[ignore = "slow"]
    fn a_runaway_head_meets_the_default_limit() {
        capped(&Folder::new(), "run -e '+[>+]' --cells u32").says(1, "`--max-tape`");
    }

    #[test]
    #[ignore = "needs 2 GB of memory"]
    fn a_tape_that_outgrows_memory_is_an_error() {
        let program = format!("+[{}+]", ">".repeat(1000));
        let folder = Folder::new().with("a.b", program);
        capped(&folder, "run a.b --cells u32 --max-tape 1_000_000_000_000")
            .says(1, "there is no memory for more tape");
    }

    #[test]
    #[ignore = "needs 2 GB of memory"]
    fn the_largest_program_runs_and_a_larger_one_is_refused() {
        // As long as a source may be, with as many runs.
        let runs = "+>-<".repeat(MAX_RUNS / 4 - 1) + "+.>";
        let largest = format!("{runs}{}\n", "+".repeat(MAX_SOURCE - runs.len() - 1));
        let folder = Folder::new().with("a.b", largest).with("b.b", runs + "+.");
        assert_eq!(capped(&folder, "run a.b").bytes(), [(MAX_RUNS / 4) as u8]);
        capped(&folder, "run b.b").says(1, "the program has too many commands");
    }

    #[test]
    fn output_that_is_kept_has_a_default_limit() {
        let args = "run -e '+[.]' --expect a > /dev/null";
        capped(&Folder::new(), args).says(1, "`--max-output`");
    }

    #[test]
    fn deep_expressions_and_import_cycles_end_cleanly() {
        let deep = format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000));
        let folder = Folder::new()
            .with("deep.bfx", format!("function main() {{ x = {deep}; }}"))
            .with("deep.bfun", format!("x = {deep}"))
            .with("deep.basm", format!("[main] {}", "[".repeat(100_000)))
            .with("cycle.bfun", "import \"./cycle\"\nprint(\"A\")\n");
        for file in ["deep.bfx", "deep.bfun", "deep.basm"] {
            capped(&folder, &format!("run {file}")).says(1, "nest");
        }
        assert_eq!(capped(&folder, "run cycle.bfun").text(), "A");
    }
}
