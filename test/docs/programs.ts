import { spawnSync } from 'node:child_process';
import { writeFiles } from '../support/scratch.js';

/** What the Python console of QGIS has done before a user types. */
const QGIS = 'from qgis.core import QgsApplication\napp = QgsApplication([], False)\napp.initQgis()\n';

const succeeds = (program: string, ...args: string[]) => spawnSync(program, args).status === 0;

/** Debian's packages serve its own Python, which need not be the first on the PATH. */
function pythonWith(module: string) {
  const probe = `import importlib.util, sys; sys.exit(not importlib.util.find_spec('${module}'))`;
  return ['python3', '/usr/bin/python3'].find((python) => succeeds(python, '-c', probe));
}

function programOf(language: string, text: string): [program: string | undefined, file: string, source: string] {
  if (language === 'js') return [process.execPath, 'example.mjs', text];
  if (language === 'r') {
    return [succeeds('Rscript', '-e', 'find.package("RSQLite")') ? 'Rscript' : undefined, 'example.R', text];
  }
  if (language !== 'python') return [undefined, '', ''];
  if (!text.includes('qgis.core'))
    return [pythonWith(/^import (?!sqlite3)(\w+)/m.exec(text)?.[1] ?? 'sqlite3'), 'example.py', text];
  return [pythonWith('qgis'), 'example.py', `${QGIS}${text}QgsProject.instance().clear()\n`];
}

/** Runs an example in JavaScript, Python or R. Gives nothing if this machine lacks what it needs. */
export function runProgram(folder: string, language: string, text: string) {
  const [program, file, source] = programOf(language, text);
  if (!program) return undefined;
  writeFiles(folder, { [file]: source });
  const env = { ...process.env, QT_QPA_PLATFORM: 'offscreen' };
  return spawnSync(program, [file], { cwd: folder, encoding: 'utf8', env });
}
