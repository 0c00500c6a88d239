/**
 * The small tables that the office keeps beside the catch. Each has one description, from which
 * come its form, its file and its download.
 */
package org.smoltline.server.inputs;
