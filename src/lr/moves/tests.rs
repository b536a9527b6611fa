use super::*;
use crate::lr::example::Example;

const SUMS: &str = "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | '(' e ')' | 'n';";

/// Every rule has an action, and each token a type of its own.
const ACTIONS: Observers<'_> = Observers {
    of_lookahead: false,
    of_stack: false,
    of_rule: &|_| true,
    of_token: &|token| token,
};

fn choice(example: &Example, symbols: &str, observers: Observers<'_>) -> Choice {
    let point = Point { state: example.after(symbols), has_lookahead: true };
    Planner::new(&example.grammar, &example.table, observers).choice(point)
}

/// What happens on a token, after some symbols of `SUMS`.
fn sequence(symbols: &str, token: &str, observers: Observers<'_>) -> String {
    let sums = Example::new(SUMS);
    let choice = choice(&sums, symbols, observers);
    let arm = choice.on_tokens.iter().find(|arm| arm.1.contains(&sums.symbol(token)));
    let sequence = arm.map_or(&choice.otherwise, |arm| arm.0);
    let show = |step: &Move| match step {
        Move::Reduce(rule, Goto::Known(_)) => format!("reduce {rule} to a known state, "),
        Move::Reduce(rule, Goto::LookedUp) => format!("reduce {rule} and look up, "),
        Move::Reduce(rule, Goto::Branched) => format!("reduce {rule}, "),
        Move::ShiftWithoutPush(_) => "take, ".to_owned(),
        _ => "shift, ".to_owned(),
    };
    let then = match &sequence.then {
        Then::Go(points) => format!("one of {}", points.len()),
        Then::Uncover(points) => format!("branch to {}", points.len()),
        other => format!("{other:?}"),
    };
    sequence.moves.iter().map(show).collect::<String>() + &then
}

fn blocks_of(example: &Example) -> Vec<Block> {
    blocks(&Planner::new(&example.grammar, &example.table, ACTIONS))
}

#[test]
fn goto_resolution_knows_the_target_from_a_known_state() {
    assert_eq!(sequence("", "n", ACTIONS), "shift, reduce 4 to a known state, one of 1");
}

#[test]
fn fusion_goes_on_with_reductions_that_must_follow() {
    let wanted = "shift, reduce 4 to a known state, reduce 2, branch to 3";
    assert_eq!(sequence("e *", "n", ACTIONS), wanted);
}

#[test]
fn threading_goes_on_only_where_all_states_agree() {
    assert_eq!(sequence("e + e", "+", ACTIONS), "reduce 1 and look up, shift, one of 1");
    assert_eq!(sequence("e + e", ")", ACTIONS), "reduce 1, branch to 2");
}

#[test]
fn threading_stops_at_an_action_that_may_drop_the_token() {
    let observers = Observers { of_lookahead: true, ..ACTIONS };
    assert_eq!(sequence("e + e", "+", observers), "reduce 1 and look up, one of 4");
}

#[test]
fn push_elision_spares_only_what_nothing_can_see() {
    assert_eq!(sequence("( e", ")", ACTIONS), "take, reduce 3, branch to 4");
    let observers = Observers { of_stack: true, ..ACTIONS };
    assert_eq!(sequence("( e", ")", observers), "shift, reduce 3, branch to 4");
}

#[test]
fn merging_joins_tokens_that_nothing_tells_apart() {
    let words = Example::new("%%\ns: word '.';\nword: 'a' | 'b' | 'c';");
    let arms = |observers| choice(&words, "", observers).on_tokens.len();
    let alike = Observers { of_token: &|_| SymbolId::UNDEFINED, ..ACTIONS };
    assert_eq!(arms(alike), 3);
    assert_eq!(arms(Observers { of_rule: &|_| false, ..ACTIONS }), 3);
    assert_eq!(arms(Observers { of_rule: &|_| false, ..alike }), 1);
    assert_eq!(arms(Observers { of_rule: &|rule| rule == RuleId(3), ..alike }), 2);
}

#[test]
fn a_wrong_token_is_left_to_the_tables() {
    assert_eq!(sequence("e + e", "n", ACTIONS), "UseTables");
}

#[test]
fn pruning_drops_a_state_that_is_always_fused() {
    let sums = Example::new(SUMS);
    let states: Vec<StateId> = blocks_of(&sums).iter().map(|block| block.point.state).collect();
    assert!(states.contains(&sums.after("( e")));
    assert!(!states.contains(&sums.after("n")) && !states.contains(&sums.after("( e )")));
}

#[test]
fn ordering_makes_every_jump_go_forward_where_there_is_no_cycle() {
    let grammar = "%%\ns: a 'x' 'y' | b 'z';\na: 'p' 'q' 'r' | 'n';\nb: 'm' 'p' 'q';";
    let blocks = blocks_of(&Example::new(grammar));
    assert!(blocks.len() > 10);
    for (index, block) in blocks.iter().enumerate() {
        let is_later = |point| blocks[index + 1..].iter().any(|later| later.point == point);
        assert!(block.choice.exits().into_iter().all(is_later), "{:?}", block.point);
    }
}
