//! A scanner's automaton, as the runtime reads it, with the hooks that its code defines.

use lalrgen_runtime::internal::{COUNTS_LINES, IS_SILENT, IS_UNUSUAL, VERDICT_BITS};

use crate::analysis::Outline;
use crate::emit::text::{ALLOW, Code, emit};
use crate::scanner::{Scanner, Trail};

/// The user's function, and the method that calls it.
const HOOKS: [(&str, &str); 3] = [
    ("yywrap", "fn wrap() -> i32 {\nyywrap()\n}"),
    ("yyread", "fn read(yyspace: &mut [u8]) -> usize {\nyyread(yyspace)\n}"),
    ("yywrite", "fn write(yybytes: &[u8]) {\nyywrite(yybytes)\n}"),
];

pub fn write(code: &mut Code, scanner: &Scanner, condition_count: usize, outline: &Outline) {
    let (dfa, switches) = (&scanner.dfa, &scanner.switches);
    let row_length = dfa.class_count + 1;
    let index = |state| index(scanner, state);
    let row = |state: usize| {
        [verdict(scanner, state)].into_iter().chain(dfa.row(state).iter().map(|&next| index(next)))
    };
    let rows: Vec<usize> = (0..dfa.accepts.len()).flat_map(row).collect();
    let is_narrow = rows.iter().all(|&cell| cell.max(rows.len()) <= u16::MAX.into());
    let starts = dfa.starts[..2 * condition_count].chunks(2);

    emit!(code, "\n{ALLOW}\nstruct YYLexicon;\n\n{ALLOW}\nimpl yyrt::Lexicon for YYLexicon {{");
    emit!(code, "type Cell = {};", if is_narrow { "u16" } else { "u32" });
    emit!(code, "const TABLES: yyrt::ScanTables<'static, Self::Cell> = yyrt::ScanTables {{");
    code.field("classes", dfa.classes);
    code.field("rows", rows);
    code.field("starts", starts.clone().map(|pair| format!("{:?}", [pair[0], pair[1]].map(index))));
    code.field("end_rules", &scanner.end_rules);
    let trail = |(number, rule): (usize, &crate::scanner::Rule)| match rule.trail {
        Trail::None => None,
        Trail::Fixed(length) => Some(format!("({number}, yyrt::Trailing::Fixed({length}))")),
        Trail::Variable(at) => {
            let states = (index(dfa.starts[at]), index(dfa.starts[at + 1]));
            Some(format!("({number}, yyrt::Trailing::Variable{states:?})"))
        }
    };
    code.field("trails", scanner.rules.iter().enumerate().filter_map(trail));
    let matches =
        dfa.accepts.iter().zip(0..).filter(|_| scanner.rejects).flat_map(|(rules, state)| {
            rules.iter().map(move |rule| format!("({}, {rule})", index(state)))
        });
    code.field("matches", matches);
    emit!(
        code,
        "row_length: {row_length},
        has_anchors: {},
        counts_lines: {},
        keeps_places: {},
        }};

        #[inline(always)]
        fn with<T>(yyvisit: impl yyrt::FnOnce(&mut yyrt::ScanState) -> T) -> T {{
            std::thread_local! {{
                static YYSTATE: std::cell::RefCell<yyrt::ScanState> = const {{ std::cell::RefCell::new(yyrt::ScanState::initial()) }};
            }}
            // `with` would not be inlined.
            YYSTATE.try_with(#[inline(always)] |yystate| yyvisit(&mut yystate.borrow_mut())).expect(\"the thread has not ended\")
        }}",
        starts.clone().any(|pair| pair[0] != pair[1]),
        switches.counts_lines,
        switches.locates,
    );
    super::walk::write(code, scanner, &dfa.starts[..2 * condition_count]);
    for (name, method) in HOOKS {
        if outline.has(name) && (name != "yywrap" || switches.wraps) {
            emit!(code, "\n{method}");
        }
    }
    emit!(code, "}}");
}

/// Where a state's row begins, by which the runtime knows the state.
pub fn index(scanner: &Scanner, state: u32) -> usize {
    state as usize * (scanner.dfa.class_count + 1)
}

pub fn verdict(scanner: &Scanner, state: usize) -> usize {
    let number = scanner.dfa.accepts[state].first().copied().unwrap_or(0);
    let rule = &scanner.rules[number];
    let flags = [
        (IS_SILENT, rule.is_silent),
        (COUNTS_LINES, rule.may_hold_newline),
        (IS_UNUSUAL, number == 0 || rule.trail != Trail::None || scanner.rejects),
    ];
    let flags = flags.into_iter().filter(|flag| flag.1).map(|flag| flag.0 as usize);
    (number << VERDICT_BITS) + flags.sum::<usize>()
}
