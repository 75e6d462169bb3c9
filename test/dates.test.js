import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isWellTyped, typedLiteral } from '../src/syntax/constants.ts';
import { XSD } from '../src/syntax/namespaces.ts';
import { call, results, show, values } from './support/calls.js';

results(
  'a date, a time or a duration has one spelling',
  `date" 2024-02-29-00:00 " -> date"2024-02-29Z"
  date"-0000-01-01" -> date"0000-01-01"
  time"24:00:00" -> time"00:00:00"
  time"09:00:00.5000+00:00" -> time"09:00:00.5Z"
  dateTime"9999-12-31T24:00:00.0-03:30" -> dateTime"10000-01-01T00:00:00-03:30"
  dateTimeStamp"2024-01-01T00:00:00Z" -> dateTime"2024-01-01T00:00:00Z"
  duration"P12M" -> yearMonthDuration"P1Y"
  duration"-P13MT3600.50S" -> duration"-P1Y1MT1H0.5S"
  dayTimeDuration"PT36H" -> dayTimeDuration"P1DT12H"
  yearMonthDuration"-P0M" -> dayTimeDuration"PT0S"`,
  (text) => show(values(text)[0]),
);

test('a text that its type does not admit stays as it is', () => {
  const faulty = {
    date: ['2023-02-29', '1900-02-29', '2024-04-31', '2024-1-1', '02024-01-01', '2024-01-01+14:01', ''],
    time: ['24:00:01', '12:00', '12:00:60', '12:00:00.'],
    dateTime: ['2024-01-01', '2024-01-01 00:00:00'],
    dateTimeStamp: ['2024-01-01T00:00:00'],
    duration: ['P', 'PT', 'P1YT', 'P1.5D', 'P-1D', 'PT.5S', 'P1D1M', 'P1W'],
    yearMonthDuration: ['P0D', 'PT0M'],
    dayTimeDuration: ['P0M'],
  };
  for (const [type, texts] of Object.entries(faulty))
    for (const text of texts) {
      const constant = typedLiteral(text, XSD + type);
      assert.not(isWellTyped(constant), text);
      assert.is(show(values(`${type}"${text}"`)[0]), `${type}"${text}"`);
      assert.ok(values(`${type}"${text}"`)[0].literal, text);
    }
  assert.ok(isWellTyped(typedLiteral('2000-02-29', `${XSD}date`)));
});

results(
  'the parts of dates and durations',
  `year-from-date(date"-0044-03-15") -> -44
  month-from-dateTime(dateTime"2023-12-31T22:00:00-05:00") -> 12
  hours-from-time(time"24:00:00") -> 0
  seconds-from-time(time"01:02:03") -> 3
  seconds-from-dateTime(dateTime"2024-01-01T00:00:01.000000000001") -> 1.000000000001
  timezone-from-date(date"2024-01-01-09:30") -> dayTimeDuration"-PT9H30M"
  timezone-from-time(time"01:02:03") -> outside
  year-from-date(dateTime"2024-01-01T00:00:00") -> outside
  year-from-date("2024-01-01") -> outside
  years-from-duration(duration"-P27M") -> -2
  months-from-duration(duration"-P27M") -> -3
  days-from-duration(duration"P1YT50H") -> 2
  seconds-from-duration(duration"-PT61.5S") -> -1.5`,
);

results(
  'comparing dates and durations',
  `dateTime-equal(dateTime"2024-01-01T01:00:00+01:00" dateTime"2024-01-01T00:00:00") -> true
  literal-not-identical(dateTime"2024-01-01T01:00:00+01:00" dateTime"2024-01-01T00:00:00Z") -> true
  date-less-than(date"2024-01-01+07:00" date"2024-01-01Z") -> true
  date-greater-than(date"1000000-01-01" date"999999-12-31") -> true
  time-equal(time"08:00:00+09:00" time"17:00:00-06:00") -> false
  time-less-than(time"00:00:00.0000000001" time"00:00:00.0000000002") -> true
  duration-equal(yearMonthDuration"P0Y" dayTimeDuration"P0D") -> true
  duration-not-equal(duration"P1Y" duration"P365D") -> true
  yearMonthDuration-greater-than-or-equal(duration"P1Y" duration"P12M") -> true
  dayTimeDuration-less-than(duration"P1D" duration"P1M") -> outside`,
);

