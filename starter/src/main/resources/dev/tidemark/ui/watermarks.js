import { clock, count, day, duration, el, plural, taskName, tone } from './format.js';

/** Beyond this many partitions a stage shows all as dots, and only the slowest as rows. */
const MAX_ROWS = 12;
const SLOWEST_ROWS = 5;
const STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 43200, 86400].map(s => s * 1000);

/** The topics of the stages whose every row the reader has asked for. */
const expanded = new Set();

/** A window is due at its last millisecond, but people know it by its end. */
const dueOf = stage => stage.nextEventTime === null ? null : stage.nextEventTime + 1;

/** One axis for all stages. An idle partition may be far behind, and is not allowed to squeeze the others. */
function axisOf(stages, width) {
  const times = stages
    .flatMap(stage => [stage.watermark, dueOf(stage), ...stage.tasks.filter(t => t.state !== 'idle').map(t => t.watermark)])
    .filter(time => time !== null);
  if (times.length === 0) return { ticks: [], position: () => 0 };
  const [low, high] = [Math.min(...times), Math.max(...times)];
  const margin = Math.max(2000, (high - low) * 0.12);
  const [from, to] = [low - margin, high + margin];
  const wanted = (to - from) / (width < 600 ? 3 : 7);
  const step = STEPS.find(size => size >= wanted) ?? Math.ceil(wanted / 86400e3) * 86400e3;
  const first = Math.ceil(from / step) * step;
  const label = time => step >= 86400e3 ? day(time) : clock(time).slice(0, step >= 60e3 ? 5 : 8);
  return {
    ticks: Array.from({ length: Math.floor((to - first) / step) + 1 }, (_, i) => [first + i * step, label(first + i * step)]),
    position: time => time === null ? 0 : Math.max(0, Math.min(100, (time - from) / (to - from) * 100)),
  };
}

function at(node, percent) {
  node.style.setProperty('--at', `${percent}%`);
  return node;
}

/** A step's task that has read all there is may still be waiting for time to move. */
const stateName = (state, stage) => state === 'flowing' && !stage.source ? 'caught up' : state;

function note(task, stage) {
  if (task.restored !== null) return `restoring, ${Math.floor(task.restored * 100)}\u202f%`;
  if (task.state === 'backlog') return `${count(task.lag)} behind`;
  if (task.state !== 'flowing') return task.state;
  const lead = task.watermark === null || stage.watermark === null ? 0 : task.watermark - stage.watermark;
  return lead >= 1000 ? `${duration(lead)} ahead` : stateName(task.state, stage);
}

function stageBlock(stage, { stages, explanation }, axis, redraw) {
  const culprit = explanation.path.at(-1);
  const blamed = task => culprit?.topic === stage.topic && culprit.partition === task.partition;
  const classes = task => `${tone(task.state)} ${task.state === 'idle' ? 'idle' : ''} ${blamed(task) ? 'culprit' : ''}`;
  // A source has no windows of its own to wait for, but holds up those of the steps that it feeds.
  const dues = [stage, ...stages.filter(next => next.inputs.includes(stage.topic))].map(dueOf).filter(time => time !== null);
  const due = dues.length ? Math.min(...dues) : null;
  const track = (kind, ...children) => el('div', `track ${kind}`,
    ...axis.ticks.map(([time]) => at(el('i', 'grid'), axis.position(time))),
    stage.watermark !== null && at(el('i', 'minimum'), axis.position(stage.watermark)),
    due !== null && at(el('i', 'due'), axis.position(due)),
    ...children);

  const row = task => el('div', `row ${classes(task)}`,
    el('span', 'label', taskName(stage, task.partition)),
    track('', ...['bar', 'dot'].map(part => at(el('b', part), axis.position(task.watermark)))),
    el('span', 'time', task.watermark === null ? '–' : clock(task.watermark)),
    el('span', 'note', note(task, stage)),
    el('span', 'owner', task.instance ?? '–'));

  const speck = task => {
    const dot = at(el('b', `speck ${classes(task)}`), axis.position(task.watermark));
    dot.style.top = `${6 + task.partition / stage.tasks.length * 88}%`;
    dot.title = `${taskName(stage, task.partition)}: ${note(task, stage)}`;
    return dot;
  };

  const block = el('div', 'stage', el('h3', '', stage.name, el('small', '', [
    stage.watermark !== null && `minimum ${clock(stage.watermark)}`,
    due !== null && `next window end ${clock(due)}`,
  ].filter(Boolean).join(' · '))));
  if (stage.tasks.length <= MAX_ROWS) {
    block.append(...stage.tasks.map(row));
    return block;
  }
  const all = expanded.has(stage.topic);
  const rank = task => blamed(task) ? 0 : task.state === 'idle' ? 2 : 1;
  const time = task => task.watermark ?? -Number.MAX_VALUE;
  const slowest = [...stage.tasks].sort((a, b) => rank(a) - rank(b) || time(a) - time(b)).slice(0, SLOWEST_ROWS);
  const states = new Map();
  stage.tasks.forEach(task => states.set(task.state, (states.get(task.state) ?? 0) + 1));
  const toggle = el('button', '', all ? `Show the slowest ${SLOWEST_ROWS}` : `Show all ${stage.tasks.length}`);
  toggle.dataset.topic = stage.topic;
  toggle.onclick = () => {
    if (!expanded.delete(stage.topic)) expanded.add(stage.topic);
    redraw();
  };
  block.append(
    el('div', 'row swarm', el('span', 'label', plural(stage.tasks.length, 'partition')), track('tall', ...stage.tasks.map(speck)),
      el('span', 'tally', ...[...states].map(([state, number]) => el('span', tone(state), `${number} ${stateName(state, stage)}`)))),
    ...(all ? stage.tasks : slowest).map(row), toggle);
  return block;
}

export function drawWatermarks(root, status) {
  const axis = axisOf(status.stages, root.clientWidth);
  const focused = document.activeElement?.dataset.topic;
  const scale = el('div', 'track', ...axis.ticks.map(([time, label]) => at(el('span', 'tick', label), axis.position(time))));
  root.replaceChildren(
    el('div', 'row axis', el('span', 'label'), scale),
    ...status.stages.map(stage => stageBlock(stage, status, axis, () => drawWatermarks(root, status))));
  [...root.querySelectorAll('button')].find(button => button.dataset.topic === focused)?.focus({ preventScroll: true });
}
