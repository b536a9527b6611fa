//! A real client, set up with the lines that the manual gives.

use std::fs;

use crate::support::{Folder, has, root};

const SESSION: &str = r#"
local function wait_for(condition)
  assert(vim.wait(120000, condition, 10), "timed out")
end
local succeeded, failure = pcall(function()
  wait_for(function() return #vim.diagnostic.get(0) > 0 end)
  local first = vim.diagnostic.get(0)[1]
  local line = vim.api.nvim_buf_get_lines(0, first.lnum, first.lnum + 1, true)[1]
  io.stdout:write(line:sub(first.col + 1, first.end_col), ": ", first.message, "\n")

  vim.api.nvim_buf_set_text(0, first.lnum, first.col, first.lnum, first.end_col, { "term" })
  wait_for(function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  vim.lsp.buf.definition()
  wait_for(function() return vim.fn.line(".") ~= first.lnum + 1 end)
  io.stdout:write(vim.fn.getline("."), "\n")
end)
if not succeeded then io.stdout:write(failure) end
vim.cmd("qall!")
"#;

#[test]
fn neovim_shows_a_diagnostic_and_follows_a_definition() {
    if !has(&["nvim"]) {
        return;
    }
    let manual = fs::read_to_string(root().join("docs/editors.md")).unwrap();
    let setup = manual.split("```lua\n").nth(1).unwrap().split("```").next().unwrap();
    let folder = Folder::with("g.y", "%%\nexpr : term | expr '😀' trem ;\n\nterm : 'n' ;\n");
    folder.write("init.lua", setup);
    folder.write("session.lua", SESSION);
    let run = folder.shell(
        r#"export PATH="${LALRGEN%/*}:$PATH" XDG_CACHE_HOME="$PWD" XDG_STATE_HOME="$PWD"
           nvim --headless --clean -n -u init.lua g.y -c 'luafile session.lua'"#,
    );
    let wanted =
        "trem: `trem` is not a token and has no rules: did you mean `term`?\nterm : 'n' ;\n";
    assert_eq!(run.stdout, wanted, "{}", run.stderr);
}
