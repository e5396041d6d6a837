// Which element of Primavera XML holds each column of the XER tables, and in which words.
import { codeOf, textOf, type Fields } from '../projects/fields.ts';

/** An element that has words where XER has codes. An unknown word is refused, unless `otherwise` says what it gives. */
interface Coded {
  element: string;
  codes: Record<string, string>;
  otherwise?: (word: string | undefined) => string | undefined;
}

/** Of several elements, the first that is filled in counts. */
type Columns = Record<string, string | readonly string[] | Coded>;

const constraint = (element: string): Coded => ({
  element,
  // The import report names it.
  otherwise: (word) => word,
  codes: {
    'Start On': 'CS_MSO',
    'Start On or After': 'CS_MSOA',
    'Start On or Before': 'CS_MSOB',
    'Finish On': 'CS_MEO',
    'Finish On or After': 'CS_MEOA',
    'Finish On or Before': 'CS_MEOB',
    'Mandatory Start': 'CS_MANDSTART',
    'Mandatory Finish': 'CS_MANDFIN',
    'As Late As Possible': 'CS_ALAP',
  },
});

const LIMITS: Columns = { start_date: 'EffectiveDate', max_qty_per_hr: 'MaxUnitsPerTime' };

export const COLUMNS = {
  PROJECT: {
    proj_short_name: 'Id',
    clndr_id: 'ActivityDefaultCalendarObjectId',
    last_recalc_date: 'DataDate',
    plan_start_date: ['PlannedStartDate', 'StartDate'],
    plan_end_date: 'MustFinishByDate',
  },
  SCHEDOPTIONS: {
    sched_open_critical_flag: 'MakeOpenEndedActivitiesCritical',
    sched_use_project_end_date_for_float: 'CalculateFloatBasedOnFinishDate',
    level_keep_sched_date_flag: 'PreserveScheduledEarlyAndLateDates',
    sched_progress_override: {
      element: 'OutOfSequenceScheduleType',
      codes: { 'Retained Logic': 'N', 'Progress Override': 'Y', 'Actual Dates': 'N' },
    },
    sched_calendar_on_relationship_lag: {
      element: 'RelationshipLagCalendar',
      codes: {
        'Predecessor Activity Calendar': 'rcal_Predecessor',
        'Successor Activity Calendar': 'rcal_Successor',
        'Project Default Calendar': 'rcal_ProjDefault',
        '24 Hour Calendar': 'rcal_24Hour',
      },
    },
  },
  CALENDAR: {
    clndr_id: 'ObjectId',
    clndr_name: 'Name',
    base_clndr_id: 'BaseCalendarObjectId',
    default_flag: 'IsDefault',
    day_hr_cnt: 'HoursPerDay',
    week_hr_cnt: 'HoursPerWeek',
  },
  PROJWBS: {
    wbs_id: 'ObjectId',
    wbs_short_name: ['Code', 'Id'],
    wbs_name: 'Name',
    seq_num: 'SequenceNumber',
    guid: 'GUID',
  },
  TASK: {
    task_id: 'ObjectId',
    task_code: 'Id',
    task_name: 'Name',
    guid: 'GUID',
    clndr_id: 'CalendarObjectId',
    rsrc_id: 'PrimaryResourceObjectId',
    task_type: {
      element: 'Type',
      codes: {
        'Task Dependent': 'TT_Task',
        'Resource Dependent': 'TT_Rsrc',
        'Level of Effort': 'TT_LOE',
        'Start Milestone': 'TT_Mile',
        'Finish Milestone': 'TT_FinMile',
        'WBS Summary': 'TT_WBS',
        // Version 6.1 has numbers, of which only this one is known.
        0: 'TT_Task',
      },
    },
    status_code: {
      element: 'Status',
      // The actual dates say the same.
      otherwise: () => undefined,
      codes: { 'Not Started': 'TK_NotStart', 'In Progress': 'TK_Active', Completed: 'TK_Complete' },
    },
    target_drtn_hr_cnt: ['PlannedDuration', 'AtCompletionDuration'],
    remain_drtn_hr_cnt: 'RemainingDuration',
    act_start_date: 'ActualStartDate',
    act_end_date: 'ActualFinishDate',
    early_start_date: ['RemainingEarlyStartDate', 'EarlyStartDate'],
    early_end_date: ['RemainingEarlyFinishDate', 'EarlyFinishDate'],
    late_end_date: ['RemainingLateFinishDate', 'LateFinishDate'],
    target_start_date: ['PlannedStartDate', 'StartDate'],
    target_end_date: ['PlannedFinishDate', 'FinishDate'],
    resume_date: 'ResumeDate',
    expect_end_date: 'ExpectedFinishDate',
    external_early_start_date: 'ExternalEarlyStartDate',
    external_late_end_date: 'ExternalLateFinishDate',
    cstr_type: constraint('PrimaryConstraintType'),
    cstr_date: 'PrimaryConstraintDate',
    cstr_type2: constraint('SecondaryConstraintType'),
    cstr_date2: 'SecondaryConstraintDate',
  },
  TASKPRED: {
    pred_task_id: 'PredecessorActivityObjectId',
    task_id: 'SuccessorActivityObjectId',
    lag_hr_cnt: 'Lag',
    pred_type: {
      element: 'Type',
      codes: {
        'Finish to Start': 'PR_FS',
        'Start to Start': 'PR_SS',
        'Finish to Finish': 'PR_FF',
        'Start to Finish': 'PR_SF',
      },
    },
  },
  RSRC: {
    rsrc_id: 'ObjectId',
    rsrc_short_name: 'Id',
    rsrc_name: 'Name',
    clndr_id: 'CalendarObjectId',
    rsrc_type: {
      element: 'ResourceType',
      codes: { Labor: 'RT_Labor', Nonlabor: 'RT_Equip', Material: 'RT_Mat' },
    },
  },
  RSRCRATE: { rsrc_id: 'ResourceObjectId', ...LIMITS },
  ROLES: { role_id: 'ObjectId', role_name: ['Name', 'Id'] },
  ROLERATE: { role_id: 'RoleObjectId', ...LIMITS },
  ROLELIMIT: { role_id: 'RoleObjectId', ...LIMITS },
  TASKRSRC: {
    task_id: 'ActivityObjectId',
    rsrc_id: 'ResourceObjectId',
    role_id: 'RoleObjectId',
    remain_qty: 'RemainingUnits',
    remain_qty_per_hr: 'RemainingUnitsPerTime',
    target_qty_per_hr: 'PlannedUnitsPerTime',
    relag_drtn_hr_cnt: 'RemainingLag',
    target_cost: 'PlannedCost',
  },
  ACTVTYPE: { actv_code_type_id: 'ObjectId', actv_code_type: 'Name' },
  ACTVCODE: { actv_code_id: 'ObjectId', actv_code_name: 'Description', short_name: 'CodeValue' },
  TASKACTV: {
    task_id: 'ActivityObjectId',
    actv_code_type_id: ['TypeObjectId', 'ActivityCodeTypeObjectId'],
    actv_code_id: ['ValueObjectId', 'ActivityCodeObjectId'],
  },
} satisfies Record<string, Columns>;

