import type { Command } from 'commander';
import { register as accessibilityCommand } from './accessibility.js';
import { register as assignCommand } from './assign.js';
import { register as buildCommand } from './build.js';
import { register as calibrateCommand } from './calibrate.js';
import { register as compareCommand } from './compare.js';
import { register as countsCommand } from './counts.js';
import { register as criticalCommand } from './critical.js';
import { register as demandCommand } from './demand.js';
import { register as explainCommand } from './explain.js';
import { register as exportCommand } from './export.js';
import { register as headwaysCommand } from './headways.js';
import { register as importCommand } from './import.js';
import { register as initCommand } from './init.js';
import { register as inspectCommand } from './inspect.js';
import { register as mergeCommand } from './merge.js';
import { register as pruneCommand } from './prune.js';
import { register as reportCommand } from './report.js';
import { register as runCommand } from './run.js';
import { register as runsCommand } from './runs.js';
import { register as selectCommand } from './select.js';
import { register as serveCommand } from './serve.js';
import { register as skimsCommand } from './skims.js';
import { register as sqlCommand } from './sql.js';
import { register as transfersCommand } from './transfers.js';

export const COMMANDS: ((program: Command) => void)[] = [
  runCommand,
  inspectCommand,
  initCommand,
  serveCommand,
  importCommand,
  buildCommand,
  demandCommand,
  assignCommand,
  runsCommand,
  sqlCommand,
  explainCommand,
  selectCommand,
  transfersCommand,
  skimsCommand,
  accessibilityCommand,
  compareCommand,
  headwaysCommand,
  criticalCommand,
  countsCommand,
  calibrateCommand,
  reportCommand,
  exportCommand,
  mergeCommand,
  pruneCommand,
];
