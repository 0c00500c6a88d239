/** The Bayesian time-stratified model of Bonner and Schwarz (2011), and its sampler. */
package org.smoltline.server.passage.spline;
