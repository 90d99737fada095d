//! Lists, writes and removes files.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use crate::Error;

/// The files with this extension below a folder, relative to it and in order.
pub(crate) fn files(root: &Path, extension: &str) -> Result<Vec<PathBuf>, Error> {
    let mut found = Vec::new();
    let mut pending = vec![(PathBuf::new(), Vec::new())];
    while let Some((folder, mut ancestors)) = pending.pop() {
        let path = root.join(&folder);
        let fail = |error| Error::io("read", &path, &error);
        // A link may lead back to a folder above it.
        let real = path.canonicalize().map_err(fail)?;
        if ancestors.contains(&real) {
            continue;
        }
        ancestors.push(real);
        for entry in fs::read_dir(&path).map_err(fail)? {
            let entry = entry.map_err(fail)?;
            let relative = folder.join(entry.file_name());
            // Editors keep locks and drafts under names that start with a dot.
            if entry.file_name().to_string_lossy().starts_with('.') {
                continue;
            } else if entry.path().is_dir() {
                pending.push((relative, ancestors.clone()));
            } else if relative.extension().is_some_and(|own| own == extension) {
                found.push(relative);
            }
        }
    }
    found.sort();
    Ok(found)
}

/// The file's bytes, or `None` if there is no such file.
pub(crate) fn read(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::io("read", path, &error)),
    }
}

pub(crate) fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|metadata| metadata.modified()).ok()
}

/// Writes all or nothing, and leaves an equal file alone, so that rustc has no reason to run.
///
/// Cargo runs a build script again if a path that it watches is newer than the script's last start.
/// So what is new gets `date`, and the folder around it keeps its own.
pub(crate) fn write(path: &Path, text: &str, date: Option<SystemTime>) -> Result<(), Error> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let mut dates = vec![(path, date)];
    for folder in path.ancestors().skip(1) {
        let own = modified(folder);
        dates.push((folder, own.or(date)));
        if own.is_some() {
            break;
        }
    }
    let draft = path.with_extension(format!("{}.partial", std::process::id()));
    let written = path
        .parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(&draft, text))
        .and_then(|()| fs::rename(&draft, path));
    if let Err(error) = written {
        drop(fs::remove_file(&draft));
        return Err(Error::io("write", path, &error));
    }
    for (path, date) in dates {
        set_date(path, date);
    }
    Ok(())
}

/// Removes a file. Its folder keeps its date, for the same reason as in [`write`].
pub(crate) fn remove(path: &Path) -> Result<(), Error> {
    let folder = path.parent().unwrap_or(path);
    let date = modified(folder);
    fs::remove_file(path).map_err(|error| Error::io("remove", path, &error))?;
    set_date(folder, date);
    Ok(())
}

/// Where this fails, the build script only runs once more than it must.
fn set_date(path: &Path, date: Option<SystemTime>) {
    let file = fs::File::options().write(true).open(path).or_else(|_| fs::File::open(path));
    if let (Ok(file), Some(date)) = (file, date) {
        drop(file.set_modified(date));
    }
}
