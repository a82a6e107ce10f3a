import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the whole run one scratch folder, and hides the developer's own keys, proxies and settings from it. */
export default function setup() {
  for (const name of Object.keys(process.env)) {
    if (/^ENTRAWL_|_API_KEY$|^(https?|all|no)_proxy$|^(FORCE|NO)_COLOR$/i.test(name)) delete process.env[name];
  }
  const scratch = mkdtempSync(join(tmpdir(), 'entrawl-test-'));
  process.env.TEST_SCRATCH = scratch;
  process.env.XDG_CONFIG_HOME = join(scratch, 'config');
  process.env.ENTRAWL_CACHE = join(scratch, 'cache');
  return () => rmSync(scratch, { recursive: true, force: true });
}
