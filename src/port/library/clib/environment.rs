//! The program's arguments, variables, commands and locale.

use super::*;

pub fn argument_count() -> i32 {
    env::args_os().count() as i32
}

/// An array with a null pointer after the last.
fn array_of(strings: Vec<Ptr<i8>>) -> Ptr<Ptr<i8>> {
    let array = calloc(strings.len() as u64 + 1, 8).cast();
    for (at, &string) in strings.iter().enumerate() {
        (array + at as i64).set(string);
    }
    array
}

/// `argv`
pub fn argument_vector() -> Ptr<Ptr<i8>> {
    array_of(env::args_os().map(|word| strdup(word.as_encoded_bytes())).collect())
}

fn inherited_variables() -> Vec<Ptr<i8>> {
    let entry = |(name, value): (std::ffi::OsString, std::ffi::OsString)| {
        strdup(&[name.as_encoded_bytes(), b"=", value.as_encoded_bytes()].concat())
    };
    env::vars_os().map(entry).collect()
}

// Each is `NAME=value`. Safe Rust cannot change the process's own.
thread_local!(static VARIABLES: RefCell<Vec<Ptr<i8>>> = RefCell::new(inherited_variables()));

/// The third parameter of `main`.
pub fn environment_vector() -> Ptr<Ptr<i8>> {
    array_of(VARIABLES.with_borrow(Vec::clone))
}

fn is_named(entry: Ptr<i8>, name: &[u8]) -> bool {
    entry.first_bytes(name.len() + 1).strip_suffix(b"=") == Some(name)
}

#[track_caller]
pub fn getenv(name: impl Text) -> Ptr<i8> {
    let name = name.to_bytes();
    let found = VARIABLES.with_borrow(|all| all.iter().copied().find(|&one| is_named(one, &name)));
    found.map_or(Ptr::NULL, |entry| entry + (name.len() as u64 + 1))
}

/// The string itself becomes the entry.
#[track_caller]
pub fn putenv(entry: Ptr<i8>) -> i32 {
    let name = entry.first_bytes(strcspn(entry, "=") as usize);
    if (entry + name.len() as u64).get() == 0 {
        return unsetenv(entry);
    }
    VARIABLES.with_borrow_mut(|all| match all.iter().position(|&one| is_named(one, &name)) {
        Some(at) => all[at] = entry,
        None => all.push(entry),
    });
    0
}

#[track_caller]
fn variable_name(name: impl Text) -> Option<Vec<u8>> {
    let name = if name.is_missing() { Vec::new() } else { name.to_bytes() };
    noted(if name.is_empty() || name.contains(&b'=') { failure(22) } else { Ok(name) })
}

#[track_caller]
pub fn setenv(name: impl Text, value: impl Text, replaces: i32) -> i32 {
    let Some(name) = variable_name(name) else { return -1 };
    if replaces != 0 || getenv(&name).is_null() {
        putenv(strdup(&[&name[..], b"=", &value.to_bytes()].concat()));
    }
    0
}

#[track_caller]
pub fn unsetenv(name: impl Text) -> i32 {
    let Some(name) = variable_name(name) else { return -1 };
    VARIABLES.with_borrow_mut(|all| all.retain(|&one| !is_named(one, &name)));
    0
}

/// Gives the status as `wait` does.
#[track_caller]
pub fn system(command: impl Text) -> i32 {
    if command.is_missing() {
        return 1;
    }
    let mut shell = process::Command::new(if cfg!(unix) { "/bin/sh" } else { "sh" });
    shell.arg("-c").arg(os_string(&command.to_bytes())).env_clear();
    for entry in VARIABLES.with_borrow(Vec::clone) {
        let name = entry.first_bytes(strcspn(entry, "=") as usize);
        shell.env(os_string(&name), os_string(&getenv(&name).to_bytes()));
    }
    if let Some(Ok(file)) = REDIRECTED.with_borrow(|file| file.as_ref().map(fs::File::try_clone)) {
        shell.stdout(file);
    }
    let Some(status) = noted(shell.status()) else { return -1 };
    #[cfg(unix)]
    return std::os::unix::process::ExitStatusExt::into_raw(status);
    #[cfg(not(unix))]
    return status.code().unwrap_or(1) << 8;
}

pub fn getpid() -> i32 {
    process::id() as i32
}

/// The only locale is C's own.
#[track_caller]
pub fn setlocale(_: i32, name: impl Text) -> Ptr<i8> {
    let is_known = name.is_missing() || [&b""[..], b"C", b"POSIX"].contains(&&name.to_bytes()[..]);
    if is_known { Ptr::of_text("C") } else { Ptr::NULL }
}

/// C's own locale translates nothing.
pub fn gettext(message: Ptr<i8>) -> Ptr<i8> {
    message
}

pub fn textdomain(name: Ptr<i8>) -> Ptr<i8> {
    if name.is_null() { Ptr::of_text("messages") } else { name }
}

pub fn bindtextdomain(_: impl Text, folder: Ptr<i8>) -> Ptr<i8> {
    folder
}
