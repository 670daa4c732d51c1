import { ApiKeys } from '../../access/callers/api-keys.js';
import type { Role } from '../../access/callers/caller.js';
import { keyTiersOf } from '../../access/limits/tier-rules.js';
import { badInput } from '../../base/errors.js';
import type { Flags } from '../../config/load-settings.js';
import type { Settings } from '../../config/settings.js';
import { unknownName } from '../../config/values.js';
import { type FormatFlags, print, printJson, printRows, remark } from '../output.js';
import { withDurableStores } from '../session.js';

const withKeys = (flags: Flags, use: (keys: ApiKeys, settings: Settings) => Promise<void>): Promise<void> =>
  withDurableStores(flags, ({ records }, settings) => use(new ApiKeys(records), settings));

export function createKey(name: string, flags: Flags & { tier: string; role: Role }): Promise<void> {
  return withKeys(flags, async (keys, settings) => {
    const { tier, role } = flags;
    const tiers = keyTiersOf(settings);
    if (!tiers.includes(tier))
      throw badInput(`${unknownName('tier', tier, tiers)} (tiers are defined under limits in the config file)`);
    print(await keys.create({ name, tier, role }));
    remark(`Made a key with the ${role} role and the ${tier} tier. Copy it now, because it is not shown again.`);
    const namesakes = (await keys.list()).filter((key) => key.name === name && !key.revokedAt).length;
    if (namesakes > 1) remark(`${namesakes} keys now have this name, so revoke them by id.`);
  });
}

export function listKeys(flags: Flags & FormatFlags): Promise<void> {
  return withKeys(flags, async (keys) => {
    const rows = (await keys.list()).map(({ id, name, tier, role, createdAt, revokedAt }) => ({
      id,
      name,
      tier,
      role,
      created: new Date(createdAt).toISOString(),
      status: revokedAt ? 'revoked' : 'active',
    }));
    if (flags.json) printJson(rows);
    else printRows(flags, ['id', 'name', 'tier', 'role', 'created', 'status'], rows.map(Object.values));
  });
}

export function revokeKey(reference: string, flags: Flags): Promise<void> {
  return withKeys(flags, async (keys) => {
    const { id, name } = await keys.revoke(reference);
    print(`revoked ${id} (${name})`);
  });
}
