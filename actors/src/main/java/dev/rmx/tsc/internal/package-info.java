/** The Terminal Support Code's actors, calls and options. */
@NullMarked
package dev.rmx.tsc.internal;

import org.jspecify.annotations.NullMarked;
