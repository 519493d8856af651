import { z } from 'zod';

export const feedSchema = z.strictObject({
  source: z.string().min(1).describe('A zip, a folder, a node-gtfs SQLite file or an http(s) URL.'),
  name: z.string().min(1).optional().describe('The value of the `feed` column. Defaults to the file name.'),
  encoding: z.string().optional().describe('The code page of files that are not Unicode, such as windows-1250.'),
  dateOrder: z.enum(['dmy', 'mdy']).optional().describe('How to read a date such as 03/04/2026: day or month first.'),
  headers: z
    .record(z.string(), z.string())
    .optional()
    .describe('HTTP headers of the download. Here and in the URL, environment variables stand for tokens.'),
  timeoutSeconds: z
    .number()
    .positive()
    .max(86_400)
    .optional()
    .describe('How long a download may stay silent. Defaults to 60.'),
  retries: z.int().min(0).max(10).optional().describe('How often a failed download is tried again. Defaults to 2.'),
  allowLastGood: z.boolean().optional().describe('Use the feed last imported from this URL if the download fails.'),
});

export type FeedSettings = z.output<typeof feedSchema>;

const BOX = 'Write [west, south, east, north] in degrees, such as [8.4, 47.1, 8.6, 47.2], or name a file of polygons';
const longitude = z.number().min(-180, BOX).max(180, BOX);
const latitude = z.number().min(-90, BOX).max(90, BOX);

export const areaSchema = z.union(
  [
    z
      .tuple([longitude, latitude, longitude, latitude])
      // A box may cross the 180th meridian, so west may exceed east, but only by going round that way.
      .refine(([west, south, east, north]) => south < north && (west < east || west - east > 180), BOX),
    z.string().min(1),
  ],
  { error: BOX },
);

export type AreaSettings = z.output<typeof areaSchema>;

const SECRET_PARAMETER = /([?&][^=&#]*(?:key|token|secret|pass|auth|sig|credential|code)[^=&#]*=)([^&#]*)/gi;

/** Whether a source is downloaded. A source that starts with an environment variable is. */
export function isUrl(source: string): boolean {
  return /^(https?:\/\/|\$\{)/i.test(source);
}

function hidden(value: string): string {
  return value.includes('${') ? value : '***';
}

/** The source as it may be stored or shown: variables stay unexpanded, and what looks like a written-out token goes. */
export function publicSource(source: string): string {
  if (!isUrl(source)) return source;
  return source
    .replace(/^(https?:\/\/)([^/?#]*)@/i, (_, scheme: string, user: string) => `${scheme}${hidden(user)}@`)
    .replace(SECRET_PARAMETER, (_, key: string, value: string) => key + hidden(value));
}

/** A feed's settings as they may be stored or shown. */
export function withoutSecrets(feed: FeedSettings): FeedSettings {
  const headers = Object.entries(feed.headers ?? {}).map(([name, value]) => [name, hidden(value)]);
  return { ...feed, source: publicSource(feed.source), ...(feed.headers && { headers: Object.fromEntries(headers) }) };
}
