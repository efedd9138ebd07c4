import { drawCharts } from './charts.js';
import { bytes, clock, count, day, el, rate, sum, taskName, title, tone, words } from './format.js';
import { drawPipeline } from './pipeline.js';
import { drawWatermarks } from './watermarks.js';

const REFRESH_MILLIS = 1000;
const TIMEOUT_MILLIS = 5000;
// Relative to the page, which is all that a proxy or another base path leaves intact.
const STATUS_URL = location.origin + location.pathname.replace(/\/ui$/, '');

const byId = id => document.getElementById(id);
let shown = null;

/** Leaves unchanged text alone, so that it can be selected and is not read out again. */
function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

function drawHeader({ application, instance, health, explanation }) {
  document.title = `${title(explanation.cause)} · ${application}`;
  setText(byId('application'), application);
  byId('health').title = health.detail;
  byId('health').replaceChildren(
    el('span', 'instance', instance && `instance ${instance}`),
    el('span', `pill ${health.alive ? 'good' : 'bad'}`, health.alive ? 'Alive' : 'Not alive'),
    el('span', `pill ${health.ready ? 'good' : 'wait'}`, health.ready ? 'Ready' : 'Not ready'));
}

function drawExplanation({ explanation, stages, health }) {
  byId('explanation').className = `card ${tone(explanation.cause)}`;
  setText(byId('cause'), title(explanation.cause));
  if (byId('sentence').textContent !== explanation.sentence) {
    byId('sentence').replaceChildren(...words(explanation.sentence));
  }
  const toldAlready = ['starting', 'restoring', 'kafka-unreachable', 'stopped'].includes(explanation.cause);
  const own = health.ready || (health.alive && toldAlready) || health.detail === explanation.advice
    ? '' : `This instance: ${health.detail}.`;
  setText(byId('advice'), `${explanation.advice} ${own}`.trim());
  const steps = explanation.path.length < 2 || explanation.cause === 'flowing' ? [] : explanation.path;
  byId('path').replaceChildren(...steps.flatMap(({ topic, partition }, index) => [
    index > 0 ? el('span', '', 'waits for') : '',
    el('code', '', taskName(stages.find(stage => stage.topic === topic), partition))]));

  const restoring = stages.flatMap(stage => stage.tasks).filter(task => task.restored !== null);
  const restore = byId('restore');
  restore.hidden = restoring.length === 0;
  restore.firstElementChild.value = sum(restoring, 'restored') / Math.max(1, restoring.length);
  setText(restore.lastElementChild, health.detail);
}

function drawFigures({ stages }) {
  const sources = stages.filter(stage => stage.source);
  const stateful = stages.filter(stage => !stage.source);
  const times = (stateful.length ? stateful : sources).map(stage => stage.watermark).filter(time => time !== null);
  const time = times.length ? Math.min(...times) : null;
  const figure = (name, value, note) => el('div', '', el('dt', '', name), el('dd', '', value, el('small', '', note)));
  byId('figures').replaceChildren(
    figure('Event time', time === null ? '–' : clock(time), time === null ? 'no watermark' : day(time)),
    figure('Records in', rate(sum(sources, 'recordsInPerSecond')), `${rate(sum(stages, 'recordsOutPerSecond'))} out`),
    figure('Lag', count(sum(sources, 'lag')), 'records unread'),
    figure('Open windows', count(sum(stages, 'openWindows')), `${bytes(sum(stages, 'stateBytes'))} of state`),
    figure('Late', count(sum(stages, 'late')), 'since takeover'),
    figure('Dead-lettered', count(sum(stages, 'deadLettered')), 'since takeover'));
}

function draw() {
  if (shown === null) return;
  drawHeader(shown);
  drawExplanation(shown);
  drawFigures(shown);
  drawPipeline(byId('pipeline'), shown);
  drawWatermarks(byId('watermarks'), shown);
  drawCharts(byId('lag'), byId('late'), shown.history);
}

function showProblem(text) {
  byId('offline').hidden = text === '';
  setText(byId('offline'), text);
  document.body.classList.toggle('stale', text !== '');
}

async function fetchStatus() {
  const response = await fetch(STATUS_URL, { cache: 'no-store', signal: AbortSignal.timeout(TIMEOUT_MILLIS) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

async function refresh() {
  setTimeout(refresh, REFRESH_MILLIS + await update());
}

/** Returns how much longer than usual to wait. */
async function update() {
  if (document.hidden && shown !== null) return 0;
  try {
    shown = await fetchStatus();
    draw();
    showProblem('');
    return 0;
  } catch (failure) {
    const last = shown === null ? '' : ` This is how it was at ${clock(shown.seenAt)}.`;
    showProblem(`This instance gives no status (${failure.message}).${last}`);
    return REFRESH_MILLIS;
  }
}

byId('json').href = STATUS_URL;
addEventListener('resize', draw);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw);
refresh();
