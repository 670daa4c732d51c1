import { WordwireError } from '../base/errors.js';
import type { Role } from '../callers/caller.js';
import type { Flags } from '../config/load-settings.js';
import { unknownName } from '../config/values.js';
import { keyTiersOf } from '../limits/tier-rules.js';
import { type FormatFlags, print, printJson, printRows, remark } from './output.js';
import { withServices } from './session.js';

export function createKey(name: string, flags: Flags & { tier: string; role: Role }): Promise<void> {
  return withServices(flags, async ({ callers, settings }) => {
    const { tier, role } = flags;
    const tiers = keyTiersOf(settings);
    if (!tiers.includes(tier))
      throw new WordwireError(
        'BAD_USER_INPUT',
        `${unknownName('tier', tier, tiers)} (tiers are defined under limits in the config file)`,
      );
    print(await callers.keys.create({ name, tier, role }));
    remark(`Made a key with the ${role} role and the ${tier} tier. Keep it now: it is not shown again.`);
    const namesakes = (await callers.keys.list()).filter((key) => key.name === name && !key.revokedAt).length;
    if (namesakes > 1) remark(`${namesakes} keys now have this name, so revoke them by id.`);
  });
}

export function listKeys(flags: Flags & FormatFlags): Promise<void> {
  return withServices(flags, async ({ callers }) => {
    const keys = (await callers.keys.list()).map(({ id, name, tier, role, createdAt, revokedAt }) => ({
      id,
      name,
      tier,
      role,
      created: new Date(createdAt).toISOString(),
      status: revokedAt ? 'revoked' : 'active',
    }));
    if (flags.json) printJson(keys);
    else printRows(flags, ['id', 'name', 'tier', 'role', 'created', 'status'], keys.map(Object.values));
  });
}

export function revokeKey(reference: string, flags: Flags): Promise<void> {
  return withServices(flags, async ({ callers }) => {
    const { id, name } = await callers.keys.revoke(reference);
    print(`revoked ${id} (${name})`);
  });
}
