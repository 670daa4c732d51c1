import type { Algorithm } from '../../config/limit-types.js';

export const ARITHMETIC_NUMBER: Record<Algorithm, number> = {
  'fixed-window': 1,
  'sliding-window': 2,
  'sliding-log': 3,
  'token-bucket': 4,
  'leaky-bucket': 4,
  gcra: 4,
};

/** Lua statements that set `now`, in milliseconds. */
export const REDIS_CLOCK = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/**
 * The twin of access/limits/algorithms.ts, which explains the arithmetic. A state is its numbers packed as doubles.
 * ARGV[1] is JSON: a list of decisions, each a list of charges [arithmetic, max, window, burst, cost], with one key
 * for each charge. The reply is retry-after, remaining and reset for each charge. With ARGV[2], a further key keeps
 * the reply for so many ms, and a second run gives that and charges nothing.
 */
export const quotaScript = (clock: string): string => `${clock}
local floor, ceil, larger, pack, unpack = math.floor, math.ceil, math.max, struct.pack, struct.unpack

local function fixedWindow(max, window, burst, state, cost)
  local closesAt, used = now + window, 0
  if state then closesAt, used = unpack('<dd', state) end
  used = used + cost
  local reset = used > 0 and closesAt - now or 0
  return used > max and reset or 0, max - used, reset, closesAt, pack('<dd', closesAt, used)
end

local function slidingWindow(max, window, burst, state, cost)
  local expiresAt, current, previous = now + 2 * window, 0, 0
  if state and #state == 24 then expiresAt, current, previous = unpack('<ddd', state) end
  if now >= expiresAt - window then expiresAt, current, previous = expiresAt + window, 0, current end
  local left = expiresAt - window - now
  local used = current + cost + ceil(previous * left / window)
  local wait = 0
  if current + cost > max then wait = left + window - floor((max - cost) * window / current)
  elseif used > max then wait = left - floor((max - current - cost) * window / previous) end
  local reset = current + cost > 0 and left + window or previous > 0 and left or 0
  return wait, max - used, reset, expiresAt, pack('<ddd', expiresAt, current + cost, previous)
end

local function slidingLog(max, window, burst, state, cost)
  state = state or pack('<dd', 0, 0)
  local function at(index) return (unpack('<d', state, index * 8 + 1)) end
  local length, first = #state / 8, 2
  while first < length and at(first) + window <= now do first = first + 2 end
  first = math.min(first, length)
  local total = at(length - 1) + cost
  local freeing = first
  while freeing < length and total - at(freeing - 1) > max do freeing = freeing + 2 end
  local wait = freeing > first and at(freeing - 2) + window - now or 0
  local reset = cost > 0 and window or larger(at(0) - now, 0)
  local log = pack('<d', now + window) .. string.sub(state, (first - 1) * 8 + 1) .. pack('<dd', now, total)
  return wait, max - (total - at(first - 1)), reset, now + window, log
end

local function bucket(max, window, burst, state, cost)
  local stored, storedAt = 0, now
  if state and #state == 24 then stored, storedAt = unpack('<dd', state, 9) end
  local level = larger(stored - larger(now - storedAt, 0) * max, 0) + cost * window
  local room = burst * window - level
  local reset = level > 0 and ceil(level / max) or 0
  return room < 0 and ceil(-room / max) or 0, floor(room / window), reset, now + reset, pack('<ddd', now + reset, level, now)
end

local arithmetic = { fixedWindow, slidingWindow, slidingLog, bucket }
local YEAR = 366 * 86400000

local function stateAt(key)
  local state = redis.pcall('GET', key)
  if type(state) ~= 'string' or #state < 16 or #state % 8 ~= 0 then return nil end
  -- An expiry that no rule could have set marks a damaged value.
  local expiresAt = unpack('<d', state)
  if expiresAt > now and expiresAt < now + 100 * YEAR then return state end
end

local kept = ARGV[2] and redis.call('GET', KEYS[#KEYS])
if kept then return cmsgpack.unpack(kept) end

local reply, base = {}, 0
for _, charges in ipairs(cjson.decode(ARGV[1])) do
  local states, expiries, nextStates, isRefused = {}, {}, {}, false
  for index, charge in ipairs(charges) do
    local window, burst, cost = charge[3], charge[4], charge[5]
    states[index] = stateAt(KEYS[base + index])
    local wait, remaining, reset
    wait, remaining, reset, expiries[index], nextStates[index] =
      arithmetic[charge[1]](charge[2], window, burst, states[index], cost > burst and 0 or cost)
    if cost > burst then wait = window elseif cost == 0 then wait = 0 end
    isRefused = isRefused or wait > 0
    local at = (base + index) * 3
    reply[at - 2], reply[at - 1], reply[at] = wait, larger(remaining, 0), reset
  end
  for index, charge in ipairs(charges) do
    if isRefused then
      local _, remaining, reset = arithmetic[charge[1]](charge[2], charge[3], charge[4], states[index], 0)
      reply[(base + index) * 3 - 1], reply[(base + index) * 3] = larger(remaining, 0), reset
    elseif charge[5] > 0 then
      redis.call('SET', KEYS[base + index], nextStates[index], 'PXAT', string.format('%d', expiries[index]))
    end
  end
  base = base + #charges
end
if ARGV[2] then redis.call('SET', KEYS[#KEYS], cmsgpack.pack(reply), 'PX', ARGV[2]) end
return reply`;
