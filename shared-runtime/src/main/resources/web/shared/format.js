/** Numbers, times and ages as people read them. */

/**
 * @param {number} value
 * @param {number} [decimals]
 * @returns {string}
 */
export function number(value, decimals = 0) {
  return value.toLocaleString("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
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
  /** @type {Intl.DateTimeFormatOptions} */
  const parts = {
    year: "numeric",
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
    timeZoneName: "short",
  };
  try {
    return new Date(time).toLocaleString("en-US", { ...parts, timeZone: zone });
  } catch {
    // Java knows zones, such as UTC-08:00, that browsers do not.
    return new Date(time).toLocaleString("en-US", parts);
  }
}
