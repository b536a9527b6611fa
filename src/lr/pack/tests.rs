use super::overlap::Rows;
use super::*;
use crate::index::Id;
use crate::lr::example::Example;

/// The rules of one symbol are 2, 4, 6, 7 and 8.
const LEVELS: &str = "%%\nsum: sum '+' product | product;\nproduct: product '*' power | power;\n\
    power: atom '^' power | atom;\natom: name | 'n' | '(' sum ')';\nname: 'a' 'b';";

fn packed(example: &Example, is_skippable: &dyn Fn(RuleId) -> bool) -> Packed {
    pack(&example.grammar, &example.table, is_skippable, &mut Diagnostics::default()).unwrap()
}

/// The stack when a parser has taken the tokens or failed, and what it has reduced.
fn drive(tables: &Tables<'_>, tokens: &[usize]) -> (Vec<u32>, Vec<usize>) {
    let (mut stack, mut reduced, mut at) = (vec![0], Vec::new(), 0);
    loop {
        let state = stack[stack.len() - 1];
        match tables.action(state, tokens.get(at).copied().unwrap_or(SymbolId::UNDEFINED.index())) {
            Action::Shift(target) => {
                stack.push(target);
                at += 1;
            }
            Action::Reduce(rule) => {
                let (left, length) = tables.rule(rule as usize);
                stack.truncate(stack.len() - length);
                stack.push(tables.goto(stack[stack.len() - 1], left));
                reduced.push(rule as usize);
            }
            Action::Accept | Action::Error => return (stack, reduced),
        }
    }
}

#[test]
fn chain_skipping_takes_one_move_for_a_run_of_idle_rules() {
    let levels = Example::new(LEVELS);
    let tokens = ["n", "+"].map(|word| levels.symbol(word).index());
    let moves =
        |is_skippable: bool| drive(&packed(&levels, &|_| is_skippable).tables(), &tokens).1.len();
    assert_eq!((moves(false), moves(true)), (4, 1));
}

#[test]
fn chain_skipping_keeps_every_stack_and_every_rule_that_is_seen() {
    let levels = Example::new(LEVELS);
    let (plain, count) = (packed(&levels, &|_| false), levels.grammar.token_count);
    for seen in [0, 2, 4, 6, 7, 8] {
        let tables = plain.tables();
        let is_skippable =
            |rule| tables.is_chain(rule) || (tables.rule(rule).1 == 1 && rule != seen);
        let skipping = packed(&levels, &|rule| is_skippable(rule.index()));
        for number in 0..count.pow(4) {
            let tokens = [0, 1, 2, 3].map(|place| number / count.pow(place) % count);
            let [ours, wanted] = [&skipping, &plain].map(|packed| {
                let (stack, mut reduced) = drive(&packed.tables(), &tokens);
                reduced.retain(|&rule| !is_skippable(rule));
                (stack, reduced)
            });
            assert_eq!(ours, wanted, "{tokens:?}");
        }
    }
}

#[test]
fn goto_resolution_marks_the_rules_whose_left_side_leads_to_one_state() {
    let levels = Example::new(LEVELS);
    let packed = packed(&levels, &|_| false);
    let [.., target, has_others] = packed.tables().rules.get(10);
    assert_eq!((target, has_others), (levels.after("name").0, 0));
    assert_eq!(packed.tables().rules.get(1)[3], 1);
}

#[test]
fn fusion_names_the_rule_that_must_follow_a_shift() {
    let levels = Example::new(LEVELS);
    let packed = packed(&levels, &|_| false);
    let tables = packed.tables();
    let fused_rule = |symbols: &str, token: &str| {
        let (state, number) = (levels.after(symbols), levels.symbol(token).index());
        let target = levels.after(&format!("{symbols} {token}"));
        assert_eq!(tables.action(state.0, number), Action::Shift(target.0));
        tables.fused_rule(tables.code(tables.states.get(state.index()), number) / 2)
    };
    let cases = [("", "n"), ("( sum", ")"), ("a", "b"), ("", "a"), ("sum", "+")];
    let rules = cases.map(|(symbols, token)| fused_rule(symbols, token));
    assert_eq!(rules, [Some(8), Some(9), Some(10), None, None]);
}

#[test]
fn tables_with_templates_decide_as_the_automaton_does() {
    let words: Vec<String> = (0..60).map(|number| format!("K{number}")).collect();
    let rules = "s: 'a' word | 'b' word | 'b' K7 'c' | 'c' word | 'c' 'd';";
    let text = format!("%token {}\n%%\n{rules}\nword: {};", words.join(" "), words.join(" | "));
    let Example { grammar, table } = &Example::new(&text);
    let packed = pack(grammar, table, &|_| false, &mut Diagnostics::default()).unwrap();
    assert!(packed.has_templates && packed.entries.len() < 120);
    for (state, row) in table.rows.enumerated() {
        let decisions = table.decisions(grammar, state);
        for token in grammar.tokens() {
            let own = decisions.iter().find(|decision| decision.0 == token);
            let wanted = action(own.map_or(row.default_decision(), |decision| decision.1));
            assert_eq!(packed.tables().action(state.0, token.index()).encode(), wanted.encode());
        }
    }
}

#[test]
fn row_displacement_fills_gaps_and_shares_equal_rows() {
    let mut rows = Rows::default();
    let numbers = [&[0x10, 0x12, 0x14][..], &[0x20, 0x22], &[], &[0x10, 0x12, 0x14]]
        .map(|row| rows.add(row.to_vec()));
    assert_eq!(numbers, [1, 2, 0, 1]);
    assert_eq!(rows.overlap(0xf), (vec![0xf, 0x10, 0x20, 0x12, 0x22, 0x14], vec![0, 1, 2]));
}
