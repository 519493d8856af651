import type { NoticeKind } from '../model/notices.js';

export const NOT_CONVERGED: NoticeKind = {
  code: 'not_converged',
  severity: 'warning',
  message: 'The equilibrium stopped short of its gap, which distorts any comparison. Raise congestion.maxIterations.',
};
