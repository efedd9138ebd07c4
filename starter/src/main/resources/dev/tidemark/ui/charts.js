import { clock, count } from './format.js';

const HEIGHT = 170;
const MIN_SECONDS = 60;
const plots = new Map();

const color = name => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

/** Colours are functions, which uPlot asks at every redraw, so that the charts follow the colour scheme. */
function create(root, series) {
  const axis = {
    stroke: () => color('--muted'),
    grid: { stroke: () => color('--line'), width: 1 },
    ticks: { show: false },
    font: `11px ${getComputedStyle(root).fontFamily}`,
  };
  return new uPlot({
    width: root.clientWidth,
    height: HEIGHT,
    padding: [10, 22, 0, 0],
    cursor: { y: false, drag: { x: false } },
    legend: { live: false },
    scales: {
      x: { range: (_, min, max) => [Math.min(min, max - MIN_SECONDS), max] },
      y: { range: (_, min, max) => [0, Math.max(1, max) * 1.1] },
    },
    axes: [
      { ...axis, size: 28, space: 80, grid: { show: false }, values: (_, ticks) => ticks.map(s => clock(s * 1000)) },
      { ...axis, size: 48, values: (_, ticks) => ticks.map(count) },
    ],
    series: [{}, ...series.map(({ label, variable }) => ({
      label, width: 2, points: { show: false }, stroke: () => color(variable), fill: () => `${color(variable)}22`,
    }))],
  }, [[], ...series.map(() => [])], root);
}

function draw(root, history, series) {
  if (!plots.has(root)) plots.set(root, create(root, series));
  const plot = plots.get(root);
  plot.setSize({ width: root.clientWidth, height: HEIGHT });
  plot.setData([history.map(sample => sample.at / 1000), ...series.map(({ field }) => history.map(sample => sample[field]))]);
}

export function drawCharts(lag, late, history) {
  draw(lag, history, [{ label: 'lag', field: 'lag', variable: '--good' }]);
  draw(late, history, [
    { label: 'dead-lettered', field: 'deadLetteredPerSecond', variable: '--bad' },
    { label: 'late', field: 'latePerSecond', variable: '--wait' },
  ]);
}
