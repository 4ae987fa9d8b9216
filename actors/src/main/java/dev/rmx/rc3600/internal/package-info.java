/** The RC3600 driver's settings by name. */
@NullMarked
package dev.rmx.rc3600.internal;

import org.jspecify.annotations.NullMarked;
