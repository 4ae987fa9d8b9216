/** The scenario statements of the Terminal Support Code. */
@NullMarked
package dev.rmx.lab.internal.dialect.tsc;

import org.jspecify.annotations.NullMarked;
