//! A system that gives no executable memory.

use crate::call::Folder;

/// Takes the place of `mprotect`, and says when it refuses.
const REFUSAL: &str = r#"
#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

int mprotect(void *start, size_t length, int protection) {
    if (!(protection & PROT_EXEC)) return syscall(SYS_mprotect, start, length, protection);
    write(2, "denied\n", 7);
    errno = EACCES;
    return -1;
}
"#;

#[test]
#[ignore = "needs gcc"]
fn the_interpreter_takes_over_with_the_same_result() {
    let folder = Folder::new()
        .with("refusal.c", REFUSAL)
        .with("hot.b", "-[>-[>+>[>]<<-]<-]>>.");
    folder
        .shell("gcc -w -shared -fPIC refusal.c -o refusal.so")
        .text();
    let [native, denied] = [("", "steps"), ("./refusal.so", "denied")].map(|(library, word)| {
        let reply = folder
            .shell(&format!(
                r#"LD_PRELOAD={library} "$BRAINFOLD" run --stats hot.b"#
            ))
            .says(0, word);
        (
            reply.stdout,
            reply.stderr.split_once("steps").unwrap().1.to_owned(),
        )
    });
    assert_eq!(native, denied);
    assert_eq!(native.0, [1]);
}
