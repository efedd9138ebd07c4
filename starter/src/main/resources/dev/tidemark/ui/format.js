/** Builds an element. Strings become text nodes, so no name is ever read as markup. */
export function el(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children.filter(child => child !== null && child !== false));
  return node;
}

/** Text that wraps between words, and not at the hyphens within names. */
export const words = text => text.split(/( )/).map(word => word.includes('-') ? el('span', 'word', word) : word);

/** The colour and the words for each cause and task state. */
const CAUSES = {
  'flowing': ['good', 'Flowing'],
  'advancing': ['good', 'Following the clock'],
  'ended': ['calm', 'Ended'],
  'idle': ['calm', 'Idle'],
  'paused': ['calm', 'Paused'],
  'quiet': ['wait', 'All quiet'],
  'silent': ['wait', 'Silent partition'],
  'backlog': ['wait', 'Backlog'],
  'starting': ['busy', 'Starting'],
  'restoring': ['busy', 'Restoring'],
  'unassigned': ['bad', 'No owner'],
  'blocked': ['bad', 'Blocked'],
  'unresponsive': ['bad', 'Instance not responding'],
  'kafka-unreachable': ['bad', 'Kafka unreachable'],
  'stopped': ['bad', 'Stopped'],
};

export const tone = cause => CAUSES[cause]?.[0] ?? 'calm';
export const title = cause => CAUSES[cause]?.[1] ?? cause;

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });

export const count = number => compact.format(number).replace('K', 'k').replace(/(?=[kMBT]$)/, '\u202f');
export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
export const rate = number => `${count(number >= 10 ? Math.round(number) : number)}/s`;
export const sum = (items, field) => items.reduce((total, item) => total + item[field], 0);

export function bytes(number) {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, number)) / 10));
  return `${+(number / 1024 ** power).toFixed(1)} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}

export function duration(millis) {
  const units = [[2 * 86400e3, 86400e3, 'days'], [2 * 3600e3, 3600e3, 'h'], [120e3, 60e3, 'min'], [1e3, 1e3, 's']];
  const [, size, name] = units.find(([from]) => millis >= from) ?? [0, 1, 'ms'];
  const value = millis / size;
  return `${+value.toFixed(value < 10 ? 1 : 0)} ${name}`;
}

/** Event time can be any long, which a Date cannot. */
function parts(millis) {
  const date = new Date(millis);
  return Number.isNaN(date.getTime()) ? ['', String(millis)] : date.toISOString().slice(0, -5).split('T');
}

export const day = millis => parts(millis)[0];
export const clock = millis => parts(millis)[1];

export const taskName = (stage, partition) => stage.source ? `${stage.name}-${partition}` : `${stage.name} · ${partition}`;
