/** The RC3600 driver's actors, and the calls between them. */
@NullMarked
package dev.rmx.rc3600.internal;

import org.jspecify.annotations.NullMarked;
