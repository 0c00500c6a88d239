/** The season report: what it is made from, what it says, and its HTML and XLSX files. */
package org.smoltline.server.report;
