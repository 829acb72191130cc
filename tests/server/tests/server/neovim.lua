-- Edits the current buffer with the server attached. After each step, records the buffer's text and
-- what the server says of it, for neovim.rs to check.

local api = vim.api
local record = { opened = 0, changes = {}, steps = {} }
local client, diagnostics, exit_code

local function attach()
  local id = vim.lsp.start_client({
    cmd = { vim.env.SERVER },
    handlers = {
      ['textDocument/publishDiagnostics'] = function(_, params) diagnostics = params.diagnostics end,
    },
    on_init = function(_, result)
      record.legend = result.capabilities.semanticTokensProvider.legend.tokenTypes
    end,
    on_exit = function(code) exit_code = code end,
  })
  client = vim.lsp.get_client_by_id(id)
  local notify = client.rpc.notify
  client.rpc.notify = function(method, params)
    if method == 'textDocument/didOpen' then record.opened = record.opened + 1 end
    if method == 'textDocument/didChange' then vim.list_extend(record.changes, params.contentChanges) end
    return notify(method, params)
  end
  vim.lsp.buf_attach_client(0, id)
  assert(vim.wait(20000, function() return diagnostics ~= nil end, 1), 'the server did not start')
end

-- Neovim sends its pending changes before a request.
local function tokens(form, range)
  local params = { textDocument = vim.lsp.util.make_text_document_params(), range = range }
  local method = 'textDocument/semanticTokens/' .. form
  local response = assert(client.request_sync(method, params, 20000, api.nvim_get_current_buf()))
  assert(not response.err, vim.inspect(response.err))
  return response.result.data
end

-- A generator of our own gives the same edits with any Lua.
local seed = 1
local function random(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end

local function note(name)
  local from = random(api.nvim_buf_line_count(0))
  local to = from + random(30)
  local step = { name = name, from = from, to = to }
  step.text = table.concat(api.nvim_buf_get_lines(0, 0, -1, true), '\r\n') .. '\r\n'
  step.full = tokens('full')
  step.range = tokens('range', { start = { line = from, character = 0 }, ['end'] = { line = to, character = 0 } })
  step.diagnostics = diagnostics
  table.insert(record.steps, step)
end

local function press(keys)
  api.nvim_feedkeys(api.nvim_replace_termcodes(keys, true, false, true), 'ntx', false)
end

local typed = {
  'gg/😀<CR>i🎉<Esc>', 'lx', 'a<BS>é😁<Esc>', 'r😂', "a'<Esc>", 'u', '<C-r>', 'u',
  '5GO/* 😀<Esc>', '12GA */<Esc>', 'Go/* never closed<Esc>', 'u', 'u', 'u',
  '3Gi`<Esc>', 'A${ {😀<CR>} <Esc>', 'A}<CR><CR>𠮷`<Esc>', 'u', 'u', 'u',
  'Go`${a<Esc>', 'A}<Esc>', 'A`<Esc>', 'ggx', 'u', 'ggO<Esc>', 'dd',
  '20G3J', 'u', '21G5dd', 'p', '9Gwv3jd', 'P', '22G<C-v>3jI"😀<Esc>', 'u',
  ':15,35s/😀/🎉 + 1x/g<CR>', 'u', 'Gdd', 'u',
}

local snippets = {
  '', '', ' ', '\n', '\n\n', '/*', '*/', '//', '/', '`', '${', '{', '}', "'", '"', '\\', '.', '1', 'in', 'x',
  '😀', '𠮷', 'é', '\f', '\226\128\168', '`😀\n${a}\n`', '/* 🎉\n*/', "'😀' + b",
}

-- A byte column between two characters of the row.
local function random_column(row)
  local line = api.nvim_buf_get_lines(0, row, row + 1, true)[1]
  return vim.str_byteindex(line, random(vim.str_utfindex(line) + 1))
end

local function edit_at_random()
  local rows = api.nvim_buf_line_count(0)
  local first = random(rows)
  local last = random(4) == 0 and math.min(first + random(3), rows - 1) or first
  local from, to = random_column(first), random_column(last)
  if first == last and (to < from or random(2) == 0) then to = from end
  api.nvim_buf_set_text(0, first, from, last, to, vim.split(snippets[1 + random(#snippets)], '\n'))
end

local function run()
  attach()
  note('opening')
  for _, keys in ipairs(typed) do
    local tick = vim.b.changedtick
    press(keys)
    assert(vim.b.changedtick > tick, keys .. ' changed nothing')
    note(keys)
  end
  for round = 1, 120 do
    for _ = 0, random(3) do edit_at_random() end
    note('round ' .. round)
    -- Without undo, an open template would soon swallow most of the text.
    if random(3) > 0 then
      press('u')
      note('undoing round ' .. round)
    end
    -- Setting this ends the block that one `u` undoes.
    vim.cmd('let &undolevels = &undolevels')
  end
  client.stop()
  assert(vim.wait(20000, function() return exit_code ~= nil end, 1), 'the server did not exit')
  assert(exit_code == 0, 'the server failed')
  vim.fn.writefile({ vim.json.encode(record) }, 'record.json')
end

local ok, problem = xpcall(run, debug.traceback)
if not ok then io.stderr:write('\n', problem, '\n') end
vim.cmd(ok and 'quitall!' or 'cquit')
