//! Gives the crate a fingerprint of its source, by which `column::counts::wire` knows its own build.
//!
//! What a survey's counts mean depends on the parsers and their tables, and those change between
//! commits that have the same version.

use std::hash::{DefaultHasher, Hasher};
use std::path::Path;
use std::{fs, io};

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    hasher.write(env!("CARGO_PKG_VERSION").as_bytes());
    // A package lacks the second folder. It depends on exactly one published version of
    // `fallible-standards`, its own, so there the version stands for that source.
    for folder in ["src", "standards/src"].map(Path::new).into_iter().filter(|it| it.is_dir()) {
        hash_contents(folder, &mut hasher)?;
        println!("cargo::rerun-if-changed={}", folder.display());
    }
    println!("cargo::rustc-env=FALLIBLE_FORMATS_BUILD={:016x}", hasher.finish());
    Ok(())
}

fn hash_contents(folder: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    // Editors and file managers leave hidden files.
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    for path in entries.iter().map(fs::DirEntry::path) {
        if path.is_dir() {
            hash_contents(&path, hasher)?;
        } else {
            hasher.write(&fs::read(path)?);
        }
    }
    Ok(())
}
