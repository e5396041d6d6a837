import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from '@playwright/test';
import { findProgram, runs, succeeds } from './programs.ts';

export const PLAYWRIGHT_CLI = createRequire(import.meta.url).resolve('@playwright/test/cli');

/** A full Chromium otherwise spends a second of processor time on each new window's address bar. */
export const CHROMIUM_FLAGS = [
  '--disable-quic',
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,HttpsUpgrades,PaintHolding',
];

function downloadWithPlaywright() {
  const path = chromium.executablePath();
  if (!existsSync(path))
    succeeds(process.execPath, [PLAYWRIGHT_CLI, 'install', '--no-shell', 'chromium'], 180_000);
  return runs(path) ? path : undefined;
}

export function findChromium() {
  return findProgram({
    // The shell has the same engine, and opens a page with less work.
    names: [
      'chromium-headless-shell',
      'chromium',
      'chromium-browser',
      'google-chrome',
      'google-chrome-stable',
    ],
    setting: 'LEEWAY_CHROMIUM',
    debianPackage: 'chromium-headless-shell',
    download: downloadWithPlaywright,
  });
}

export function launchChromium() {
  return chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
}
