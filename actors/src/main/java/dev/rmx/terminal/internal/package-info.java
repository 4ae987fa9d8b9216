/** The base of the drivers' actors. */
@NullMarked
package dev.rmx.terminal.internal;

import org.jspecify.annotations.NullMarked;
