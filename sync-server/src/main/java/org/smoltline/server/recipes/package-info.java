/**
 * The named recipes, and users' changes to them. It reads no file of the user's, and stores
 * nothing.
 */
@NullMarked
package org.smoltline.server.recipes;

import org.jspecify.annotations.NullMarked;
