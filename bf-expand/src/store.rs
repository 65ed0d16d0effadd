//! Keeps the output of long runs on disk, so that each runs once.
//!
//! An entry is a file that holds the engine's build, the whole key, the output and a checksum of
//! them all. It is found by a digest, but believed only if the key is equal byte for byte. Every
//! failure here is a miss, which costs time and nothing else.

use std::ffi::OsString;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::process;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

use bf_engine::diagnostic::Diagnostic;

/// Starts each entry. A new layout needs a new number.
const FORMAT: &[u8] = b"brainfold result 1";
/// Starts the name of each file. The directory may be the user's, and no other file is removed.
const PREFIX: &str = "brainfold-result-";
/// The most bytes in all entries.
const CAPACITY: u64 = 256_000_000;

/// A directory of results.
#[derive(Clone, Debug)]
pub struct Store {
    directory: PathBuf,
    build: &'static str,
    capacity: u64,
}

/// `BRAINFOLD_CACHE` is neither `off` nor an absolute path.
#[derive(Clone, Copy, Debug)]
pub struct StoreError;

impl From<StoreError> for Diagnostic {
    fn from(_: StoreError) -> Self {
        Self::new("the result of this long run is not stored")
            .help("set `BRAINFOLD_CACHE` to an absolute path or to `off`, or unset it")
    }
}

/// All that decides a result, apart from the engine's build.
pub(crate) struct Key(Vec<u8>);

impl Key {
    /// Each part follows its length, so that no key is the start of another with as many parts.
    pub fn new(parts: &[&[u8]]) -> Self {
        let mut bytes = Vec::new();
        for part in parts {
            bytes.extend_from_slice(&(part.len() as u64).to_le_bytes());
            bytes.extend_from_slice(part);
        }
        Self(bytes)
    }
}

impl Store {
    /// The store that `setting`, the value of `BRAINFOLD_CACHE`, chooses, or else the one in
    /// `default`. It gives only the results of the engine that `build` names.
    pub fn choose(
        setting: Option<OsString>,
        default: &Path,
        build: &'static str,
    ) -> Result<Option<Self>, StoreError> {
        let directory = match setting.filter(|setting| !setting.is_empty()) {
            // Once the build directory has been moved or removed, nothing may make it again.
            None if !default.is_dir() => return Ok(None),
            None => default.to_owned(),
            Some(word) if word == "off" => return Ok(None),
            Some(path) if Path::new(&path).is_absolute() => path.into(),
            Some(_) => return Err(StoreError),
        };
        Ok(Some(Self {
            directory,
            build,
            capacity: CAPACITY,
        }))
    }

    /// The output that was saved under `key`, if its entry is whole.
    pub(crate) fn find(&self, key: &Key) -> Option<Vec<u8>> {
        let (path, heading) = self.entry(key);
        let found = fs::metadata(&path).ok()?;
        if !found.is_file() || found.len() > self.capacity {
            return None;
        }
        let entry = fs::read(&path).ok()?;
        let (checked, checksum) = entry.split_last_chunk()?;
        let output = checked.strip_prefix(&heading[..])?;
        if digest(checked) != u64::from_le_bytes(*checksum) {
            return None;
        }
        // The entries that were used longest ago are the first to go.
        let file = File::options().write(true).open(&path);
        let _ = file.and_then(|file| file.set_modified(SystemTime::now()));
        Some(output.to_owned())
    }

    /// Keeps `output` under `key`, if it can.
    pub(crate) fn save(&self, key: &Key, output: &[u8]) {
        let (path, mut entry) = self.entry(key);
        entry.extend_from_slice(output);
        entry.extend_from_slice(&digest(&entry).to_le_bytes());
        let Some(room) = self.capacity.checked_sub(entry.len() as u64) else {
            return;
        };
        let _ = fs::create_dir_all(&self.directory)
            .and_then(|()| self.shrink_to(room))
            .and_then(|()| write_atomically(&path, &entry));
    }

    /// The file for `key`, and the bytes with which it starts.
    fn entry(&self, key: &Key) -> (PathBuf, Vec<u8>) {
        let Key(heading) = Key::new(&[FORMAT, self.build.as_bytes(), &key.0]);
        let name = format!("{PREFIX}{:016x}", digest(&heading));
        (self.directory.join(name), heading)
    }

