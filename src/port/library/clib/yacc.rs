//! How an action ends a parse, and push parsers over the generated `yypstate`.

use super::*;

// What `yyparse` is to return, and whether the parser's stack is to be left as it is.
thread_local!(static RETURNED: Cell<Option<(i32, bool)>> = const { Cell::new(None) });

/// For `return status;` in an action, which `YYACCEPT` then carries out.
pub fn will_return(status: i32) {
    RETURNED.set(Some((status, false)));
}

/// As `will_return`, and no `%destructor` runs.
pub fn will_leave(status: i32) {
    RETURNED.set(Some((status, true)));
}

pub fn has_left() -> bool {
    RETURNED.get().is_some_and(|returned| returned.1)
}

/// What `yyparse` gave, unless an action returned something else.
pub fn returned(status: i32) -> i32 {
    RETURNED.take().map_or(status, |returned| returned.0)
}

// The parses that wait for a token, by their handles.
thread_local!(static WAITING_PARSES: RefCell<HashMap<u64, super::yypstate>> = RefCell::default());

/// The handle points to the parser's `yynerrs`.
pub fn yypstate_new() -> Ptr<()> {
    calloc(1, 4)
}

#[track_caller]
pub fn yypstate_delete(parser: Ptr<()>) {
    WAITING_PARSES.with_borrow_mut(|parses| parses.remove(&parser.0));
    free(parser);
}

/// The state is taken out meanwhile, since an action may push to another parser.
#[track_caller]
pub fn resume_parse(parser: Ptr<()>, go_on: impl FnOnce(&mut super::yypstate) -> i32) -> i32 {
    // This stops the program if the handle is null or was deleted.
    parser.read_bytes(1);
    let mut state =
        WAITING_PARSES.with_borrow_mut(|parses| parses.remove(&parser.0)).unwrap_or_default();
    let status = go_on(&mut state);
    WAITING_PARSES.with_borrow_mut(|parses| parses.insert(parser.0, state));
    status
}

/// The values as an array in C's memory.
pub fn copied<T: Value>(values: &[T]) -> Local<T> {
    let copy = Local::several(values.len() as u64);
    for (index, &value) in values.iter().enumerate() {
        (copy.ptr() + index as u64).set(value);
    }
    copy
}
