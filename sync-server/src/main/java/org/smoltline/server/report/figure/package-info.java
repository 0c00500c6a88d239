/** Charts, laid out as shapes and labels that a template draws in SVG. */
package org.smoltline.server.report.figure;