/** An element, seen as a row of an XER table. An error still names the element's own line and field. */
export class ElementRow<T extends Fields = Fields> implements Fields {
  readonly element: T;
  readonly name: string;
  readonly line: number;
  private readonly columns: Columns;
  private readonly implied: Record<string, string | undefined>;

  /** `implied` has the columns that follow from the element's place in the file. They win. */
  constructor(element: T, columns: Columns, implied: Record<string, string | undefined> = {}) {
    this.element = element;
    this.name = element.name;
    this.line = element.line;
    this.columns = columns;
    this.implied = implied;
  }

  get fields(): this {
    return this;
  }

  nameOf(name: string): string {
    const column = this.columns[name];
    if (typeof column !== 'object') return column ?? name;
    return 'element' in column
      ? column.element
      : (column.find((each) => textOf(this.element, each)) ?? column[0]);
  }

  get(name: string): string | undefined {
    const column = this.columns[name];
    if (this.implied[name] !== undefined || !column) return this.implied[name];
    const text = textOf(this.element, this.nameOf(name));
    if (typeof column !== 'object' || !('element' in column)) return text;
    const { element, codes, otherwise } = column;
    const isKnown = Object.keys(codes).some((word) => word.toLowerCase() === text?.toLowerCase());
    return otherwise && !isKnown ? otherwise(text) : codeOf(this.element, element, codes);
  }
}
