//! `--html` in Chromium, and `--graph` in Graphviz.

use std::path::Path;

use super::output::Output;
use crate::support::{Folder, finish, has};

/// Names that mean something in HTML, JavaScript or dot.
const HOSTILE: &str = r#"%token A "</script><img src=x onerror=alert(1)>" B "\"&amp;\\N<!--" C "é }"
%%
a.b-c: a.b-c A a.b-c | B C '\\' '"' | '<' list;
list: 'x' | list ',' 'x';
"#;

/// What `script` gives, once the page has loaded from its file. `pause()` lets the browser act.
fn in_chromium(folder: &Folder, script: &str) -> String {
    let probe = format!(
        "<script>const $ = (s) => document.querySelector(s), $$ = (s) => [...document.querySelectorAll(s)];
        const pause = () => new Promise((go) => setTimeout(go, 100));
        const inSight = (s) => Math.abs($(s).getBoundingClientRect().top) < innerHeight / 2;
        const dangling = () => $$('a').filter((a) =>
            !document.getElementById((a.getAttribute('href') ?? a.href.baseVal).slice(1))).length;
        onload = () => (async () => {{ {script} }})().catch((error) => [error]).then((answer) => {{
            document.body.replaceChildren('ANSWER ' + answer.join(' ') + ' END');
        }});</script>"
    );
    folder.write("probed.html", folder.read("g.html") + &probe);
    let mut command = folder.command(
        "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
         --disable-background-networking --disable-component-update --user-data-dir=profile \
         --window-size=1200,800 --virtual-time-budget=20000 --dump-dom",
    );
    // It will not start as root otherwise.
    if folder.run("id -u").stdout.trim() == "0" {
        command.arg("--no-sandbox");
    }
    command.arg(folder.0.join("probed.html"));
    let page = finish(command, "").ok().stdout;
    page.rsplit_once("ANSWER ").unwrap().1.split_once(" END").unwrap().0.to_owned()
}

#[test]
fn the_page_shows_conflicts_diagrams_and_linked_states() {
    if !has(&["chromium"]) {
        return;
    }
    let folder = Folder::of(Path::new("testdata/grammars/dangling-else.y"));
    folder.run("lalrgen g.y --html").ok();
    let answer = in_chromium(
        &folder,
        "const braces = $$('#cause-1 table').map((table) =>
            [...table.querySelectorAll('[colspan]')].map((cell) => cell.cellIndex + '+' + cell.colSpan));
        const drawn = $$('svg').filter((svg) => svg.getBoundingClientRect().height > 20).length;
        $('#cause-1 dd a').click(); await pause();
        const state = [location.hash, inSight(':target'), $(':target').className];
        $(':target dd a').click(); await pause();
        const next = location.hash;
        $('svg a').dispatchEvent(new MouseEvent('click', { bubbles: true })); await pause();
        return [...braces, drawn, ...state, next, $(':target h3').textContent, dangling(),
            $('.fix').textContent.includes('%prec'), performance.getEntriesByType('resource').length];",
    );
    assert_eq!(answer, "1+5,0+6 1+2,0+6 2 #state-4 true conflict #state-6 S 0 true 0");
}

#[test]
fn a_page_of_thousands_of_states_can_be_searched_and_unfolded() {
    if !has(&["chromium"]) {
        return;
    }
    let words: Vec<String> = (0..400).map(|n| format!("W{n}")).collect();
    let rules: String =
        (0..400).map(|n| format!("s: r{n}; r{n}: W{n} word '(' 'a' 'b' 'c' 'd' ')';\n")).collect();
    let grammar = format!("%token {}\n%%\n{rules}word: {};", words.join(" "), words.join(" | "));
    let folder = Folder::with("g.y", grammar);
    let (output, _) = Output::of(&folder, "--html");
    let answer = in_chromium(
        &folder,
        "const seek = async (text) => {
            find.value = text;
            for (const kind of ['input', 'change']) find.dispatchEvent(new Event(kind));
            await pause();
        };
        await seek('r399');
        const rule = [$$('#index a:not([hidden])').length, $(':target h3').textContent];
        await seek('400');
        $(':target summary').click(); await pause();
        const links = $$(':target details a');
        links[399].click(); await pause();
        return [$$('[id^=state-]').length, ...rule, links.length, location.hash, inSight(':target'),
            dangling(), $$('*').length < 100000];",
    );
    let (count, target) = (output.states.len(), output.states[400].transitions["W399"]);
    assert_eq!(answer, format!("{count} 1 r399 400 #state-{target} true 0 true"));
    assert!(count > 4000);
}

#[test]
fn names_stay_text_in_the_page() {
    for mode in ["--lr=lalr", "--backtrack"].into_iter().filter(|_| has(&["chromium"])) {
        let folder = Folder::with("g.y", HOSTILE);
        folder.run(&format!("lalrgen g.y --html {mode}")).ok();
        let answer = in_chromium(
            &folder,
            r#"const quoted = names.filter((name) => name.startsWith('"'));
            const drawn = $$('svg text').map((text) => text.textContent.trim());
            const written = $$('pre').map((pre) => pre.textContent).join();
            return [quoted.map((name) => name.length), $$('img').length, dangling(),
                quoted.every((name) => drawn.includes(name) && written.includes(name))];"#,
        );
        assert_eq!(answer, "39,16,5 0 0 true", "{mode}");
    }
}

#[test]
fn graphviz_draws_each_state_and_transition_with_its_names() {
    if !has(&["dot"]) {
        return;
    }
    let folder = Folder::with("g.y", HOSTILE);
    let (output, _) = Output::of(&folder, "--graph");
    let drawing = folder.run("dot -Tsvg g.dot").ok();
    let transitions = output.states.iter().map(|state| state.transitions.len()).sum();
    let counts =
        ["class=\"node\"", "class=\"edge\"", "#ffe0dc"].map(|s| drawing.stdout.matches(s).count());
    assert_eq!((counts, &*drawing.stderr), ([output.states.len(), transitions, 1], ""));
    assert!(drawing.stdout.contains(r">&quot;\&quot;&amp;amp;\\N&lt;!&#45;&#45;&quot;<"));

    folder.run("lalrgen g.y --graph --backtrack").ok();
    let drawing = folder.run("dot -Tsvg g.dot").ok();
    assert!(drawing.stderr.is_empty() && drawing.stdout.contains(">list<"));
}
