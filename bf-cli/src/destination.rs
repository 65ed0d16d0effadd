//! Writes a command's result, so that a failure leaves an existing file as it was.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::args::is_standard_stream;
use crate::failure::Failure;

/// How many symbolic links in a row are followed, as on Linux.
const MAX_LINKS: usize = 40;

/// Writes `text` to standard output.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    (stdout.write_all(text.as_bytes()))
        .and_then(|()| stdout.flush())
        .map_err(Failure::printing)
}

/// Writes `text` to `path`, where `-` is standard output.
pub fn save(path: &Path, text: &str) -> Result<(), Failure> {
    if is_standard_stream(path) {
        return print(text);
    }
    write(path, text.as_bytes())
        .map_err(|error| Failure::writing(&format!("`{}`", path.display()), &error))
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = follow_links(path);
    // Opening without truncating changes nothing, and fails where a plain write would.
    let mut file = match File::options().append(true).open(&target) {
        Err(error) if error.kind() == ErrorKind::NotFound => return replace(&target, bytes, None),
        opened => opened?,
    };
    let metadata = file.metadata()?;
    if metadata.is_file() && !is_descriptor(&target) {
        drop(file);
        replace(&target, bytes, Some(&metadata))
    } else {
        file.write_all(bytes)
    }
}

/// Fills a new file beside `target`, then renames it into place.
fn replace(target: &Path, bytes: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    let create = |path: &Path| File::create_new(path);
    let mut builder = tempfile::Builder::new();
    let mut new = (builder.prefix(".brainfold")).make_in(directory(target), create)?;
    if let Some(old) = old {
        // In this order, since a change of owner clears the set-user-ID bit.
        #[cfg(unix)]
        keep_owner(new.as_file(), old);
        new.as_file().set_permissions(old.permissions())?;
    }
    new.write_all(bytes)?;
    // Some file systems report a full disk only here.
    new.as_file().sync_all()?;
    new.persist(target)?;
    Ok(())
}

/// Gives `new` the owner and the group of `old`, each where the system allows it.
#[cfg(unix)]
fn keep_owner(new: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    let _ = fchown(new, None, Some(old.gid()));
    let _ = fchown(new, Some(old.uid()), None);
}

/// The file that `path` leads to, which need not exist. Renaming onto a link would break the link.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(next) if !is_descriptor(&path) => path = directory(&path).join(next),
            _ => break,
        }
    }
    path
}

/// Whether `path` names a stream that is already open, as `/dev/stdout` does in the end.
fn is_descriptor(path: &Path) -> bool {
    let real = |path: &Path| fs::canonicalize(path).ok();
    real(Path::new("/dev/fd")).is_some_and(|descriptors| real(directory(path)) == Some(descriptors))
}

fn directory(path: &Path) -> &Path {
    let parent = path.parent().filter(|parent| parent != &Path::new(""));
    parent.unwrap_or(Path::new("."))
}
