/** The analyses of an annual report, besides passage. Pure functions, like the estimators. */
package org.smoltline.server.analysis;
