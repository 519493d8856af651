// Loaded before a timed command, this prints its peak memory in kilobytes as it ends.
import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

process.on('exit', () => {
  // On Linux, maxRSS is never below the size of the process that started this one.
  const own = existsSync(STATUS) && /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, 'utf8'))?.[1];
  console.error(`peak ${own || process.resourceUsage().maxRSS}`);
});