results(
  'arithmetic on dates and durations',
  `add-yearMonthDuration-to-date(date"2024-02-29" duration"P1Y") -> date"2025-02-28"
  subtract-yearMonthDuration-from-date(date"0001-03-31Z" duration"P13M") -> date"0000-02-29Z"
  subtract-dayTimeDuration-from-date(date"2024-03-01" duration"PT1S") -> date"2024-02-29"
  add-dayTimeDuration-to-date(date"400000000000000000000-02-28" duration"P1D") -> date"400000000000000000000-02-29"
  add-dayTimeDuration-to-date(date"2024-01-01" duration"P1M") -> outside
  subtract-dayTimeDuration-from-time(time"00:00:00+02:00" duration"PT0.0000000001S") -> time"23:59:59.9999999999+02:00"
  subtract-dates(date"2024-03-01+05:00" date"2024-02-01Z") -> dayTimeDuration"P28DT19H"
  subtract-times(time"24:00:00" time"23:59:59") -> dayTimeDuration"-PT23H59M59S"
  add-dayTimeDurations(duration"P1D" duration"-PT1H") -> dayTimeDuration"PT23H"
  subtract-yearMonthDurations(duration"P1M" duration"P1Y") -> yearMonthDuration"-P11M"
  multiply-yearMonthDuration(duration"P1M" 2.5) -> yearMonthDuration"P3M"
  divide-yearMonthDuration(duration"P5M" -2) -> yearMonthDuration"-P2M"
  multiply-dayTimeDuration(duration"PT1H" 0.1) -> dayTimeDuration"PT6M"
  multiply-dayTimeDuration(duration"PT1H" INF) -> outside
  multiply-yearMonthDuration(duration"P100Y" 1e99999) -> unknown
  divide-dayTimeDuration(duration"PT1S" 3) -> dayTimeDuration"PT0.3333333333333333S"
  divide-dayTimeDuration(duration"PT1S" INF) -> dayTimeDuration"PT0S"
  divide-dayTimeDuration(duration"PT1S" 0) -> outside
  divide-dayTimeDuration-by-dayTimeDuration(duration"P14D" duration"P7D") -> 2
  divide-yearMonthDuration-by-yearMonthDuration(duration"P18M" duration"P1Y") -> 1.5
  divide-yearMonthDuration-by-yearMonthDuration(duration"P1Y" duration"P0M") -> outside`,
);

test('the calendar agrees with Temporal', async () => {
  const written = (moment) => `dateTime"${moment.toString().replace(/^\+?(-?)0{0,2}(?=\d{4})/, '$1')}"`;
  const signed = (count, form) => `duration"${count < 0 ? '-' : ''}${form.replace('n', Math.abs(count))}"`;
  const within = (most) => fc.integer({ min: -most, max: most });
  const moments = fc
    .tuple(within(3_000_000), fc.nat(86_399_999))
    .map(([days, milliseconds]) =>
      new Temporal.PlainDateTime(2000, 1, 1).add({ days }).add({ milliseconds }),
    );
  await fc.assert(
    fc.asyncProperty(moments, within(50_000), within(2_000_000_000), async (start, months, seconds) => {
      const [from, to] = [start, start.add({ seconds })].map(written);
      const length = signed(seconds, 'PTnS');
      assert.is(
        await call(`add-yearMonthDuration-to-dateTime(${from} ${signed(months, 'PnM')})`),
        written(start.add({ months })),
      );
      assert.is(await call(`add-dayTimeDuration-to-dateTime(${from} ${length})`), to);
      assert.is(await call(`subtract-dateTimes(${to} ${from})`), show(values(length)[0]));
    }),
    { numRuns: 500 },
  );
});

test.run();
