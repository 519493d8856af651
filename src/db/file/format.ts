import { statSync } from 'node:fs';
import { codeOf } from '../../model/disk-faults.js';
import { InputError } from '../../model/errors.js';
import type { Connection } from './driver.js';
import { damaged, readingFault } from './faults.js';

/** "HYPP", in the header field where SQLite lets a program mark its files. */
export const APPLICATION_ID = 0x48595050;
/** The number of migrations, kept in `user_version`. */
export const FORMAT_VERSION = 2;

const OTHER_FILE = 'Give another file with --db.';

type Header = Record<'id' | 'version' | 'objects' | 'pages' | 'pageSize', number> & { journal: string };

/** SQLite reads the missing end of a last page as zeros, and would write on. */
function refuseCutShort({ pages, pageSize, journal }: Header, file: string, path: string): void {
  const size = statSync(file, { throwIfNoEntry: false })?.size ?? pages * pageSize;
  // With a write-ahead log, whole pages may be there and not yet in the file.
  const missing = journal === 'wal' ? (pageSize - (size % pageSize)) % pageSize : pages * pageSize - size;
  if (missing > 0) throw damaged(path, `its last ${missing.toLocaleString('en')} bytes are missing`);
}

function headerOf(connection: Connection, path: string): Header {
  const query = `SELECT application_id AS id, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS objects,
      page_count AS pages, page_size AS pageSize
    FROM pragma_application_id, pragma_user_version, pragma_page_count, pragma_page_size`;
  try {
    return connection.transaction(() => {
      const found = connection.prepare(query).get() as Header;
      const header = { ...found, journal: String(connection.pragma('journal_mode', { simple: true })) };
      if (header.id === APPLICATION_ID) refuseCutShort(header, connection.name, path);
      return header;
    })();
  } catch (error) {
    if (codeOf(error) !== 'SQLITE_NOTADB') throw readingFault(error, path);
    throw new InputError('This is not an SQLite database.', { file: path, remedy: OTHER_FILE });
  }
}

/** The file's format version, 0 if it is empty. Refuses whatever this release must not touch. */
export function formatVersionOf(connection: Connection, path: string): number {
  const header = headerOf(connection, path);
  if (header.id === 0 && header.version === 0 && header.objects === 0) return 0;
  if (header.id !== APPLICATION_ID) {
    throw new InputError('This database belongs to another program.', { file: path, remedy: OTHER_FILE });
  }
  if (header.version > FORMAT_VERSION) {
    throw new InputError(
      `A newer release of Hyperpath wrote this database (format ${header.version}; this one reads ${FORMAT_VERSION}).`,
      { file: path, remedy: 'Upgrade Hyperpath, or give another file with --db.' },
    );
  }
  return header.version;
}

/** Reads every page, so it is for work that reads most of them anyway. */
export function refuseDamaged(connection: Connection, path: string): void {
  if (connection.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damaged(path, 'part of it is garbled');
}
