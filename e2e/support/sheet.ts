import { expect } from '@playwright/test';

/** The table as a planner handles it. Rows are named by the number that they show. */
export class Sheet {
  constructor(page) {
    this.page = page;
    this.grid = page.getByRole('grid', { name: 'Tasks' });
    this.rows = this.grid.locator('[data-task-id], [data-group-id]');
    this.active = this.grid.locator('[data-active]');
  }

  async show(pane = 'Table') {
    await this.page.getByRole('button', { name: pane, exact: true }).click();
    await expect(this.grid).toBeVisible();
  }

  async showColumns(...labels) {
    await this.page.getByRole('button', { name: 'Columns', exact: true }).click();
    for (const name of labels) await this.page.getByRole('menuitemcheckbox', { name, exact: true }).click();
    await this.page.keyboard.press('Escape');
    await expect(this.page.getByRole('button', { name: 'Columns', exact: true })).toBeFocused();
  }

  number(row) {
    return this.grid.getByRole('rowheader', { name: String(row), exact: true });
  }

  heading(label) {
    return this.grid.getByRole('columnheader', { name: label, exact: true });
  }

  async column(label) {
    return this.rows.locator(`[data-column="${await this.heading(label).getAttribute('data-column')}"]`);
  }

  async cell(row, label) {
    const place = await this.heading(label).getAttribute('data-column');
    return this.number(row).locator('..').locator(`[data-column="${place}"]`);
  }

  async click(row, label, options) {
    await (await this.cell(row, label)).click(options);
  }

  /** A tab in the text is the Tab key. */
  async type(text) {
    for (const sign of text) await this.page.keyboard.press({ '\t': 'Tab', '\n': 'Enter' }[sign] ?? sign);
  }

  async expectColumn(label, texts) {
    await expect(await this.column(label)).toHaveText(texts);
  }
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function pasteText(page, text) {
  await page.evaluate((own) => navigator.clipboard.writeText(own), text);
  await page.keyboard.press('Control+v');
}
