import { z } from 'zod';

export const feedSchema = z.strictObject({
  source: z.string().min(1).describe('A zip, a folder, a node-gtfs SQLite file or an http(s) URL.'),
  name: z.string().min(1).optional().describe('The value of the `feed` column. Defaults to the file name.'),
  encoding: z.string().optional().describe('The code page of files that are not Unicode, such as windows-1250.'),
});

export type FeedSettings = z.output<typeof feedSchema>;
