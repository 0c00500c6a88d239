/**
 * Alerts: what counts as trouble, one alert for each incident, and its delivery by email and
 * webhook. They follow the live board, never old records.
 */
package org.smoltline.server.alert;
