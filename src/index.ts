export { audit, type Audit, type Finding } from './engine/audit/audit.ts';
export { withFixes, type Fix } from './engine/audit/fixes.ts';
export { RULES as AUDIT_RULES, type RuleName } from './engine/audit/rules.ts';
export type { Case } from './engine/audit/subject.ts';
export { worstCaseLoads, type Load } from './engine/capacity/loads.ts';
export type { AddedLimit } from './engine/capacity/pools.ts';
export { checkSchedule, type Checkable, type Violation } from './engine/check.ts';
export {
  compare,
  type ComparedMode,
  type CompareOptions,
  type Comparison,
} from './engine/compare/compare.ts';
export {
  assessEarliest,
  assessRisk,
  simulate,
  type Delays,
  type Odds,
  type Risk,
} from './engine/compare/simulate.ts';
export { chooseStart, type Wish } from './engine/decoupling/choose-start.ts';
export { crewPlans, type CrewPlan } from './engine/decoupling/crew-plans.ts';
export { decouple, type DecoupleOptions, type Decoupling } from './engine/decoupling/decouple.ts';
export type { Handoff } from './engine/decoupling/handoffs.ts';
export { checkMerged } from './engine/decoupling/check-merged.ts';
export type { CrewSchedule } from './engine/decoupling/merge.ts';
export { parseSchedule } from './engine/decoupling/parse-schedule.ts';
export type { Method } from './engine/decoupling/procedure.ts';
export { ALL_MODES, MODES, type Mode } from './plan/modes.ts';
export { fixedSchedule, type FixedScheduleOptions, type FixedStart } from './engine/fixed-schedule.ts';
export { metrics, pairwiseMetrics, type Metrics, type PairwiseMetrics } from './engine/metrics/metrics.ts';
export { directPredecessors, distanceMatrix } from './engine/metrics/pairs.ts';
export { taskLinks } from './engine/network/compile.ts';
export {
  describeFault,
  NoScheduleError,
  type DemandFault,
  type Fault,
  type LateFault,
  type LoopFault,
  type OrderFault,
} from './engine/network/faults.ts';
export type { Deadline } from './engine/network/network.ts';
export type { SolveOptions, SolverName } from './engine/options.ts';
export { publish } from './engine/run/publishing.ts';
export { replan, type Replan, type WindowChange } from './engine/run/replan.ts';
export {
  widthOf,
  type Finish,
  type Safety,
  type Schedule,
  type ScheduledCrew,
  type ScheduledTask,
} from './engine/schedule.ts';
export { solve } from './engine/solve.ts';
export { changesBetween, type Changes } from './engine/update/changes.ts';
export { updateFrom, type Update, type UpdateOptions } from './engine/update/update.ts';
export type { Change } from './plan/update/differences.ts';
export type { Decision } from './plan/update/merger.ts';
export { UnsupportedError } from './engine/unsupported.ts';
export { writeDiagramSvg, type DiagramOptions } from './formats/export/diagram.ts';
export { writeGanttSvg } from './formats/export/gantt.ts';
export { writeCalendar, writeCrewCalendars, type CalendarOptions } from './formats/icalendar/write.ts';
export { writePrintHtml } from './formats/export/print.ts';
export { writeScheduleCsv, type CsvOptions } from './formats/csv/write-schedule.ts';
export type { ExportOptions } from './formats/export/schedule.ts';
export { writeWorkbook } from './formats/xlsx/write.ts';
export { windowsMspdiParts, writeWindowsMspdi } from './formats/mspdi/write-windows.ts';
export { writeMspdi } from './formats/mspdi/write.ts';
export type { Choice, Choices, ImportOptions, PlanFile } from './formats/imported.ts';
export { readPlan } from './formats/read-plan.ts';
export { writePlanCsv } from './formats/csv/write-plan.ts';
export { layOut } from './drawing/layout/layout.ts';
export type { Role as ColumnRole, TableOptions } from './formats/tables/options.ts';
export { parsePlan, type ParseOptions } from './plan/parse.ts';
export type {
  AddedLink,
  Calendar,
  CapacityOrder,
  CapacityPeriod,
  Crew,
  Estimate,
  ExactDates,
  Group,
  Link,
  LinkType,
  NamedCalendar,
  Plan,
  Position,
  ProgressRule,
  Resource,
  Task,
  TaskKind,
  Unit,
} from './plan/plan.ts';
export { PlanError, type Problem } from './plan/problems.ts';
export { withDates } from './plan/time/moments.ts';
export { withOldestVersion } from './plan/versions.ts';
