/**
 * The third step of an estimate: from trials, how many fish pass for each one caught. Every method
 * takes a {@code Study} and gives an {@code Expansion}.
 */
@NullMarked
package org.smoltline.server.passage.expand;

import org.jspecify.annotations.NullMarked;
