/**
 * What both web apps share: JSON in and out, error replies, protective headers, and the stylesheet
 * and scripts under {@code /shared}.
 */
@NullMarked
package org.smoltline.http;

import org.jspecify.annotations.NullMarked;
