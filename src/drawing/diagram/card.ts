export const CARD_WIDTH = 176;
export const CARD_HEIGHT = 68;
export const COLUMN_GAP = 44;
export const ROW_GAP = 16;
export const COLUMN_STEP = CARD_WIDTH + COLUMN_GAP;
export const ROW_STEP = CARD_HEIGHT + ROW_GAP;
