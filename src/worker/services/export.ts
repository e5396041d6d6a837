// Files are written off the main thread, as the workbook of a large plan takes seconds.
import { writeExport } from '../../formats/export/files.ts';

export const exportService = (): { write: typeof writeExport } => ({ write: writeExport });
