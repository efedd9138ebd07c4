import { duration, el, plural, rate, tone, words } from './format.js';

const SVG = 'http://www.w3.org/2000/svg';

/** Stages come after those that feed them, so one pass gives each its column. */
function layout(stages) {
  const nodes = new Map();
  const edges = [];
  for (const stage of stages) {
    const column = Math.max(-1, ...stage.inputs.map(topic => nodes.get(topic).column)) + 1;
    nodes.set(stage.topic, { column, stage });
    edges.push(...stage.inputs.map(topic => ({ from: topic, to: stage.topic, rate: stage.recordsInPerSecond })));
  }
  for (const stage of stages) {
    for (const sink of stage.sinks) {
      // No topic name holds a space, so this cannot be the key of a stage.
      const key = `sink ${sink}`;
      nodes.set(key, { column: Math.max(nodes.get(key)?.column ?? 0, nodes.get(stage.topic).column + 1), sink });
      edges.push({ from: stage.topic, to: key, rate: stage.recordsOutPerSecond });
    }
  }
  return { nodes, edges };
}

function disorder(stage) {
  const [allowed, suggested] = [stage.outOfOrdernessMillis, stage.suggestedOutOfOrdernessMillis];
  if (allowed === null || suggested === null) return null;
  return el('p', suggested > allowed ? 'hint wait' : '',
    `Out-of-orderness is ${duration(allowed)}; ${duration(suggested)} would keep 99.9\u202f% of records.`);
}

function stageCard(stage, explanation) {
  const blamed = explanation.cause !== 'flowing' && explanation.path.at(-1)?.topic === stage.topic;
  const instances = new Set(stage.tasks.map(task => task.instance).filter(Boolean)).size;
  return el('div', blamed ? `node blamed ${tone(explanation.cause)}` : 'node',
    el('div', 'kind', stage.source ? 'Source' : 'Stateful step'),
    el('div', 'name', el('strong', '', stage.name), el('span', 'rate', rate(stage.recordsInPerSecond))),
    el('p', 'steps', ...words(stage.steps.replaceAll('->', '→'))),
    el('p', '', `${plural(stage.tasks.length, 'partition')} on ${plural(instances, 'instance')}`),
    disorder(stage));
}

/** A stage counts what it writes to all of its sinks together, so only a sole sink has a rate of its own. */
function sinkCard(sink, stages) {
  const writers = stages.filter(stage => stage.sinks.includes(sink));
  const known = writers.every(stage => stage.sinks.length === 1);
  const total = writers.reduce((sum, stage) => sum + stage.recordsOutPerSecond, 0);
  return el('div', 'node sink', el('div', 'kind', 'Sink'),
    el('div', 'name', el('strong', '', sink), known && el('span', 'rate', rate(total))));
}

function curve(from, to, origin, vertical) {
  const point = (x, y) => `${x - origin.left} ${y - origin.top}`;
  if (vertical) {
    const [x1, x2, y] = [from.left + from.width / 2, to.left + to.width / 2, (from.bottom + to.top) / 2];
    return `M${point(x1, from.bottom)}C${point(x1, y)} ${point(x2, y)} ${point(x2, to.top)}m-5 -7l5 6l5 -6`;
  }
  const [y1, y2, x] = [from.top + from.height / 2, to.top + to.height / 2, (from.right + to.left) / 2];
  return `M${point(from.right, y1)}C${point(x, y1)} ${point(x, y2)} ${point(to.left, y2)}m-7 -5l6 5l-6 5`;
}

export function drawPipeline(root, { stages, explanation }) {
  const { nodes, edges } = layout(stages);
  const columns = [];
  for (const node of nodes.values()) {
    node.card = node.stage ? stageCard(node.stage, explanation) : sinkCard(node.sink, stages);
    (columns[node.column] ??= el('div', 'column')).append(node.card);
  }
  const lines = document.createElementNS(SVG, 'svg');
  const graph = el('div', 'graph', lines, ...columns);
  root.replaceChildren(graph);

  const vertical = getComputedStyle(graph).flexDirection === 'column';
  const box = key => nodes.get(key).card.getBoundingClientRect();
  for (const edge of edges) {
    const line = document.createElementNS(SVG, 'path');
    line.setAttribute('d', curve(box(edge.from), box(edge.to), graph.getBoundingClientRect(), vertical));
    line.classList.toggle('moving', edge.rate > 0);
    lines.append(line);
  }
}
