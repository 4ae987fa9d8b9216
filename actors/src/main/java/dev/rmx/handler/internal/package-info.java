/** The Terminal Handler's actors, calls and options. */
@NullMarked
package dev.rmx.handler.internal;

import org.jspecify.annotations.NullMarked;
