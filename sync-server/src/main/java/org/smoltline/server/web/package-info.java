/**
 * The server's HTTP routes, as {@code openapi.json} describes them. They turn requests into calls,
 * and hold no rules of their own.
 */
@NullMarked
package org.smoltline.server.web;

import org.jspecify.annotations.NullMarked;