    /// Removes the oldest entries, and what a killed compiler left, until the rest fit in `room`.
    fn shrink_to(&self, room: u64) -> io::Result<()> {
        let mut files = Vec::new();
        for file in fs::read_dir(&self.directory)?.flatten() {
            if file.file_name().to_string_lossy().starts_with(PREFIX)
                && let Ok(found) = file.metadata()
            {
                files.push((found.modified()?, found.len(), file.path()));
            }
        }
        let mut used: u64 = files.iter().map(|file| file.1).sum();
        while used > room
            && let Some(oldest) = (0..files.len()).min_by_key(|&index| files[index].0)
        {
            let (_, size, path) = files.swap_remove(oldest);
            // Another compiler may have removed it first.
            let _ = fs::remove_file(path);
            used -= size;
        }
        Ok(())
    }
}

/// It detects damage, not forgery. Its algorithm may change with Rust, but then so does the build.
fn digest(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}

/// Writes a file that no other process or thread can see in part.
fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    static WRITES: AtomicU64 = AtomicU64::new(0);
    let number = WRITES.fetch_add(1, Ordering::Relaxed);
    let partial = path.with_extension(format!("{}-{number}", process::id()));
    let written = fs::write(&partial, bytes).and_then(|()| fs::rename(&partial, path));
    if written.is_err() {
        let _ = fs::remove_file(&partial);
    }
    written
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    fn key(number: u8) -> Key {
        Key::new(&[&[number]])
    }

    fn store(directory: &Path, capacity: u64) -> Store {
        let store = Store::choose(None, directory, "build").unwrap().unwrap();
        Store { capacity, ..store }
    }

    #[test]
    fn every_truncation_and_flipped_bit_is_a_miss() {
        let directory = tempfile::tempdir().unwrap();
        let store = store(directory.path(), CAPACITY);
        store.save(&key(0), b"output");
        assert_eq!(store.find(&key(0)).unwrap(), b"output");
        let (path, _) = store.entry(&key(0));
        let whole = fs::read(&path).unwrap();
        for length in 0..whole.len() {
            fs::write(&path, &whole[..length]).unwrap();
            assert_eq!(store.find(&key(0)), None, "cut to {length}");
        }
        for bit in 0..whole.len() * 8 {
            let mut damaged = whole.clone();
            damaged[bit / 8] ^= 1 << (bit % 8);
            fs::write(&path, damaged).unwrap();
            assert_eq!(store.find(&key(0)), None, "bit {bit}");
        }
    }

    #[test]
    fn an_entry_under_another_keys_name_is_a_miss() {
        let directory = tempfile::tempdir().unwrap();
        let store = store(directory.path(), CAPACITY);
        store.save(&key(0), b"output");
        fs::rename(store.entry(&key(0)).0, store.entry(&key(1)).0).unwrap();
        assert_eq!(store.find(&key(1)), None);
    }

    #[test]
    fn a_full_store_drops_the_entry_used_longest_ago_and_no_other_file() {
        let directory = tempfile::tempdir().unwrap();
        let notes = directory.path().join("notes");
        fs::write(&notes, [0; 5000]).unwrap();
        let store = store(directory.path(), 2500);
        for number in [0, 1] {
            store.save(&key(number), &[number; 1000]);
            let file = File::options()
                .write(true)
                .open(store.entry(&key(number)).0);
            let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(number.into());
            file.unwrap().set_modified(long_ago).unwrap();
        }
        store.find(&key(0)).unwrap();
        store.save(&key(2), &[2; 1000]);
        store.save(&key(3), &[3; 2500]);
        let kept = [0, 1, 2, 3].map(|number| store.find(&key(number)).is_some());
        assert_eq!(kept, [true, false, true, false]);
        assert!(notes.exists());
    }

    #[test]
    fn the_setting_moves_it_or_turns_it_off() {
        let directory = tempfile::tempdir().unwrap();
        let (default, other) = (directory.path(), directory.path().join("other"));
        let chosen = |setting: &Path| {
            let store = Store::choose(Some(setting.into()), default, "build");
            store.ok().map(|store| store.map(|store| store.directory))
        };
        assert_eq!(chosen(Path::new("")), Some(Some(default.to_owned())));
        assert_eq!(chosen(&other), Some(Some(other.clone())));
        assert_eq!(chosen(Path::new("off")), Some(None));
        assert_eq!(chosen(Path::new("relative")), None);
        assert!(Store::choose(None, &other, "build").unwrap().is_none());
    }
}
