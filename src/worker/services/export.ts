// Files are written off the main thread, as the workbook of a large plan takes seconds.
import { writeExport } from '../../formats/write-export.ts';

export const exportService = (): { write: typeof writeExport } => ({ write: writeExport });
