import { describe, expect, test } from 'vitest';
import { solveDrop } from '@core/analysis/drop/solve';
import { dropVerdict } from '@core/presentation/verdicts/drop';
import { loadExample } from '@core/scenario/examples';
import { EXPORTS } from '@core/presentation/kinds';
import { kindOf } from '@main/kinds';
import { readScenario } from '@core/scenario/parse';
import { applySettings } from '@core/scenario/settings';
import { SCHEME_IDS, SCHEMES } from '@core/model/schemes';
import { formatPower } from '@core/text/units';
import { renderPdf } from '@main/pdf/pdf';
import { readPdf } from './files.js';

function dropOf(scenario, more) {
  const spec = { scenario, seed: 1, drop: 0, schemes: SCHEME_IDS, ...more };
  return { kind: 'drop', spec, result: solveDrop(spec) };
}

async function report(subject, options) {
  const { bytes, warnings } = await renderPdf(subject, {
    paper: 'A4',
    title: '',
    author: '',
    notes: '',
    sections: null,
    ...options,
  });
  return { ...(await readPdf(bytes)), warnings, raw: Buffer.from(bytes).toString('latin1') };
}

describe('a drop’s report', async () => {
  const subject = dropOf(loadExample('overloaded'));
  const pdf = await report(subject, { author: 'Radio planning', notes: 'Second draft.' });

  test('answers the question on page one', () => {
    for (const sentence of dropVerdict(subject.result)) expect(pdf.pages[0]).toContain(sentence);
    for (const [id, { servedUsers, totalPowerW }] of Object.entries(subject.result.schemes)) {
      expect(pdf.pages[0]).toMatch(
        new RegExp(`${SCHEMES[id].name} (Local|All cells) ${servedUsers} of 6 ${formatPower(totalPowerW)}`),
      );
    }
    expect(pdf.pages[0]).toMatch(/Radio planning .* Second draft.* Serving site/);
  });

  test('has every usual section, the limits with their remedies, and numbered pages', () => {
    const { iterations, ...usual } = EXPORTS.drop.sections;
    for (const heading of Object.values(usual)) expect(pdf.text).toContain(heading);
    expect(pdf.text).not.toContain(iterations);
    expect(pdf.text).toMatch(/Interference .*in each other’s way/);
    expect(pdf.text).toMatch(/RSRP ≥ −110 dBm 100% 100% .* 600 subcarriers of 15 kHz.* RSRP outdoors, dBm/);
    expect(pdf.text).toContain(subject.result.model);
    pdf.pages.forEach((page, index) => expect(page).toContain(`Page ${index + 1} of ${pdf.pages.length}`));
  });

  test('has the iteration charts when asked', async () => {
    expect((await report(subject, { sections: ['iterations'] })).text).toContain(
      'Power by iteration: MISO-NOMA',
    );
  });

  test('carries its scenario and its fonts, and draws no bitmap', () => {
    expect(readScenario(pdf.attachments['scenario.json'], 'attached')).toEqual(subject.spec.scenario);
    expect(pdf.raw).toContain('/FontFile2');
    expect(pdf.raw).not.toContain('/Subtype /Image');
    expect(pdf.text).toContain('Total transmit power');
    expect(pdf.warnings).toEqual([]);
  });
});

test('a long table repeats its header on each page, on the paper and with the sections asked for', async () => {
  const crowded = applySettings(loadExample('paper'), { usersPerCell: 20, antennas: 2 });
  const pdf = await report(dropOf(crowded, { schemes: ['oma-zf'] }), {
    paper: 'Letter',
    sections: ['outages'],
  });
  expect(pdf.size).toEqual([612, 792]);
  expect(pdf.pages.length).toBeGreaterThan(2);
  for (const page of pdf.pages.slice(1)) expect(page).toContain('User Cell Needs ZF');
  expect(pdf.text).not.toContain('Assumptions');
});

test('users’ text stays text, and a character outside the fonts gets its code and a warning', async () => {
  const scenario = loadExample('overloaded');
  scenario.sites[0].name = '<b>&東\u0007';
  const title = 'Łódź Αθήνα Москва 東';
  const pdf = await report(dropOf(scenario), { title, notes: '<image href="logo.png"/>', sections: [] });
  expect(pdf.pages).toHaveLength(1);
  expect(pdf.text).toContain('Łódź Αθήνα Москва [U+6771]');
  expect(pdf.text).toContain('<b>&[U+6771][U+0007]');
  expect(pdf.text).toContain('<image href="logo.png"/>');
  expect(pdf.info.Title).toBe(title);
  expect(pdf.warnings).toEqual([expect.stringContaining('cannot print 東 U+0007')]);
});

test('long notes follow page one, which keeps its map; a drop without users still has a report', async () => {
  const empty = dropOf(applySettings(loadExample('paper'), { usersPerCell: 0 }), { schemes: ['pcuc'] });
  const pdf = await report(empty, { notes: 'A long remark. '.repeat(100) });
  expect(pdf.pages[0]).toMatch(/no users.* Site/);
  expect(pdf.pages[1]).toMatch(/^Notes A long remark/);
});

test('with slots, the table of cells sets each busiest slot beside the budget', async () => {
  const subject = dropOf(applySettings(loadExample('paper'), { slots: 4 }), { schemes: ['oma-mf'] });
  const [{ budgetW, peakPowerW }] = subject.result.schemes['oma-mf'].cells;
  const { text } = await report(subject, { sections: ['cells', 'assumptions'] });
  expect(text).toContain('A link with 4 time slots');
  expect(text).toContain('in its busiest slot');
  expect(text).toContain(`${formatPower(budgetW)} ${formatPower(peakPowerW)}`);
});

test('a replayed drop of a tuned study gets one command for each α', () => {
  const subject = dropOf(loadExample('paper'), {
    drop: 3,
    schemes: ['oma-mf', 'ccuc', 'pcuc'],
    alphas: { ccuc: 0.7, pcuc: 0.4 },
  });
  expect(
    kindOf(subject)
      .commands(subject)
      .map((words) => words.join(' ')),
  ).toEqual([
    'beamplan solve scenario.json --seed 1 --schemes oma-mf,pcuc --drop 3',
    'beamplan solve scenario.json --seed 1 --schemes ccuc --drop 3 --set alpha=0.7',
  ]);
});
