/*
 * KEYS[1] is the state, as JSON. The other keys are named after it and the generation, so all share one Cluster slot:
 *
 *   w:<word>     hash: page -> "count shape"         listings      hash: page id -> JSON
 *   frequencies  hash: word -> number of pages       spellings     hash: word -> spelling, where it differs
 *   lexicon      sorted set                          journal:<id>  hash: number -> a step of a large change
 *
 * Redis may lose any one key, to eviction say. The state records the size of the shared keys, and `frequencies` that
 * of each word's hash; a mismatch deletes the state, which makes the index rebuild.
 */

/** KEYS[2] to KEYS[5] of a script that checks the state. Its ARGV[1] is the generation that they belong to. */
export const SHARED_KEYS = ['frequencies', 'listings', 'spellings', 'lexicon'];

const READ_STATE = `
local json = redis.pcall('GET', KEYS[1])
local isJson, state = pcall(cjson.decode, json)
local function giveUp()
  redis.call('DEL', KEYS[1])
  json, state = false, {}
end
if not json then state = {}
elseif not (isJson and type(state) == 'table' and type(state.generation) == 'string') then giveUp() end`;

// With the journal's name in the sizes, a release that knows no journals rebuilds rather than show half a page.
const CHECK_STATE = `${READ_STATE}
local function sizes()
  local function of(command, at) return tostring(redis.pcall(command, KEYS[at])) end
  return table.concat({ of('HLEN', 2), of('HLEN', 3), of('HLEN', 4), of('ZCARD', 5), state.journal }, ' ')
end
if state.generation == ARGV[1] and state.sizes ~= sizes() then giveUp() end`;

/** A state of another generation comes back unchecked. */
export const STATE = `${CHECK_STATE}
return json`;

/** ARGV: the generation to replace or '', the new state. */
export const RESET = `${READ_STATE}
if (state.generation or '') ~= ARGV[1] then return 0 end
redis.call('SET', KEYS[1], ARGV[2])
return 1`;

/** Further KEYS: the words' hashes. Further ARGV: the words. */
export const FREQUENCIES = `${CHECK_STATE}
local frequencies, hidden = {}, {}
if state.generation ~= ARGV[1] then return frequencies end
for doc in string.gmatch(state.hidden or '', '%d+') do hidden[#hidden + 1] = doc end
for index = 1, #ARGV - 1 do
  local pages = tonumber(redis.call('HGET', KEYS[2], ARGV[index + 1])) or 0
  if pages ~= redis.pcall('HLEN', KEYS[index + 5]) then giveUp()
  elseif pages > 0 and #hidden > 0 then
    for _, posting in ipairs(redis.call('HMGET', KEYS[index + 5], unpack(hidden))) do
      if posting then pages = pages - 1 end
    end
  end
  frequencies[index] = pages
end
return frequencies`;

/** KEYS: a journal. ARGV: a step's number, the step, the journal's lifetime in ms. */
export const STAGE = `
redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])
redis.call('PEXPIRE', KEYS[1], ARGV[3])`;

/**
 * Further ARGV: the `applied`, `journal` and `step` that the state must have; the next state, or '' to give the index
 * up; the commands as JSON, each naming its key by its place in KEYS. Returns the state that holds afterwards.
 */
export const APPLY = `${CHECK_STATE}
if state.generation ~= ARGV[1] or state.applied ~= tonumber(ARGV[2]) then return json end
if (state.journal or '') ~= ARGV[3] or (state.step or 0) ~= tonumber(ARGV[4]) then return json end
if ARGV[5] == '' then return giveUp() end
local commands = cjson.decode(ARGV[6])
-- A script that fails is not undone, so the state is absent until the last command is through.
redis.call('SET', KEYS[1], '')
for _, command in ipairs(commands) do redis.call(command[1], KEYS[command[2]], unpack(command, 3)) end
state = cjson.decode(ARGV[5])
state.sizes = sizes()
json = cjson.encode(state)
redis.call('SET', KEYS[1], json)
return json`;
