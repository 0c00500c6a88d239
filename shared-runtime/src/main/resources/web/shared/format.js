/** Numbers, times and ages as people read them. */

/**
 * Making a formatter takes longer than drawing a fish, so each is kept.
 * @type {Intl.NumberFormat[]}
 */
const numberFormats = [];
const dayFormat = zoned({ month: "2-digit", day: "2-digit" });
const clockFormat = zoned({ month: "short", day: "numeric", timeZoneName: "short" });

/**
 * @param {number} value
 * @param {number} [decimals]
 * @returns {string}
 */
export function number(value, decimals = 0) {
  numberFormats[decimals] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return numberFormats[decimals].format(value);
}

/**
 * @param {number} n
 * @param {string} one
 * @param {string} [many]
 * @returns {string}
 */
export function count(n, one, many = `${one}s`) {
  return `${number(n)} ${n === 1 ? one : many}`;
}

/**
 * @param {number} seconds
 * @returns {string}
 */
export function span(seconds) {
  if (seconds < 90) return `${Math.max(0, Math.round(seconds))} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  if (seconds < 48 * 3600) return `${Math.round(seconds / 3600)} h`;
  return `${number(seconds / 86_400)} days`;
}

/**
 * @param {string} time
 * @param {number} now in milliseconds since 1970
 * @returns {number}
 */
export function secondsSince(time, now) {
  return (now - Date.parse(time)) / 1000;
}

/**
 * @param {string} time
 * @param {string} [zone] the browser's own, if absent
 * @returns {string}
 */
export function clockTime(time, zone) {
  return clockFormat(zone).format(new Date(time));
}

/**
 * @param {Intl.DateTimeFormatOptions} date how to write the day
 * @returns {(zone?: string) => Intl.DateTimeFormat} to the minute, on a 24-hour clock
 */
export function zoned(date) {
  /** @type {Intl.DateTimeFormatOptions} */
  const parts = { year: "numeric", hour: "2-digit", minute: "2-digit", hourCycle: "h23", ...date };
  /** @type {Map<string | undefined, Intl.DateTimeFormat>} */
  const made = new Map();
  return (zone) => {
    let format = made.get(zone);
    try {
      format ??= new Intl.DateTimeFormat("en-US", { ...parts, timeZone: zone });
    } catch {
      // Java knows zones, such as UTC-08:00, that browsers do not.
      format = new Intl.DateTimeFormat("en-US", parts);
    }
    made.set(zone, format);
    return format;
  };
}

/**
 * @param {string} time
 * @param {string} zone
 * @returns {string} like 2024-01-31
 */
export function dateIn(time, zone) {
  return dayFormat(zone)
    .format(new Date(time))
    .replace(/(\d+)\/(\d+)\/(\d+).*/, "$3-$1-$2");
}
