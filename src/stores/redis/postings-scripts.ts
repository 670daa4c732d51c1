/*
 * KEYS[1] is the state, as JSON. The other keys are named after it and the generation, so all share one Cluster slot:
 *
 *   w:<word>     hash: page -> "count shape"         listings    hash: page id -> JSON
 *   frequencies  hash: word -> number of pages       spellings   hash: word -> spelling, where it differs
 *   lexicon      sorted set
 *
 * Redis may lose any one key, to eviction say. The state records the size of the shared keys, and `frequencies` that
 * of each word's hash; a mismatch deletes the state, which makes the index rebuild.
 */
const WITH_STATE = `
local json = redis.pcall('GET', KEYS[1])
local isJson, state = pcall(cjson.decode, json)
local base = isJson and type(state) == 'table' and KEYS[1] .. ':' .. tostring(state.generation) .. ':'
local function sizes()
  local function of(command, name) return tostring(redis.pcall(command, base .. name)) end
  return table.concat({ of('HLEN', 'frequencies'), of('HLEN', 'listings'), of('HLEN', 'spellings'), of('ZCARD', 'lexicon') }, ' ')
end
if json and not (base and state.sizes == sizes()) then
  redis.call('DEL', KEYS[1])
  json = false
end
if not json then state = {} end`;

export const STATE = `${WITH_STATE}
return json`;

/** ARGV: the generation to replace or '', the new state. */
export const RESET = `${WITH_STATE}
if (state.generation or '') ~= ARGV[1] then return 0 end
redis.call('SET', KEYS[1], ARGV[2])
return 1`;

/** ARGV: the generation, the words as JSON. */
export const FREQUENCIES = `${WITH_STATE}
local frequencies = {}
if state.generation ~= ARGV[1] then return frequencies end
for index, word in ipairs(cjson.decode(ARGV[2])) do
  frequencies[index] = tonumber(redis.call('HGET', base .. 'frequencies', word)) or 0
  if frequencies[index] ~= redis.pcall('HLEN', base .. 'w:' .. word) then redis.call('DEL', KEYS[1]) end
end
return frequencies`;

/** ARGV: the generation, the change that must be the last applied, the next state, the commands as JSON. */
export const APPLY = `${WITH_STATE}
if state.generation ~= ARGV[1] or state.applied ~= tonumber(ARGV[2]) then return end
local commands = cjson.decode(ARGV[4])
-- A script that fails is not undone, so the state is absent until the last command is through.
redis.call('SET', KEYS[1], '')
for _, command in ipairs(commands) do redis.call(command[1], base .. command[2], unpack(command, 3)) end
state = cjson.decode(ARGV[3])
state.sizes = sizes()
redis.call('SET', KEYS[1], cjson.encode(state))`;
