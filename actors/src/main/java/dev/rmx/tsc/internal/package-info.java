/** The Terminal Support Code's settings by name. Not part of the API. */
@NullMarked
package dev.rmx.tsc.internal;

import org.jspecify.annotations.NullMarked;
