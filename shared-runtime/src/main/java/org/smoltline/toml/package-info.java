/** Reads TOML so that every error names its file, its line and the valid choices. */
@NullMarked
package org.smoltline.toml;

import org.jspecify.annotations.NullMarked;
