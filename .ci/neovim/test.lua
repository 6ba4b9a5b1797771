-- Edits a scenario and its program as a user would, and looks at what Neovim shows.

local function wait_for(what, look)
  assert(vim.wait(60000, look, 10), "waited in vain for " .. what)
  print("ok  " .. what .. "\n")
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

-- The text that each diagnostic of the buffer marks, and its message.
local function marks()
  return vim.iter(vim.diagnostic.get(0)):map(function(mark)
    local found, text = pcall(vim.api.nvim_buf_get_text, 0, mark.lnum, mark.col, mark.end_lnum, mark.end_col, {})
    return (found and text[1] or "") .. ": " .. mark.message
  end):join("\n")
end

local function has(text, part)
  return text:find(part, 1, true) ~= nil
end

local function lenses()
  return vim.iter(vim.lsp.codelens.get({ bufnr = 0 })):map(function(found)
    return found.lens.command.title
  end):join("\n")
end

vim.fn.writefile({ "-<>", "!! 😀 !! +>>mwww" }, "echo.armok")
vim.fn.writefile({
  '(version: 1, name: "é😀", program: File("echo.armok"),',
  '  cases: [(name: "😀", input: "a", output: "b")], sed: 3)',
}, "echo.ron")

vim.cmd.edit("echo.ron")
wait_for("an error after an emoji", function() return has(marks(), "sed: unknown field") end)
vim.fn.search("sed")
vim.lsp.buf.code_action({ apply = true })
wait_for("its quick fix", function() return has(lines()[2], "seed: 3") end)
wait_for("a failing case", function() return has(marks(), '"b": The case') end)
wait_for("colours", function() return (vim.lsp.semantic_tokens.get_at_pos(0, 0, 1) or {})[1] ~= nil end)

vim.fn.search("echo.armok")
vim.lsp.buf.definition()
wait_for("the program's file", function() return vim.fn.expand("%:t") == "echo.armok" end)
wait_for("the order that is to blame", function() return has(marks(), "w: The case") end)
wait_for("a hint for each routine", function() return #vim.lsp.inlay_hint.get({ bufnr = 0 }) == 2 end)

vim.api.nvim_buf_set_lines(0, 1, 2, true, { "!! 😀 !! +>>mwwmw" })
wait_for("a pass of the unsaved text", function() return marks() == "" and has(lenses(), "1 case passed") end)

vim.fn.search("w$")
vim.lsp.buf.hover()
wait_for("a hover", function()
  local window = vim.b.lsp_floating_preview
  local shown = window and vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true) or {}
  return has(table.concat(shown, "\n"), "Turn 7: dwarf 2")
end)
