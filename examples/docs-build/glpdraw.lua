-- A pandoc filter that draws each code block of the class `glpdraw`:
--
--     pandoc notes.md --lua-filter glpdraw.lua -o notes.docx
--
-- A block's `flags` are split at spaces, and its `caption` is the picture's description.
-- A block writes no file, and names none outside the working folder.

local formats = { latex = "pdf", beamer = "pdf", docx = "png", pptx = "png" }
local media_types = { pdf = "application/pdf", png = "image/png", svg = "image/svg+xml" }

local writers = { output = true, ["named-after-input"] = true, depfile = true }

local function check(flag)
  local name, value = flag:match("^%-%-([%a-]+)=?(.*)")
  value = value or flag
  local writes = writers[name or ""] or (not name and flag:match("^%-[^GNE]*[oO]"))
  local leaves = value:match("^[/\\]") or value:match("^%a:[/\\]") or value:match("%.%.[/\\]") or value:match("^%.%.$")
  if writes or leaves or value:match("[/\\]%.%.$") then
    error("a glpdraw block cannot have the flag " .. flag)
  end
  return flag
end

function CodeBlock(block)
  if not block.classes:includes("glpdraw") then
    return nil
  end
  local format = formats[FORMAT] or "svg"
  local arguments = { "-T", format, "--dpi", "300", "--images", "." }
  for flag in (block.attributes.flags or ""):gmatch("%S+") do
    table.insert(arguments, check(flag))
  end
  local picture = pandoc.pipe("glpdraw", arguments, block.text)
  local name = pandoc.utils.sha1(picture) .. "." .. format
  pandoc.mediabag.insert(name, media_types[format], picture)
  return pandoc.Para({ pandoc.Image({ pandoc.Str(block.attributes.caption or "A graph") }, name) })
end
