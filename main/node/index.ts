// What `import ... from 'sidelobe/node'` gives. Every name here is released, and must keep working: see docs/library.md.
export { InputError } from '../../shared/errors.ts';
export { WAVE_SPEEDS } from '../../shared/waveform/radar.ts';
export type { JobProgress } from '../service/job-options.ts';
export {
  designSchedule,
  designTrain,
  type DesignRequest,
  type DesignResult,
  type TrainRequest,
  type TrainResult,
} from './design.ts';
export { exportWaveform, type ExportRequest, type ExportResult, type SavedExportRequest } from './export.ts';
export { importCode, type ImportRequest, type ImportResult } from './import.ts';
export { optimizeFm, type FmRequest, type FmResult } from './optimize-fm.ts';
export { optimize, type OptimizeRequest, type OptimizeResult } from './optimize.ts';
export { processRecording, type ProcessRequest, type ProcessResult } from './process.ts';
export {
  analyze,
  designReceiver,
  type AnalyzeRequest,
  type AnalyzeResult,
  type ReceiverRequest,
  type ReceiverResult,
  type SavedAnalyzeRequest,
} from './receiver.ts';
export type { RunOptions } from './run-options.ts';
export { search, type SearchRequest, type SearchResult } from './search.ts';
export { importTaps, type ImportTapsRequest, type ImportTapsResult } from './taps.ts';
export {
  measurePulses,
  verify,
  type MeasureRequest,
  type MeasureResult,
  type VerifyRequest,
  type VerifyResult,
} from './verify.ts';
export { recommend, type RecommendRequest, type RecommendResult } from './recommend.ts';
