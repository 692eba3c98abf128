-- Gives each of wrk's requests a query of its own, so that the server cannot repeat an answer without planning it.
local sent = 0

function request()
  sent = sent + 1
  return wrk.format(nil, wrk.path .. (wrk.path:find("?", 1, true) and "&" or "?") .. "n=" .. sent)
end
