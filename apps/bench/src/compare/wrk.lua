-- Sends the requests of a file in turn. They are ready for the wire, and a zero byte ends each.
local requests, position, threads = {}, 0, {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  local file = assert(io.open(args[1], "rb"))
  local text = file:read("*a")
  file:close()
  local from = 1
  while from <= #text do
    local to = text:find("\0", from, true)
    requests[#requests + 1] = text:sub(from, to - 1)
    from = to + 1
  end
  cpuBefore = os.clock()
end

function request()
  position = position % #requests + 1
  return requests[position]
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format(
    '{"requests":%d,"seconds":%f,"p99Ms":%f,"cpuSeconds":%f,"refused":%d,"broken":%d}\n',
    summary.requests, summary.duration / 1e6, latency:percentile(99) / 1e3, os.clock() - threads[1]:get("cpuBefore"),
    errors.status, errors.connect + errors.read + errors.write + errors.timeout
  ))
end
