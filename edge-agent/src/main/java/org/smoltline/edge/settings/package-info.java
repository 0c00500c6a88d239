/** The station's one settings file: its types, its defaults and its commented template. */
@NullMarked
package org.smoltline.edge.settings;

import org.jspecify.annotations.NullMarked;
