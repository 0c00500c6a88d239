/**
 * Administrative tasks, which run on the data folder directly or inside the server that has it
 * open.
 */
@NullMarked
package org.smoltline.server.admin;

import org.jspecify.annotations.NullMarked;
