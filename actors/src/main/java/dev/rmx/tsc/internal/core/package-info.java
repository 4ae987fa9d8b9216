/** The Terminal Support Code's rules as plain classes, which one terminal actor drives. */
@NullMarked
package dev.rmx.tsc.internal.core;

import org.jspecify.annotations.NullMarked;
