// A dot chart as SVG: one line for each workload, with time on a logarithmic axis.

const COLOURS = ['#555555', '#a0a0a0', '#c51b1b', '#1b7837', '#2166ac', '#e08214'];
const [LEFT, WIDTH, TOP, STEP] = [260, 520, 50, 30];
const TICKS = [0.01, 0.1, 1, 10, 100];

/** `rows` is a list of [title, seconds for each of `names`]. */
export function plot(names, rows) {
  const x = (seconds) => (LEFT + (WIDTH * (Math.log10(Math.max(seconds, 0.01)) + 2)) / 4).toFixed(1);
  const bottom = TOP + rows.length * STEP;
  const text = (at, y, words, anchor, fill = '#222') =>
    `<text x="${at}" y="${y}" text-anchor="${anchor}" fill="${fill}">${words}</text>`;
  const parts = [
    ...names.map((name, series) => text(LEFT + series * 90, 24, `● ${name}`, 'start', COLOURS[series])),
    ...TICKS.map((tick) => `<path d="M${x(tick)} ${TOP - 10}V${bottom}" stroke="#ddd"/>`),
    ...TICKS.map((tick) => text(x(tick), bottom + 16, `${tick} s`, 'middle')),
    ...rows.flatMap(([title, times], row) => [
      text(LEFT - 12, TOP + row * STEP + 14, title, 'end'),
      ...times.flatMap((seconds, series) =>
        seconds
          ? `<circle cx="${x(seconds)}" cy="${TOP + row * STEP + 5 + 2 * series}" r="5" fill="${COLOURS[series]}"/>`
          : [],
      ),
    ]),
  ];
  const size = `width="${LEFT + WIDTH + 40}" height="${bottom + 30}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Helvetica, sans-serif" font-size="12">`,
    `<rect ${size} fill="#fff"/>`,
    ...parts,
    '</svg>',
    '',
  ].join('\n');
}
