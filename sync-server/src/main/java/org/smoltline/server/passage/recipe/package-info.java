/**
 * The choices that make up an estimate, step by step, as data. Their JSON is stored with saved
 * estimates and written by users, so names and defaults must stay as they are.
 */
@NullMarked
package org.smoltline.server.passage.recipe;

import org.jspecify.annotations.NullMarked;
