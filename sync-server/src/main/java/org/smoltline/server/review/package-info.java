/**
 * The queue of doubtful records, and the office's corrections. A decision is always a new record or
 * an approval; nothing is overwritten.
 */
package org.smoltline.server.review;
